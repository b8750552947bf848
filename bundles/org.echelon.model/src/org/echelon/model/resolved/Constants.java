package org.echelon.model.resolved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.echelon.model.metamodel.Named;
import org.echelon.model.syntax.Names;
import org.echelon.model.text.Part.Role;
import org.echelon.numerics.expression.Expr;

/**
 * The values of the params, by index. A param with an error is NaN, as is every other quantity.
 * Only the first cause of a NaN is reported.
 */
final class Constants implements IntToDoubleFunction {
  private static final int NAMES_SHOWN = 6;

  private final List<Member> quantities;
  private final Expr[] definitions;
  private final Report report;
  private final double[] values;
  private final BitSet visited = new BitSet();
  private final BitSet inReportedCycle = new BitSet();
  private final List<Visit> stack = new ArrayList<>();

  /** One more than a param's position on the stack, or 0 if it is not there. */
  private final int[] heights;

  /** A param whose inputs are being evaluated. */
  private static final class Visit {
    private final int param;
    private final int[] inputs;
    private int next;

    Visit(int param, Expr definition) {
      this.param = param;
      this.inputs = definition instanceof Expr.Constant ? new int[0] : definition.symbols();
    }
  }

  /** Evaluates the definitions, which are null for quantities other than params. */
  Constants(List<Member> quantities, Expr[] definitions, Report report) {
    this.quantities = quantities;
    this.definitions = definitions.clone();
    this.report = report;
    values = new double[definitions.length];
    heights = new int[definitions.length];
    Arrays.fill(values, Double.NaN);
    for (int param = 0; param < definitions.length; param++) {
      if (definitions[param] != null && !visited.get(param)) {
        evaluateFrom(param);
      }
    }
  }

  @Override
  public double applyAsDouble(int quantity) {
    return values[quantity];
  }

  Expr definition(int param) {
    return definitions[param];
  }

  /** The value of a part of a statement; {@code what} names it in a message. */
  double value(Member member, Role role, Expr formula, String what) {
    double value = formula.value(this);
    if (Double.isNaN(value)
        && !formula.equals(Translator.FAILED)
        && Arrays.stream(formula.symbols()).noneMatch(input -> Double.isNaN(values[input]))) {
      report.error(
          report.place(member.statement(), role),
          what
              + " of "
              + name(member)
              + " is not a number; look for 0/0, or a root or logarithm of a negative number");
    }
    return value;
  }

  // Depth first with its own stack, because a chain of params may have any length.
  private void evaluateFrom(int first) {
    push(first);
    while (!stack.isEmpty()) {
      Visit top = stack.get(stack.size() - 1);
      if (top.next == top.inputs.length) {
        stack.remove(stack.size() - 1);
        heights[top.param] = 0;
        values[top.param] =
            value(quantities.get(top.param), Role.DEFINITION, definitions[top.param], "the value");
      } else {
        int input = top.inputs[top.next];
        top.next++;
        if (!visited.get(input)) {
          push(input);
        } else if (heights[input] > 0 && !inReportedCycle.get(input)) {
          reportCycle(stack.subList(heights[input] - 1, stack.size()));
        }
      }
    }
  }

  private void push(int param) {
    visited.set(param);
    stack.add(new Visit(param, definitions[param]));
    heights[param] = stack.size();
  }

  private void reportCycle(List<Visit> cycle) {
    Member first = quantities.get(cycle.get(0).param);
    StringBuilder chain = new StringBuilder();
    for (Visit visit : cycle.subList(0, Math.min(NAMES_SHOWN, cycle.size()))) {
      inReportedCycle.set(visit.param);
      chain.append(name(quantities.get(visit.param))).append(" -> ");
    }
    chain.append(cycle.size() > NAMES_SHOWN ? "… -> " : "").append(name(first));
    report.error(
        report.place(first.statement(), Role.NAME),
        "a param depends on itself: " + chain + "; give one a number, or use `let` for a cycle");
  }

  private static String name(Member member) {
    return Names.quote(member.scope().pathOf(((Named) member.statement()).getName()));
  }
}
