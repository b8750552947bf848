package org.echelon.model.text;

import java.util.ArrayList;
import java.util.List;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Operator;
import org.echelon.model.metamodel.OperatorKind;
import org.echelon.model.metamodel.Option;
import org.echelon.model.metamodel.Parameter;
import org.echelon.model.metamodel.RootSystem;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.syntax.Formula;
import org.echelon.model.syntax.Lexer;
import org.echelon.model.text.Part.Role;

/** A statement in the standard spacing, with the parts that the parser would find in it. */
final class StandardForm {
  private final StringBuilder text = new StringBuilder();
  private final List<Part> parts = new ArrayList<>();

  StandardForm(Statement statement) {
    if (statement instanceof Node node) {
      node(node);
    } else if (statement instanceof Parameter parameter) {
      declaration("param", parameter.getName());
      formula(" = ", Role.DEFINITION, parameter.getDefinition());
    } else if (statement instanceof Variable variable) {
      variable(variable);
    } else if (statement instanceof Computed computed) {
      declaration("let", computed.getName());
      formula(" = ", Role.DEFINITION, computed.getDefinition());
      if (computed.getGuess() != null) {
        formula(" guess ", Role.GUESS, computed.getGuess());
      }
    } else if (statement instanceof Objective objective) {
      part("", Role.KEYWORD, objective.isMaximize() ? "maximize" : "minimize");
      formula(" ", Role.TERM, objective.getTerm());
    } else if (statement instanceof Constraint constraint) {
      constraint(constraint);
    } else {
      operator((Operator) statement);
    }
  }

  String text() {
    return text.toString();
  }

  List<Part> parts() {
    return parts;
  }

  List<Role> roles() {
    return parts.stream().map(Part::role).toList();
  }

  String spelling(int part) {
    return text.substring(parts.get(part).start(), parts.get(part).end());
  }

  private void node(Node node) {
    declaration(node instanceof RootSystem ? "system" : "subsystem", node.getName());
    if (node.getDescription() != null) {
      part(" ", Role.DESCRIPTION, quoted(node.getDescription()));
    }
    text.append(" {");
  }

  private void variable(Variable variable) {
    declaration("var", variable.getName());
    Formula lower = variable.getLower();
    Formula upper = variable.getUpper();
    if (lower != null || upper != null) {
      part(" in [", Role.LOWER, lower == null ? "-inf" : lower.text());
      part(", ", Role.UPPER, upper == null ? "inf" : upper.text());
      text.append(']');
    }
    if (variable.getStart() != null) {
      formula(" = ", Role.START, variable.getStart());
    }
  }

  private void constraint(Constraint constraint) {
    part("", Role.KEYWORD, "require");
    if (constraint.getName() != null) {
      part(" ", Role.NAME, constraint.getName());
      text.append(':');
    }
    String relation = constraint.getRelation().getLiteral();
    formula(" ", Role.LEFT, constraint.getLeft());
    if (constraint.getMiddle() != null) {
      part(" ", Role.RELATION, relation);
      formula(" ", Role.MIDDLE, constraint.getMiddle());
    }
    part(" ", Role.RELATION, relation);
    formula(" ", Role.RIGHT, constraint.getRight());
  }

  private void operator(Operator operator) {
    part("", Role.KEYWORD, operator.getKind().getLiteral());
    if (operator.getKind() != OperatorKind.TERMINATION) {
      part(" ", Role.ID, operator.getId());
    }
    String separator = "(";
    for (Option option : operator.getOptions()) {
      String value = option.getValue() == null ? "" : option.getValue();
      boolean isWord =
          !value.isEmpty() && value.equals(StatementParser.takeWord(new Lexer(value).statement(0)));
      part(separator, Role.OPTION_NAME, option.getName());
      part(": ", Role.OPTION_VALUE, isWord ? value : quoted(value));
      separator = ", ";
    }
    if (!operator.getOptions().isEmpty()) {
      text.append(')');
    }
  }

  private void declaration(String keyword, String name) {
    part("", Role.KEYWORD, keyword);
    part(" ", Role.NAME, name);
  }

  private void formula(String before, Role role, Formula formula) {
    if (formula == null) {
      part(before, role, null);
    } else {
      part(before, role, formula.needsBrackets() ? "(" + formula + ")" : formula.text());
    }
  }

  /** A part that is not filled in yet prints as a question mark, and is reported on its line. */
  private void part(String before, Role role, String spelling) {
    int start = text.append(before).length();
    text.append(spelling == null ? "?" : spelling);
    parts.add(new Part(role, start, text.length()));
  }

  private static String quoted(String value) {
    String oneLine = value.replace("\r\n", " ").replace('\r', ' ').replace('\n', ' ');
    return '"' + oneLine.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
