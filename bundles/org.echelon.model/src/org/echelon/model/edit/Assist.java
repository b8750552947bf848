package org.echelon.model.edit;

import java.util.List;
import java.util.Optional;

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
  public record Definition(Range origin, java.nio.file.Path file, Range target) {}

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
    return List.of();
  }

  /** The same in a form's field, which holds a formula of the statement at an address. */
  public static List<Completion> completions(
      Source source, Address address, String formula, int offset) {
    return List.of();
  }

  /** What the name at an offset means. */
  public static Optional<Hover> hover(Source source, int offset) {
    return Optional.empty();
  }

  /** Where the name at an offset is declared. */
  public static Optional<Definition> definition(Source source, int offset) {
    return Optional.empty();
  }

  /** The coloured tokens of one line, from left to right. */
  public static List<Highlight> highlights(String line) {
    return List.of();
  }
}
