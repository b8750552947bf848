package org.echelon.model.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.echelon.model.syntax.Characters;
import org.echelon.model.syntax.Lexer;
import org.echelon.model.syntax.Names;
import org.echelon.model.syntax.Token;

/** Help with typing. All of it works on text with errors. */
public final class Assist {
  private Assist() {}

  /**
   * A word that could stand at the caret.
   *
   * @param replaced the part of it that is already typed
   * @param detail a few words to show beside it
   */
  public record Completion(String text, Range replaced, String detail) {}

  /** Plain text about the word in a range. */
  public record Hover(Range range, String text) {}

  /**
   * Where a name is declared.
   *
   * @param origin the name that was asked about
   * @param file the source's own, or one that it imports
   * @param target the declared name, in that file
   */
  public record Definition(Range origin, Path file, Range target) {}

  /** The classes of token that have a colour. */
  public enum Style {
    KEYWORD,
    DECLARATION,
    FUNCTION,
    NUMBER,
    STRING,
    COMMENT
  }

  /** A token of a line. */
  public record Highlight(Range range, Style style) {}

  /** What could be typed at an offset, the nearest names first. */
  public static List<Completion> completions(Source source, int offset) {
    return Completions.inText(source, within(source.text(), offset));
  }

  /** The same in a form's field, which holds a formula of the statement at an address. */
  public static List<Completion> completions(
      Source source, Address address, String formula, int offset) {
    return source
        .find(address)
        .map(statement -> Completions.inField(source, statement, formula, within(formula, offset)))
        .orElse(List.of());
  }

  /** What the name at an offset means. */
  public static Optional<Hover> hover(Source source, int offset) {
    return Declaration.at(source, within(source.text(), offset))
        .map(found -> new Hover(found.origin(), found.summary()));
  }

  /** Where the name at an offset is declared. */
  public static Optional<Definition> definition(Source source, int offset) {
    return Declaration.at(source, within(source.text(), offset))
        .map(
            found ->
                new Definition(
                    found.origin(),
                    found.file().equals(source.parsed())
                        ? source.file()
                        : Path.of(found.file().lines().place(0).file()),
                    found.target()));
  }

  /** The coloured tokens of one line, from left to right. */
  public static List<Highlight> highlights(String line) {
    List<Highlight> found = new ArrayList<>();
    Lexer lexer = new Lexer(line);
    int at = Characters.skipBlanks(line, 0);
    while (at < line.length() && line.charAt(at) != '#' && !Characters.isLineEnd(line.charAt(at))) {
      int end = Math.max(lexer.statement(at).end(), at + 1);
      Words words = Words.of(line, at, end);
      for (int i = 0; i < words.size(); i++) {
        Style style = style(words, i);
        if (style != null) {
          found.add(new Highlight(Words.range(words.get(i)), style));
        }
      }
      at = Characters.skipBlanks(line, end);
    }
    if (line.startsWith("#", at)) {
      found.add(new Highlight(new Range(at, Characters.endOfLine(line, at) - at), Style.COMMENT));
    }
    return found;
  }

  private static Style style(Words words, int position) {
    return switch (words.get(position).kind()) {
      case NUMBER -> Style.NUMBER;
      case STRING, UNCLOSED_STRING -> Style.STRING;
      case NAME -> styleOfName(words, position);
      case SIGN, END -> null;
    };
  }

  private static Style styleOfName(Words words, int position) {
    Token word = words.get(position);
    Token next = words.get(position + 1);
    // A line that continues a formula may start with a quantity that is called like a keyword.
    boolean isOperand = next.kind() == Token.Kind.SIGN && "*/^+.,)]<=>==".contains(next.value());
    if (word.is("in")
        || word.is("guess")
        || position == 0 && !isOperand && Names.KEYWORDS.contains(word.value())) {
      return Style.KEYWORD;
    }
    if (words.isDeclared(position)) {
      return Style.DECLARATION;
    }
    if (word.is("pi") || word.is("inf")) {
      return Style.NUMBER;
    }
    return next.is("(") && Names.FUNCTIONS.contains(word.value()) ? Style.FUNCTION : null;
  }

  /** An editor may ask about text that is newer than its source. */
  private static int within(String text, int offset) {
    return Math.max(0, Math.min(offset, text.length()));
  }
}
