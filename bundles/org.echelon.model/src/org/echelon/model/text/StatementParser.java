package org.echelon.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Operator;
import org.echelon.model.metamodel.OperatorKind;
import org.echelon.model.metamodel.Option;
import org.echelon.model.metamodel.Parameter;
import org.echelon.model.metamodel.Relation;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.metamodel.impl.ComputedImpl;
import org.echelon.model.metamodel.impl.ConstraintImpl;
import org.echelon.model.metamodel.impl.ObjectiveImpl;
import org.echelon.model.metamodel.impl.OperatorImpl;
import org.echelon.model.metamodel.impl.OptionImpl;
import org.echelon.model.metamodel.impl.ParameterImpl;
import org.echelon.model.metamodel.impl.RootSystemImpl;
import org.echelon.model.metamodel.impl.SubsystemImpl;
import org.echelon.model.metamodel.impl.VariableImpl;
import org.echelon.model.syntax.Formula;
import org.echelon.model.syntax.FormulaParser;
import org.echelon.model.syntax.Names;
import org.echelon.model.syntax.SyntaxException;
import org.echelon.model.syntax.Token;
import org.echelon.model.syntax.Token.Kind;
import org.echelon.model.syntax.Tokens;
import org.echelon.model.text.Part.Role;

/**
 * Reads one statement at a time; of a node, what comes before its opening brace.
 *
 * <p>It calls constructors, not the EMF factory. The factory first builds Ecore's own metamodel and
 * loads the locale's date formats, which would be much of the time of a short command.
 */
final class StatementParser {
  // Large models repeat their formulas, and equal ones can be one object.
  private final Map<String, Formula> formulas = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private Tokens tokens;

  /** A statement's meaning, with no layout yet, and its parts. */
  record Parsed(Statement statement, List<Part> parts) {}

  Parsed parse(Tokens statementTokens) throws SyntaxException {
    tokens = statementTokens;
    parts.clear();
    Token keyword = tokens.take();
    mark(Role.KEYWORD, keyword);
    Statement statement =
        switch (keyword.kind() == Kind.NAME ? keyword.value() : "") {
          case "system" -> node(new RootSystemImpl(), "system NAME \"text\" {");
          case "subsystem" -> node(new SubsystemImpl(), "subsystem NAME \"text\" {");
          case "param" -> parameter();
          case "var" -> variable();
          case "let" -> computed();
          case "minimize" -> objective(false);
          case "maximize" -> objective(true);
          case "require" -> constraint();
          case "method", "optimizer", "sensitivity", "termination" ->
              operator(OperatorKind.get(keyword.value()));
          default -> throw Recovery.unknownStatement(tokens);
        };
    if (!tokens.atEnd()) {
      Role last = parts.get(parts.size() - 1).role();
      throw last == Role.NAME || statement instanceof Node || statement instanceof Operator
          ? tokens.unexpected(statement instanceof Node ? "`{`" : "the end of the line")
          : tokens.unexpectedAfterFormula("the end of the line");
    }
    return new Parsed(statement, List.copyOf(parts));
  }

  private Node node(Node node, String form) throws SyntaxException {
    tokens.expectForm(form);
    node.setName(name());
    if (tokens.peek().kind() == Kind.STRING) {
      node.setDescription(tokens.take().value());
      mark(Role.DESCRIPTION, tokens.previous());
    }
    return node;
  }

  private Parameter parameter() throws SyntaxException {
    tokens.expectForm("param NAME = EXPR");
    Parameter parameter = new ParameterImpl();
    parameter.setName(name());
    expect("=");
    parameter.setDefinition(formula(Role.DEFINITION));
    return parameter;
  }

  private Variable variable() throws SyntaxException {
    tokens.expectForm("var NAME in [LO, HI] = START");
    Variable variable = new VariableImpl();
    variable.setName(name());
    if (tokens.accept("in")) {
      expect("[");
      Token open = tokens.previous();
      variable.setLower(formula(Role.LOWER));
      if (!tokens.accept(",")) {
        throw tokens.unexpected("`,` between the bounds");
      }
      variable.setUpper(formula(Role.UPPER));
      tokens.close(open, "]");
    }
    if (tokens.accept("=")) {
      variable.setStart(formula(Role.START));
    }
    return variable;
  }

  private Computed computed() throws SyntaxException {
    tokens.expectForm("let NAME = EXPR guess EXPR");
    Computed computed = new ComputedImpl();
    computed.setName(name());
    expect("=");
    computed.setDefinition(formula(Role.DEFINITION));
    if (tokens.accept("guess")) {
      computed.setGuess(formula(Role.GUESS));
    }
    return computed;
  }

  private Objective objective(boolean maximize) throws SyntaxException {
    tokens.expectForm(maximize ? "maximize EXPR" : "minimize EXPR");
    Objective objective = new ObjectiveImpl();
    objective.setMaximize(maximize);
    objective.setTerm(formula(Role.TERM));
    return objective;
  }

