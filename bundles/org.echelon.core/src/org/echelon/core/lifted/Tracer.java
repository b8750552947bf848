package org.echelon.core.lifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.echelon.core.Constraint;
import org.echelon.core.Element;
import org.echelon.core.Quantity;
import org.echelon.core.internal.problem.CompiledProblem;
import org.echelon.model.resolved.ResolvedConstraint;
import org.echelon.numerics.expression.BinaryFunction;
import org.echelon.numerics.expression.Expr;
import org.echelon.numerics.expression.Meaning;
import org.echelon.numerics.expression.Shape;
import org.echelon.numerics.expression.UnaryFunction;
import org.echelon.numerics.sparse.Ints;

/** Parts nodes' formulas into a shape, inputs and constants. One thread uses it for many nodes. */
final class Tracer {
  /** A nonlinear function of more inputs would have a dense Hessian, so its operand is lifted. */
  private static final int WIDE = 60;

  /** Chains of computed quantities are cut at this depth, which the stack can bear. */
  private static final int DEEP = 400;

  /** Formulas are looked up only in a node so large that sharing may matter. */
  private static final int LARGE = 4000;

  private static final int HIGHEST_POWER = 8;

  private final CompiledProblem problem;
  private final int[] variableOfSymbol;
  private final Shape.Builder shape = new Shape.Builder();
  private final Map<Integer, Integer> stepOfSymbol = new HashMap<>();
  private final Map<Shape, Shape> shapes = new HashMap<>();
  private final Ints inputs = new Ints();
  private final Ints widths = new Ints();
  private final List<Expr> auxiliaries = new ArrayList<>();
  private final Ints auxiliarySteps = new Ints();
  private Map<Expr, Integer> stepOfFormula = Map.of();
  private double[] constants = new double[16];
  private int constantCount;

  /** A tracer for which a symbol is an input unless its variable is -1. */
  Tracer(CompiledProblem problem, int[] variableOfSymbol) {
    this.problem = problem;
    this.variableOfSymbol = variableOfSymbol;
  }

  Traced trace(Element node, List<Quantity> lifted) {
    noted(shape.function(steps(problem.terms(node), 0)), 0);
    for (Constraint constraint : node.constraints()) {
      ResolvedConstraint source = problem.source(constraint);
      boolean reversed = source.relation() == ResolvedConstraint.Relation.AT_LEAST;
      difference(
          steps(reversed ? source.right() : source.left(), 0),
          steps(reversed ? source.left() : source.right(), 0));
    }
    for (Quantity quantity : lifted) {
      int symbol = problem.symbol(quantity);
      Meaning.Computed meaning = (Meaning.Computed) problem.meaning(symbol);
      difference(
          new int[] {step(meaning.formula(), 0)},
          meaning instanceof Meaning.Implicit ? new int[0] : new int[] {symbol(symbol, 0)});
    }
    for (int k = 0; k < auxiliaries.size(); k++) {
      int known = auxiliarySteps.get(2 * k);
      Expr formula = auxiliaries.get(k);
      int step =
          known >= 0
              ? known
              : step(
                  ((Meaning.Computed) problem.meaning(((Expr.Symbol) formula).index())).formula(),
                  0);
      difference(new int[] {step}, new int[] {auxiliarySteps.get(2 * k + 1)});
    }
    Traced traced =
        new Traced(
            shapes.computeIfAbsent(shape.finish(), Function.identity()),
            inputs.toArray(),
            Arrays.copyOf(constants, constantCount),
            List.copyOf(auxiliaries));
    stepOfSymbol.clear();
    stepOfFormula = Map.of();
    inputs.clear();
    widths.clear();
    auxiliaries.clear();
    auxiliarySteps.clear();
    constantCount = 0;
    return traced;
  }

  private void difference(int[] added, int[] subtracted) {
    int[] terms = Arrays.copyOf(added, added.length + subtracted.length);
    for (int k = 0; k < subtracted.length; k++) {
      terms[added.length + k] = noted(shape.unary(UnaryFunction.NEGATE, subtracted[k]), 0);
    }
    noted(shape.function(terms), 0);
  }

  private int[] steps(List<Expr> formulas, int depth) {
    int[] steps = new int[formulas.size()];
    for (int k = 0; k < steps.length; k++) {
      steps[k] = step(formulas.get(k), depth);
    }
    return steps;
  }

