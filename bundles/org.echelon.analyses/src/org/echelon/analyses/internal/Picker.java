package org.echelon.analyses.internal;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.echelon.core.analysis.AnalysisException;
import org.echelon.core.analysis.Declaration;

/** Finds one output in a program's printed text. */
final class Picker {
  /**
   * A number as C or Fortran prints it, where 1.0+100 has lost its exponent's letter; or what they
   * print in place of one, which must not be skipped for the next.
   */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)(?:[-+]|(?<![\\w.]))(?:(?:\\d++\\.?\\d*+|\\.\\d++)(?:[edq][-+]?\\d++|(?<=\\.\\d{1,20})[-+]\\d{3}(?![\\d.]))?|nan\\b|inf(?:inity)?\\b)|\\*{3,}+");

  private final String name;
  private final String after;
  private final int field;
  private final Optional<Pattern> pattern;

  Picker(Declaration.Output output) throws AnalysisException {
    name = output.name();
    after = output.options().get(Programs.AFTER);
    field = output.options().get(Programs.FIELD);
    try {
      pattern =
          Optional.of(output.options().get(Programs.PATTERN))
              .filter(text -> !text.isEmpty())
              .map(text -> Pattern.compile(text, Pattern.MULTILINE));
    } catch (PatternSyntaxException e) {
      throw new AnalysisException(
          "the pattern of `" + name + "` is no regular expression: " + e.getDescription(), true);
    }
    if (after.isEmpty() == pattern.isEmpty()
        || pattern.filter(given -> given.matcher("").groupCount() == 0).isPresent()) {
      throw new AnalysisException(
          "say where `"
              + name
              + "` is printed: with `after`, or else with a `pattern` that has a group in brackets",
          true);
    }
  }

  double pick(String text) throws AnalysisException {
    Optional<String> region =
        pattern.isPresent()
            ? pattern
                .get()
                .matcher(text)
                .results()
                .reduce((earlier, later) -> later)
                .map(match -> match.group(1))
            : Optional.of(text.lastIndexOf(after))
                .filter(at -> at >= 0)
                .map(at -> text.substring(at + after.length()));
    if (region.isEmpty()) {
      throw new AnalysisException(
          "its output has no `"
              + pattern.map(Pattern::pattern).orElse(after)
              + "`, which marks "
              + name);
    }
    String number =
        NUMBER
            .matcher(region.get())
            .results()
            .skip(field - 1L)
            .findFirst()
            .map(MatchResult::group)
            .orElse("nothing");
    double value =
        number.chars().anyMatch(Character::isDigit)
            ? Double.parseDouble(
                number.replaceFirst("(?i)(?<=[\\d.])[dq]|(?<=[\\d.])(?=[-+])", "e"))
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new AnalysisException("it printed " + number + " for " + name);
    }
    return value;
  }
}
