package org.echelon.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.echelon.model.metamodel.Indexed;
import org.echelon.model.metamodel.Malformed;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Remark;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Template;
import org.echelon.model.syntax.Characters;
import org.echelon.model.syntax.Lexer;
import org.echelon.model.syntax.SyntaxException;
import org.echelon.model.syntax.Tokens;
import org.echelon.model.text.StatementParser.Parsed;

/**
 * Prints one statement, keeping all of its old text that is still true.
 *
 * <p>Edits are found by reading the old text again and comparing, not by listening. So an undone
 * edit, a pasted copy and a model from XMI all print as they were read.
 */
final class StatementPrinter {
  private final StatementParser parser = new StatementParser();

  /**
   * A statement's text.
   *
   * @param comments those from inside the old text that have no place in the new
   */
  record Printed(String text, List<Part> parts, List<String> comments) {}

  Printed print(Statement statement) {
    String old = statement.getText();
    if (statement instanceof Remark || statement instanceof Malformed) {
      return new Printed(old == null ? "" : old, List.of(), List.of());
    }
    StandardForm now = new StandardForm(statement);
    if (old == null) {
      return new Printed(now.text(), now.parts(), List.of());
    }
    Tokens tokens = new Lexer(old).statement(0);
    try {
      Parsed read = parser.parse(tokens);
      StandardForm before = new StandardForm(read.statement());
      return before.roles().equals(now.roles())
          ? splice(old, read.parts(), before, now)
          : new Printed(now.text(), now.parts(), commentsBetween(old, read.parts()));
    } catch (SyntaxException e) {
      // Only a node keeps its kind despite an error. Its header stands until it is edited.
      boolean unedited =
          statement instanceof Node node
              && node.getDescription() == null
              && !(node instanceof Indexed family && !family.getIndices().isEmpty())
              && !(node instanceof Template template && !template.getArguments().isEmpty())
              && Objects.equals(node.getName(), Recovery.name(tokens));
      return unedited
          ? new Printed(old, List.of(), List.of())
          : new Printed(now.text(), now.parts(), List.of());
    }
  }

  /** The parts of a statement's text; none if it has an error. */
  List<Part> parts(String text) {
    try {
      return parser.parse(new Lexer(text).statement(0)).parts();
    } catch (SyntaxException e) {
      return List.of();
    }
  }

  private static Printed splice(
      String old, List<Part> oldParts, StandardForm before, StandardForm now) {
    StringBuilder text = new StringBuilder();
    List<Part> parts = new ArrayList<>();
    int copied = 0;
    for (int i = 0; i < oldParts.size(); i++) {
      Part part = oldParts.get(i);
      boolean edited = !before.spelling(i).equals(now.spelling(i));
      String spelling = edited ? now.spelling(i) : old.substring(part.start(), part.end());
      text.append(old, copied, part.start());
      // Words that a bracket kept apart, as in `minimize(x)`, must not run together.
      if (edited && i > 0 && Character.isLetter(old.charAt(part.start() - 1))) {
        text.append(' ');
      }
      parts.add(new Part(part.role(), text.length(), text.length() + spelling.length()));
      text.append(spelling);
      copied = part.end();
      if (edited && copied < old.length() && Character.isLetter(old.charAt(copied))) {
        text.append(' ');
      }
    }
    return new Printed(text.append(old, copied, old.length()).toString(), parts, List.of());
  }

  private static List<String> commentsBetween(String old, List<Part> parts) {
    List<String> comments = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      int end = i + 1 < parts.size() ? parts.get(i + 1).start() : old.length();
      String gap = old.substring(parts.get(i).end(), end);
      int hash = gap.indexOf('#');
      while (hash >= 0) {
        int lineEnd = Characters.endOfLine(gap, hash);
        comments.add(gap.substring(hash, lineEnd));
        hash = gap.indexOf('#', lineEnd);
      }
    }
    return comments;
  }
}