  private int step(Expr formula, int depth) {
    if (formula instanceof Expr.Symbol symbol) {
      return symbol(symbol.index(), depth);
    } else if (formula instanceof Expr.Constant constant) {
      return constant(constant.number());
    } else if (widths.size() < LARGE) {
      return compute(formula, depth + 1);
    }
    if (!(stepOfFormula instanceof IdentityHashMap)) {
      stepOfFormula = new IdentityHashMap<>();
    }
    Integer step = stepOfFormula.get(formula);
    if (step == null) {
      step = compute(formula, depth + 1);
      stepOfFormula.put(formula, step);
    }
    return step;
  }

  private int symbol(int symbol, int depth) {
    Integer step = stepOfSymbol.get(symbol);
    if (step == null) {
      if (variableOfSymbol[symbol] >= 0) {
        step = input(variableOfSymbol[symbol]);
      } else if (problem.meaning(symbol) instanceof Meaning.Computed computed) {
        step =
            depth < DEEP
                ? step(computed.formula(), depth + 1)
                : auxiliary(new Expr.Symbol(symbol), -1);
      } else {
        step = constant(((Meaning.Fixed) problem.meaning(symbol)).value());
      }
      stepOfSymbol.put(symbol, step);
    }
    return step;
  }

  private int compute(Expr formula, int depth) {
    if (formula instanceof Expr.Unary unary) {
      int operand =
          unary.function() == UnaryFunction.NEGATE
              ? step(unary.operand(), depth)
              : narrow(unary.operand(), depth);
      return noted(shape.unary(unary.function(), operand), widths.get(operand));
    } else if (formula instanceof Expr.Binary binary) {
      return combine(binary, depth);
    }
    int[] terms = steps(formula.operands(), depth);
    long width = 0;
    for (int term : terms) {
      width += widths.get(term);
    }
    return noted(shape.sum(terms), width);
  }

  private int combine(Expr.Binary binary, int depth) {
    BinaryFunction function = binary.function();
    double exponent = function == BinaryFunction.POWER ? literal(binary.right()) : Double.NaN;
    if (exponent == 1) {
      return step(binary.left(), depth);
    }
    boolean linearInLeft = function == BinaryFunction.MULTIPLY || function == BinaryFunction.DIVIDE;
    int left = linearInLeft ? step(binary.left(), depth) : narrow(binary.left(), depth);
    if (exponent == Math.rint(exponent) && exponent != 0 && Math.abs(exponent) <= HIGHEST_POWER) {
      return noted(shape.power(left, (int) exponent), widths.get(left));
    }
    int right =
        function == BinaryFunction.MULTIPLY && widths.get(left) <= WIDE
            ? step(binary.right(), depth)
            : narrow(binary.right(), depth);
    return noted(shape.binary(function, left, right), (long) widths.get(left) + widths.get(right));
  }

  private static double literal(Expr formula) {
    if (formula instanceof Expr.Unary unary && unary.function() == UnaryFunction.NEGATE) {
      return -literal(unary.operand());
    }
    return formula instanceof Expr.Constant constant ? constant.number() : Double.NaN;
  }

  private int narrow(Expr formula, int depth) {
    int step = step(formula, depth);
    if (widths.get(step) <= WIDE) {
      return step;
    }
    int lifted = auxiliary(formula, step);
    if (formula instanceof Expr.Symbol symbol) {
      stepOfSymbol.put(symbol.index(), lifted);
    }
    return lifted;
  }

  /** A new input that stands for a formula, whose step is -1 if it has yet to be traced. */
  private int auxiliary(Expr formula, int step) {
    int input = input(~auxiliaries.size());
    auxiliaries.add(formula);
    auxiliarySteps.add(step);
    auxiliarySteps.add(input);
    return input;
  }

  private int input(int variable) {
    inputs.add(variable);
    return noted(shape.input(), 1);
  }

  private int constant(double value) {
    if (constantCount == constants.length) {
      constants = Arrays.copyOf(constants, 2 * constantCount);
    }
    constants[constantCount++] = value;
    return noted(shape.constant(), 0);
  }

  /** Notes a bound on the number of inputs that a step depends on. */
  private int noted(int step, long width) {
    widths.add((int) Math.min(width, inputs.size()));
    return step;
  }
}