  private Constraint constraint() throws SyntaxException {
    tokens.expectForm("require NAME: EXPR <= EXPR");
    Constraint constraint = new ConstraintImpl();
    if (tokens.peek(1).is(":")) {
      constraint.setName(name());
      tokens.take();
    }
    constraint.setLeft(formula(Role.LEFT));
    Relation relation = relation();
    constraint.setRelation(relation);
    Formula second = formula(Role.RIGHT);
    if (!atRelation()) {
      constraint.setRight(second);
      return constraint;
    }
    Part middle = parts.get(parts.size() - 1);
    parts.set(parts.size() - 1, new Part(Role.MIDDLE, middle.start(), middle.end()));
    if (relation() != relation || relation == Relation.EQUAL) {
      throw new SyntaxException(
          tokens.previous(),
          "a range reads `A <= EXPR <= B` or `A >= EXPR >= B`; write anything else as two"
              + " constraints");
    }
    constraint.setMiddle(second);
    constraint.setRight(formula(Role.RIGHT));
    if (atRelation()) {
      throw new SyntaxException(
          tokens.peek(), "a constraint has at most two comparisons; split it in two");
    }
    return constraint;
  }

  private boolean atRelation() {
    Token next = tokens.peek();
    return next.is("<=") || next.is(">=") || next.is("==");
  }

  private Relation relation() throws SyntaxException {
    if (tokens.peek().is("=")) {
      throw new SyntaxException(tokens.peek(), "unexpected `=`; write an equality with `==`");
    }
    if (!atRelation()) {
      throw tokens.unexpectedAfterFormula("`<=`, `>=` or `==`");
    }
    Token sign = tokens.take();
    mark(Role.RELATION, sign);
    return Relation.get(sign.value());
  }

  private Operator operator(OperatorKind kind) throws SyntaxException {
    Operator operator = new OperatorImpl();
    operator.setKind(kind);
    if (kind == OperatorKind.TERMINATION) {
      tokens.expectForm("termination(OPTION: VALUE, …)");
    } else {
      tokens.expectForm(kind.getLiteral().concat(" ID(OPTION: VALUE, …)"));
      operator.setId(word(Role.ID, "an id"));
    }
    Token open = tokens.peek();
    if (tokens.accept("(")) {
      while (!tokens.peek().is(")") && !tokens.atEnd()) {
        operator.getOptions().add(option());
        if (!tokens.accept(",") && !tokens.peek().is(")") && !tokens.atEnd()) {
          throw tokens.unexpected("`,` or `)`");
        }
      }
      tokens.close(open, ")");
    }
    return operator;
  }

  private Option option() throws SyntaxException {
    Option option = new OptionImpl();
    option.setName(word(Role.OPTION_NAME, "the name of an option"));
    expect(":");
    if (tokens.peek().kind() == Kind.STRING) {
      option.setValue(tokens.take().value());
      mark(Role.OPTION_VALUE, tokens.previous());
    } else {
      option.setValue(word(Role.OPTION_VALUE, "a number, a word or text in quotes"));
    }
    return option;
  }

  private String word(Role role, String expected) throws SyntaxException {
    Token first = tokens.peek();
    String word = takeWord(tokens);
    if (word.isEmpty()) {
      throw tokens.unexpected(expected);
    }
    mark(role, first);
    return word;
  }

  /** Joins tokens that touch, so that {@code cma-es} and {@code -1e-3} are each one word. */
  static String takeWord(Tokens from) {
    StringBuilder word = new StringBuilder();
    while (inWord(from.peek())
        && (word.isEmpty() || from.previous().end() == from.peek().start())) {
      word.append(from.take().value());
    }
    return word.toString();
  }

  private static boolean inWord(Token token) {
    return token.kind() == Kind.NAME
        || token.kind() == Kind.NUMBER
        || token.is("-")
        || token.is("+")
        || token.is(".");
  }

  private String name() throws SyntaxException {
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
    mark(Role.NAME, tokens.take());
    return name.value();
  }

  private Formula formula(Role role) throws SyntaxException {
    Token first = tokens.peek();
    Formula formula = FormulaParser.parse(tokens);
    mark(role, first);
    Formula known = formulas.putIfAbsent(formula.text(), formula);
    return known == null ? formula : known;
  }

  private void expect(String sign) throws SyntaxException {
    if (!tokens.accept(sign)) {
      throw tokens.unexpected("`" + sign + "`");
    }
  }

  /** Records a part that runs from a token to the last one taken. */
  private void mark(Role role, Token first) {
    int origin = tokens.get(0).start();
    parts.add(new Part(role, first.start() - origin, tokens.previous().end() - origin));
  }
}
