package org.echelon.model.edit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.echelon.model.metamodel.OperatorKind;
import org.echelon.model.syntax.Characters;
import org.echelon.model.syntax.Lexer;
import org.echelon.model.syntax.Token;

/** The tokens around a caret. Only tokens are relied on, since the statement may be half typed. */
final class Words {
  private final List<Token> tokens;

  private Words(List<Token> tokens) {
    this.tokens = tokens;
  }

  /** The tokens that start between two offsets. */
  static Words of(String text, int from, int to) {
    Lexer lexer = new Lexer(text);
    List<Token> tokens = new ArrayList<>();
    int at = Characters.skipLines(text, from);
    while (at < to) {
      Token token = lexer.token(at);
      tokens.add(token);
      at = Characters.skipLines(text, Math.max(token.end(), at + 1));
    }
    return new Words(tokens);
  }

  int size() {
    return tokens.size();
  }

  /** The token at a position, or an end if there is none. */
  Token get(int position) {
    return position >= 0 && position < tokens.size()
        ? tokens.get(position)
        : new Token(Token.Kind.END, "", 0, 0);
  }

  boolean isName(int position) {
    return get(position).kind() == Token.Kind.NAME;
  }

  /** The position of the name that touches an offset, or -1. */
  int nameAt(int offset) {
    for (int i = 0; i < size(); i++) {
      if (isName(i) && get(i).start() <= offset && offset <= get(i).end()) {
        return i;
      }
    }
    return -1;
  }

  /** The names that lead by dots to a position, without their subscripts. */
  List<String> pathBefore(int position) {
    List<String> path = new ArrayList<>();
    int at = position - 1;
    while (get(at).is(".")) {
      at = get(at - 1).is("]") ? opening(at - 1) - 1 : at - 1;
      path.add(0, get(at).value());
      at--;
    }
    return path;
  }

  /** Whether a dot follows the name at a position, after any subscript. */
  boolean leadsOn(int position) {
    int at = position + 1;
    if (get(at).is("[")) {
      int open = at;
      while (at < size() && !(get(at).is("]") && opening(at) == open)) {
        at++;
      }
      at++;
    }
    return get(at).is(".");
  }

  /** The position of the innermost bracket that is open before a position, or -1. */
  int opening(int position) {
    int depth = 0;
    for (int at = position - 1; at >= 0; at--) {
      if (get(at).is(")") || get(at).is("]")) {
        depth++;
      } else if (get(at).is("(") || get(at).is("[")) {
        if (depth == 0) {
          return at;
        }
        depth--;
      }
    }
    return -1;
  }

  /** The indices in sight at a position, by name: the statement's own, and those of open sums. */
  Map<String, Token> indices(int position) {
    Map<String, Token> found = new LinkedHashMap<>();
    Set<Integer> open = new HashSet<>();
    for (int at = opening(position); at >= 0; at = opening(at)) {
      open.add(at);
    }
    for (int i = 2; i <= position; i++) {
      if (isName(i) && get(i + 1).is("in")) {
        int bracket = opening(i);
        if (get(bracket).is("[") || open.contains(bracket)) {
          found.put(get(i).value(), get(i));
        }
      }
    }
    return found;
  }

  /** Whether the word at a position is the name that its statement declares. */
  boolean isDeclared(int position) {
    if (position != 1) {
      return false;
    }
    return switch (get(0).value()) {
      case "system", "subsystem", "template", "param", "var", "let", "unknown", "analysis" -> true;
      case "require", "equation" ->
          get(2).is(":") || get(2).is("[") && tokens.stream().anyMatch(token -> token.is(":"));
      default -> false;
    };
  }

  /** Whether a position is that of the template in {@code subsystem NAME = TEMPLATE}. */
  boolean isTemplate(int position) {
    return get(0).is("subsystem") && get(position - 1).is("=") && opening(position) < 0;
  }

  /** The template whose argument could be named at a position, or empty. */
  String templateAround(int position) {
    int bracket = opening(position);
    boolean begins = bracket == position - 1 || get(position - 1).is(",");
    return begins && isTemplate(bracket - 1) ? get(bracket - 1).value() : "";
  }

  /** Whether the statement has no formula. */
  boolean isPlain() {
    return OperatorKind.get(get(0).value()) != null || get(0).is("import") || get(0).is("system");
  }

  static Range range(Token token) {
    return new Range(token.start(), token.end() - token.start());
  }
}
