package org.echelon.analyses.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IllegalFormatException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.echelon.core.analysis.AnalysisException;

/** An input file with places for the inputs. All its other bytes stay as they are. */
final class Template {
  private static final Pattern PLACE =
      Pattern.compile("\\{\\{\\s*([^{}:\\s]+)\\s*(?::([^{}]*))?}}");
  private static final Pattern FORMAT =
      Pattern.compile("%[-+ 0]?([1-9]\\d?)?(\\.\\d\\d?)?[feEgGd]");

  private final String text;
  private final List<String> inputs;

  /** Reads a template, and checks that it has a place for every input and for nothing else. */
  Template(Path folder, String name, List<String> inputs) throws AnalysisException {
    this.inputs =
        inputs.stream().map(input -> new String(input.getBytes(UTF_8), ISO_8859_1)).toList();
    try {
      text =
          Files.readString(Command.sibling(folder, name), ISO_8859_1)
              .replaceFirst("^\u00ef\u00bb\u00bf", "");
    } catch (IOException e) {
      throw new AnalysisException(
          "the template `" + name + "` cannot be read; its path is relative to the model", true);
    }
    Set<String> unused = new LinkedHashSet<>(this.inputs);
    for (MatchResult place : PLACE.matcher(text).results().toList()) {
      String where =
          name + ":" + (1 + text.chars().limit(place.start()).filter(c -> c == '\n').count());
      if (!this.inputs.contains(place.group(1))) {
        throw new AnalysisException(
            where
                + " has a place for `"
                + place.group(1)
                + "`, which is no input; add it after `in`",
            true);
      }
      if (place.group(2) != null && !isFormat(place.group(2))) {
        throw new AnalysisException(
            where
                + " has the format `"
                + place.group(2)
                + "`; write one such as %10.3f, %14.6E or %5d",
            true);
      }
      unused.remove(place.group(1));
    }
    if (!unused.isEmpty()) {
      throw new AnalysisException(
          "`"
              + name
              + "` has no place for an input; write {{"
              + unused.iterator().next()
              + "}} where it belongs, in UTF-8",
          true);
    }
  }

  byte[] fill(double[] values) {
    return PLACE
        .matcher(text)
        .replaceAll(place -> format(place.group(2), values[inputs.indexOf(place.group(1))]))
        .getBytes(ISO_8859_1);
  }

  private static boolean isFormat(String format) {
    try {
      return FORMAT.matcher(format).matches() && !format(format, 1).isEmpty();
    } catch (IllegalFormatException e) {
      return false;
    }
  }

  private static String format(String format, double value) {
    if (format == null) {
      return Double.toString(value);
    }
    return format.endsWith("d")
        ? String.format(Locale.ROOT, format, Math.round(value))
        : String.format(Locale.ROOT, format, value);
  }
}
