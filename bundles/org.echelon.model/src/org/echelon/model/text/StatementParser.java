package org.echelon.model.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.echelon.model.metamodel.Analysis;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.Equation;
import org.echelon.model.metamodel.Import;
import org.echelon.model.metamodel.Instance;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Operator;
import org.echelon.model.metamodel.OperatorKind;
import org.echelon.model.metamodel.Option;
import org.echelon.model.metamodel.Parameter;
import org.echelon.model.metamodel.Relation;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Subsystem;
import org.echelon.model.metamodel.Template;
import org.echelon.model.metamodel.Unknown;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.metamodel.impl.ComputedImpl;
import org.echelon.model.metamodel.impl.ConstraintImpl;
import org.echelon.model.metamodel.impl.EquationImpl;
import org.echelon.model.metamodel.impl.ImportImpl;
import org.echelon.model.metamodel.impl.InstanceImpl;
import org.echelon.model.metamodel.impl.ObjectiveImpl;
import org.echelon.model.metamodel.impl.OperatorImpl;
import org.echelon.model.metamodel.impl.OptionImpl;
import org.echelon.model.metamodel.impl.ParameterImpl;
import org.echelon.model.metamodel.impl.RootSystemImpl;
import org.echelon.model.metamodel.impl.SubsystemImpl;
import org.echelon.model.metamodel.impl.TemplateImpl;
import org.echelon.model.metamodel.impl.UnknownImpl;
import org.echelon.model.metamodel.impl.VariableImpl;
import org.echelon.model.syntax.Formula;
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
  /** After a statement that ends in one of these, what follows is no missing operator. */
  private static final List<Role> NOT_FORMULAS =
      List.of(Role.NAME, Role.FIRST, Role.LAST, Role.TEMPLATE, Role.ARGUMENT_VALUE, Role.PATH);

  // Large models repeat their formulas, and equal ones can be one object.
  private final Map<String, Formula> formulas = new HashMap<>();
  private Tokens tokens;
  private PartReader reader;

  /** A statement's meaning, with no layout yet, and its parts. */
  record Parsed(Statement statement, List<Part> parts) {}

  Parsed parse(Tokens statementTokens) throws SyntaxException {
    tokens = statementTokens;
    reader = new PartReader(tokens, formulas);
    Token keyword = tokens.take();
    reader.mark(Role.KEYWORD, keyword);
    Statement statement =
        switch (keyword.kind() == Kind.NAME ? keyword.value() : "") {
          case "system" -> system();
          case "subsystem" -> subsystem();
          case "template" -> template();
          case "import" -> importOfFile();
          case "unknown" -> unknown();
          case "analysis" -> AnalysisParser.parse(this, tokens, reader);
          case "equation" -> equation();
          case "param" -> parameter();
          case "var" -> variable();
          case "let" -> computed();
          case "minimize" -> objective(false);
          case "maximize" -> objective(true);
          case "require" -> constraint();
          case "method", "optimizer", "sensitivity", "termination", "worker" ->
              operator(OperatorKind.get(keyword.value()));
          default -> throw Recovery.unknownStatement(tokens);
        };
    List<Part> parts = reader.parts();
    if (!tokens.atEnd()) {
      Role last = parts.get(parts.size() - 1).role();
      throw NOT_FORMULAS.contains(last)
              || statement instanceof Node
              || statement instanceof Operator
              || statement instanceof Analysis
          ? tokens.unexpected(statement instanceof Node ? "`{`" : "the end of the line")
          : tokens.unexpectedAfterFormula("the end of the line");
    }
    return new Parsed(statement, List.copyOf(parts));
  }

  private Node system() throws SyntaxException {
    tokens.expectForm("system NAME \"text\" {");
    Node system = new RootSystemImpl();
    system.setName(reader.name(Role.NAME));
    system.setDescription(reader.text(Role.DESCRIPTION));
    return system;
  }

  private Statement subsystem() throws SyntaxException {
    tokens.expectForm("subsystem NAME \"text\" {");
    Subsystem subsystem = new SubsystemImpl();
    reader.declaration(subsystem);
    subsystem.setDescription(reader.text(Role.DESCRIPTION));
    if (!tokens.accept("=")) {
      return subsystem;
    }
    tokens.expectForm("subsystem NAME = TEMPLATE(ARGUMENT: EXPR, …)");
    Instance instance = new InstanceImpl();
    instance.setName(subsystem.getName());
    instance.getIndices().addAll(List.copyOf(subsystem.getIndices()));
    instance.setDescription(subsystem.getDescription());
    instance.setTemplate(reader.name(Role.TEMPLATE));
    reader.arguments(instance.getArguments(), false);
    return instance;
  }

  private Template template() throws SyntaxException {
    tokens.expectForm("template NAME(ARGUMENT, ARGUMENT = DEFAULT, …) {");
    Template template = new TemplateImpl();
    template.setName(reader.name(Role.NAME));
    reader.arguments(template.getArguments(), true);
    template.setDescription(reader.text(Role.DESCRIPTION));
    return template;
  }

  private Import importOfFile() throws SyntaxException {
    tokens.expectForm("import \"FILE\"");
    Import statement = new ImportImpl();
    statement.setPath(reader.text(Role.PATH));
    if (statement.getPath() == null) {
      throw tokens.unexpected("a file's path in quotes");
    }
    return statement;
  }

  private Unknown unknown() throws SyntaxException {
    tokens.expectForm("unknown NAME guess EXPR");
    Unknown unknown = new UnknownImpl();
    reader.declaration(unknown);
    if (tokens.accept("guess")) {
      unknown.setGuess(reader.formula(Role.GUESS));
    }
    return unknown;
  }

  private Equation equation() throws SyntaxException {
    tokens.expectForm("equation NAME: EXPR == EXPR");
    Equation equation = new EquationImpl();
    reader.label(equation);
    equation.setLeft(reader.formula(Role.LEFT));
    if (!atRelation() && !tokens.peek().is("=")) {
      throw tokens.unexpectedAfterFormula("`==`");
    }
    if (relation() != Relation.EQUAL) {
      throw new SyntaxException(
          tokens.previous(), "an equation compares with `==`; for a limit, write `require`");
    }
    equation.setRight(reader.formula(Role.RIGHT));
    return equation;
  }

  private Parameter parameter() throws SyntaxException {
    tokens.expectForm("param NAME = EXPR");
    Parameter parameter = new ParameterImpl();
    reader.declaration(parameter);
    reader.expect("=");
    parameter.setDefinition(reader.formula(Role.DEFINITION));
    return parameter;
  }

  private Variable variable() throws SyntaxException {
    tokens.expectForm("var NAME in [LO, HI] = START");
    Variable variable = new VariableImpl();
    reader.declaration(variable);
    if (tokens.accept("in")) {
      reader.expect("[");
      Token open = tokens.previous();
      variable.setLower(reader.formula(Role.LOWER));
      if (!tokens.accept(",")) {
        throw tokens.unexpected("`,` between the bounds");
      }
      variable.setUpper(reader.formula(Role.UPPER));
      tokens.close(open, "]");
    }
    if (tokens.accept("=")) {
      variable.setStart(reader.formula(Role.START));
    }
    return variable;
  }

  private Computed computed() throws SyntaxException {
    tokens.expectForm("let NAME = EXPR guess EXPR");
    Computed computed = new ComputedImpl();
    reader.declaration(computed);
    reader.expect("=");
    computed.setDefinition(reader.formula(Role.DEFINITION));
    if (tokens.accept("guess")) {
      computed.setGuess(reader.formula(Role.GUESS));
    }
    return computed;
  }

  private Objective objective(boolean maximize) throws SyntaxException {
    tokens.expectForm(maximize ? "maximize EXPR" : "minimize EXPR");
    Objective objective = new ObjectiveImpl();
    objective.setMaximize(maximize);
    objective.setTerm(reader.formula(Role.TERM));
    return objective;
  }

  private Constraint constraint() throws SyntaxException {
    tokens.expectForm("require NAME: EXPR <= EXPR");
    Constraint constraint = new ConstraintImpl();
    reader.label(constraint);
    constraint.setLeft(reader.formula(Role.LEFT));
    Relation relation = relation();
    constraint.setRelation(relation);
    Formula second = reader.formula(Role.RIGHT);
    if (!atRelation()) {
      constraint.setRight(second);
      return constraint;
    }
    List<Part> parts = reader.parts();
    Part middle = parts.get(parts.size() - 1);
    parts.set(parts.size() - 1, new Part(Role.MIDDLE, middle.start(), middle.end()));
    if (relation() != relation || relation == Relation.EQUAL) {
      throw new SyntaxException(
          tokens.previous(),
          "a range reads `A <= EXPR <= B` or `A >= EXPR >= B`; write anything else as two"
              + " constraints");
    }
    constraint.setMiddle(second);
    constraint.setRight(reader.formula(Role.RIGHT));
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
    reader.mark(Role.RELATION, sign);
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
    options(operator.getOptions());
    return operator;
  }

  /** Reads options in brackets, if there are any. */
  void options(List<Option> options) throws SyntaxException {
    Token open = tokens.peek();
    if (tokens.accept("(")) {
      while (!tokens.peek().is(")") && !tokens.atEnd()) {
        options.add(option());
        if (!tokens.accept(",") && !tokens.peek().is(")") && !tokens.atEnd()) {
          throw tokens.unexpected("`,` or `)`");
        }
      }
      tokens.close(open, ")");
    }
  }

  private Option option() throws SyntaxException {
    Option option = new OptionImpl();
    option.setName(word(Role.OPTION_NAME, "the name of an option"));
    reader.expect(":");
    if (tokens.peek().kind() == Kind.STRING) {
      option.setValue(tokens.take().value());
      reader.mark(Role.OPTION_VALUE, tokens.previous());
    } else {
      option.setValue(word(Role.OPTION_VALUE, "a number, a word or text in quotes"));
    }
    return option;
  }

  String word(Role role, String expected) throws SyntaxException {
    Token first = tokens.peek();
    String word = takeWord(tokens);
    if (word.isEmpty()) {
      throw tokens.unexpected(expected);
    }
    reader.mark(role, first);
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
}
