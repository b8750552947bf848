package org.echelon.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.echelon.model.metamodel.Argument;
import org.echelon.model.metamodel.Index;
import org.echelon.model.metamodel.Indexed;
import org.echelon.model.metamodel.impl.ArgumentImpl;
import org.echelon.model.metamodel.impl.IndexImpl;
import org.echelon.model.syntax.Formula;
import org.echelon.model.syntax.FormulaParser;
import org.echelon.model.syntax.Names;
import org.echelon.model.syntax.SyntaxException;
import org.echelon.model.syntax.Token;
import org.echelon.model.syntax.Token.Kind;
import org.echelon.model.syntax.Tokens;
import org.echelon.model.text.Part.Role;

/** Reads the pieces that statements have in common, and records where each stands. */
final class PartReader {
  private final Tokens tokens;
  private final Map<String, Formula> formulas;
  private final List<Part> parts = new ArrayList<>();

  /** A formula that is already among the given ones is shared. */
  PartReader(Tokens tokens, Map<String, Formula> formulas) {
    this.tokens = tokens;
    this.formulas = formulas;
  }

  List<Part> parts() {
    return parts;
  }

  /** Reads {@code NAME[INDICES]}, where the indices are optional. */
  void declaration(Indexed statement) throws SyntaxException {
    statement.setName(name(Role.NAME));
    indices(statement);
  }

  /** Reads {@code NAME[INDICES]:} if it is there. Either the name or the indices may be missing. */
  void label(Indexed statement) throws SyntaxException {
    if (tokens.peek().is("[")) {
      indices(statement);
      expect(":");
    } else if (tokens.peek(1).is(":") || tokens.peek(1).is("[") && hasColon()) {
      declaration(statement);
      expect(":");
    }
  }

  private boolean hasColon() {
    int ahead = 0;
    while (tokens.peek(ahead).kind() != Kind.END && !tokens.peek(ahead).is(":")) {
      ahead++;
    }
    return tokens.peek(ahead).is(":");
  }

  private void indices(Indexed statement) throws SyntaxException {
    Token open = tokens.peek();
    if (tokens.accept("[")) {
      do {
        statement.getIndices().add(index());
      } while (tokens.accept(","));
      tokens.close(open, "]");
    }
  }

  private Index index() throws SyntaxException {
    Index index = new IndexImpl();
    if (tokens.peek(1).is("in")) {
      index.setName(name(Role.INDEX));
      tokens.take();
    }
    index.setFirst(formula(Role.FIRST));
    if (tokens.accept("..")) {
      index.setLast(formula(Role.LAST));
    } else if (index.getName() != null || tokens.peek().is(":")) {
      throw new SyntaxException(tokens.peek(), "a range needs `..`; write it as `1..n`");
    }
    return index;
  }

  /** Reads the arguments that a template takes, or else those that an instance gives. */
  void arguments(List<Argument> arguments, boolean taken) throws SyntaxException {
    Token open = tokens.peek();
    if (tokens.accept("(")) {
      while (!tokens.peek().is(")") && !tokens.atEnd()) {
        arguments.add(taken ? takenArgument() : givenArgument());
        if (!tokens.accept(",") && !tokens.peek().is(")") && !tokens.atEnd()) {
          throw tokens.unexpected("`,` or `)`");
        }
      }
      tokens.close(open, ")");
    }
  }

  private Argument takenArgument() throws SyntaxException {
    Argument argument = new ArgumentImpl();
    argument.setName(name(Role.ARGUMENT_NAME));
    if (tokens.accept("=")) {
      argument.setValue(formula(Role.ARGUMENT_VALUE));
    }
    return argument;
  }

  private Argument givenArgument() throws SyntaxException {
    Argument argument = new ArgumentImpl();
    if (tokens.peek(1).is(":") || tokens.peek(1).is("=")) {
      argument.setName(name(Role.ARGUMENT_NAME));
      expect(":");
    }
    argument.setValue(formula(Role.ARGUMENT_VALUE));
    return argument;
  }

  /** Takes text in quotes; null if there is none. */
  String text(Role role) {
    if (tokens.peek().kind() != Kind.STRING) {
      return null;
    }
    mark(role, tokens.take());
    return tokens.previous().value();
  }

  String name(Role role) throws SyntaxException {
    Token name = tokens.peek();
    Token next = tokens.peek(1);
    boolean touching = name.end() == next.start();
    if (touching && name.kind() == Kind.NUMBER && next.kind() == Kind.NAME) {
      throw new SyntaxException(name, "a name cannot start with a digit; start with a letter");
    }
    if (name.kind() != Kind.NAME) {
      throw tokens.unexpected("a name");
    }
    if (touching && (next.is("-") || next.is("."))) {
      throw new SyntaxException(next, "a name cannot contain " + next.describe() + "; use `_`");
    }
    if (Names.isReserved(name.value())) {
      throw new SyntaxException(name, name.describe() + " is reserved; choose another name");
    }
    if (name.value().length() > Names.MAX_LENGTH) {
      throw new SyntaxException(
          name, "this name is longer than " + Names.MAX_LENGTH + " characters; shorten it");
    }
    mark(role, tokens.take());
    return name.value();
  }

  Formula formula(Role role) throws SyntaxException {
    Token first = tokens.peek();
    Formula formula = FormulaParser.parse(tokens);
    mark(role, first);
    Formula known = formulas.putIfAbsent(formula.text(), formula);
    return known == null ? formula : known;
  }

  void expect(String sign) throws SyntaxException {
    if (!tokens.accept(sign)) {
      throw tokens.unexpected("`" + sign + "`");
    }
  }

  /** Records a part that runs from a token to the last one taken. */
  void mark(Role role, Token first) {
    int origin = tokens.get(0).start();
    parts.add(new Part(role, first.start() - origin, tokens.previous().end() - origin));
  }
}
