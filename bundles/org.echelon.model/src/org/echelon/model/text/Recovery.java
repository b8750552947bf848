package org.echelon.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.echelon.model.metamodel.Malformed;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.syntax.Lexer;
import org.echelon.model.syntax.Names;
import org.echelon.model.syntax.Spelling;
import org.echelon.model.syntax.SyntaxException;
import org.echelon.model.syntax.Token;
import org.echelon.model.syntax.Token.Kind;
import org.echelon.model.syntax.Tokens;

/** Guesses what a statement with a syntax error meant, so that one mistake gives one error. */
public final class Recovery {
  private static final List<String> DECLARING_NOTHING =
      List.of(
          "minimize",
          "maximize",
          "require",
          "equation",
          "analysis",
          "import",
          "method",
          "optimizer",
          "sensitivity",
          "termination",
          "worker");
  private static final List<String> INFIX = List.of("+", "-", "*", "/", "^", "<=", ">=", "==");

  private Recovery() {}

  /** The names that a malformed statement may have been meant to declare. */
  public static List<String> declaredNames(Malformed statement) {
    Tokens tokens = new Lexer(statement.getText()).statement(0);
    // Any name in a broken block may be an output.
    return "analysis".equals(keyword(tokens))
        ? List.of(Names.composed(statement.getText()).split("[^\\p{L}\\p{M}\\p{N}_]+"))
        : declaredNames(tokens);
  }

  /** Every name in the text of a statement, which for a node is its header. */
  public static List<String> allNames(Statement statement) {
    Tokens tokens = new Lexer(statement.getText()).statement(0);
    List<String> names = new ArrayList<>();
    while (!tokens.atEnd()) {
      if (tokens.take().kind() == Kind.NAME) {
        names.add(tokens.previous().value());
      }
    }
    return names;
  }

  static List<String> declaredNames(Tokens tokens) {
    List<String> names = new ArrayList<>();
    if (DECLARING_NOTHING.contains(keyword(tokens))) {
      return names;
    }
    int index = tokens.get(1).kind() == Kind.NAME ? 1 : 0;
    while (!endsDeclaredNames(tokens.get(index))) {
      if (tokens.get(index).kind() == Kind.NAME) {
        names.add(tokens.get(index).value());
      }
      index++;
    }
    return names;
  }

  /** The name after the keyword, or null. */
  static String name(Tokens tokens) {
    Token second = tokens.get(1);
    return second.kind() == Kind.NAME && !DECLARING_NOTHING.contains(keyword(tokens))
        ? second.value()
        : null;
  }

  /** The keyword that the first token is or resembles; empty if none. */
  static String keyword(Tokens tokens) {
    Token first = tokens.get(0);
    if (first.kind() != Kind.NAME || tokens.get(1).is("=")) {
      return "";
    }
    return switch (first.value()) {
      case "parameter", "const", "constant" -> "param";
      case "variable" -> "var";
      case "include" -> "import";
      case "min" -> "minimize";
      case "max" -> "maximize";
      case "constraint", "subject" -> "require";
      default -> Spelling.nearest(first.value(), Names.KEYWORDS).orElse("");
    };
  }

  static SyntaxException unknownStatement(Tokens tokens) {
    Token first = tokens.get(0);
    return new SyntaxException(
        first,
        explain(tokens)
            .orElseGet(
                () ->
                    "a statement cannot start with "
                        + first.describe()
                        + "; start with one of "
                        + String.join(", ", Names.KEYWORDS)));
  }

  private static Optional<String> explain(Tokens tokens) {
    Token first = tokens.get(0);
    String keyword = keyword(tokens);
    if (!keyword.isEmpty()) {
      return Optional.of(
          "unknown statement " + first.describe() + "; did you mean `" + keyword + "`?");
    }
    if (first.kind() == Kind.NAME && tokens.get(1).is("=")) {
      return Optional.of(
          "a keyword is missing; write `param`, `var` or `let` before " + first.describe());
    }
    if (first.is("//") || first.is("%") || first.is("/") && tokens.get(1).is("*")) {
      return Optional.of("unexpected " + first.describe() + "; a comment starts with `#`");
    }
    if (first.kind() == Kind.SIGN && INFIX.contains(first.value())) {
      return Optional.of(
          "a line cannot start with "
              + first.describe()
              + "; to continue a statement, put it at the end of the line above");
    }
    return Optional.empty();
  }

  private static boolean endsDeclaredNames(Token token) {
    return token.kind() == Kind.END || token.is("=") || token.is("[") || token.is("(");
  }
}
