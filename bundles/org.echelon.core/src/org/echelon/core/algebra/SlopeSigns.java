package org.echelon.core.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echelon.core.Quantity;
import org.echelon.numerics.expression.Expr;
import org.echelon.numerics.expression.Interval;
import org.echelon.numerics.expression.Meaning;

/**
 * Proves the signs of one function's derivatives by a reverse pass in interval arithmetic. Where
 * the bounds are too wide to tell, it halves the ranges.
 */
final class SlopeSigns {
  /** Halving stops once so many steps have been bounded. */
  private static final int EFFORT = 6000;

  private final Algebra algebra;
  private final List<Expr> steps = new ArrayList<>();
  private final List<int[]> operands = new ArrayList<>();
  private final int[] variables;
  private int effort;

  private SlopeSigns(Algebra algebra, Expr function) {
    this.algebra = algebra;
    variables = algebra.support(function.symbols());
    Map<Expr, Integer> stepOf = new IdentityHashMap<>();
    Deque<Expr> pending = new ArrayDeque<>(List.of(function));
    while (!pending.isEmpty()) {
      Expr next = pending.peek();
      List<Expr> parts =
          next instanceof Expr.Symbol symbol
              ? algebra.definition(symbol.index()).stream().toList()
              : next.operands();
      if (stepOf.keySet().containsAll(parts)) {
        if (stepOf.putIfAbsent(pending.pop(), steps.size()) == null) {
          steps.add(next);
          operands.add(parts.stream().mapToInt(stepOf::get).toArray());
        }
      } else {
        parts.stream().filter(part -> !stepOf.containsKey(part)).forEach(pending::push);
      }
    }
  }

  /** By design index, for each variable that changes the function. */
  static Map<Integer, Sign> of(Algebra algebra, Expr function) {
    SlopeSigns proof = new SlopeSigns(algebra, function);
    Sign[] signs = proof.prove();
    Map<Integer, Sign> found = new TreeMap<>();
    IntStream.range(0, signs.length)
        .filter(k -> signs[k] != Sign.NONE)
        .forEach(k -> found.put(proof.variables[k], signs[k]));
    return found;
  }

  private Sign[] prove() {
    Sign[] signs = new Sign[variables.length];
    Arrays.fill(signs, Sign.NONE);
    Interval[] whole =
        Arrays.stream(variables)
            .mapToObj(algebra.problem.variables()::get)
            .map(each -> new Interval(each.lower(), each.upper()))
            .toArray(Interval[]::new);
    Deque<Interval[]> boxes = new ArrayDeque<>();
    boxes.add(whole);
    while (!boxes.isEmpty()) {
      Interval[] box = boxes.removeFirst();
      Sign[] here = signs(box);
      boolean open =
          IntStream.range(0, signs.length)
              .anyMatch(k -> here[k] == Sign.UNKNOWN && signs[k] != Sign.UNKNOWN);
      OptionalInt cut = open && effort < EFFORT ? widest(box, whole) : OptionalInt.empty();
      Arrays.setAll(
          signs,
          k -> cut.isPresent() && here[k] == Sign.UNKNOWN ? signs[k] : signs[k].and(here[k]));
      cut.ifPresent(
          k -> {
            double middle = 0.5 * box[k].lower() + 0.5 * box[k].upper();
            for (double end : List.of(box[k].lower(), box[k].upper())) {
              Interval[] half = box.clone();
              // The halves overlap, so that a pole cannot hide between them.
              half[k] = Interval.between(end, middle + 1e-6 * (middle - end));
              boxes.add(half);
            }
          });
    }
    return signs;
  }

  private static OptionalInt widest(Interval[] box, Interval[] whole) {
    IntToDoubleFunction share =
        k -> (box[k].upper() - box[k].lower()) / (whole[k].upper() - whole[k].lower());
    return IntStream.range(0, box.length)
        .filter(k -> share.applyAsDouble(k) > 0)
        .reduce((a, b) -> share.applyAsDouble(b) > share.applyAsDouble(a) ? b : a);
  }

  private Sign[] signs(Interval[] box) {
    effort += steps.size();
    Interval[] values = new Interval[steps.size()];
    Arrays.setAll(values, step -> value(step, values, box));
    Interval zero = Interval.between(0, 0);
    Interval[] adjoints = new Interval[steps.size()];
    Interval[] slopes = new Interval[variables.length];
    Arrays.fill(adjoints, zero);
    Arrays.fill(slopes, zero);
    adjoints[adjoints.length - 1] = Interval.between(1, 1);
    for (int step = adjoints.length - 1; step >= 0; step--) {
      int[] from = operands.get(step);
      for (int k = 0; k < from.length; k++) {
        adjoints[from[k]] = adjoints[from[k]].plus(adjoints[step].times(partial(step, k, values)));
      }
      if (from.length == 0 && steps.get(step) instanceof Expr.Symbol symbol) {
        // Nothing is proved through a cycle.
        Interval slope = isVariable(symbol) ? adjoints[step] : Interval.ANY;
        for (int variable : algebra.support(symbol.index())) {
          int k = Arrays.binarySearch(variables, variable);
          slopes[k] = slopes[k].plus(slope);
        }
      }
    }
    return Stream.of(slopes)
        .map(slope -> Sign.between(slope.lower(), slope.upper()))
        .toArray(Sign[]::new);
  }

  private boolean isVariable(Expr.Symbol symbol) {
    return algebra.problem.quantity(symbol.index()).filter(Quantity::isVariable).isPresent();
  }

  private Interval value(int step, Interval[] values, Interval[] box) {
    Expr formula = steps.get(step);
    int[] from = operands.get(step);
    if (formula instanceof Expr.Constant constant) {
      return Interval.between(constant.number(), constant.number());
    } else if (formula instanceof Expr.Unary unary) {
      return values[from[0]].apply(unary.function());
    } else if (formula instanceof Expr.Binary binary) {
      return values[from[0]].apply(binary.function(), values[from[1]]);
    } else if (formula instanceof Expr.Symbol symbol && from.length == 0) {
      if (isVariable(symbol)) {
        return box[Arrays.binarySearch(variables, algebra.support(symbol.index())[0])];
      }
      return algebra.problem.meaning(symbol.index()) instanceof Meaning.Fixed fixed
          ? Interval.between(fixed.value(), fixed.value())
          : Interval.ANY;
    }
    return formula instanceof Expr.Call
        ? Interval.ANY
        : Arrays.stream(from)
            .mapToObj(k -> values[k])
            .reduce(Interval.between(0, 0), Interval::plus);
  }

  private Interval partial(int step, int k, Interval[] values) {
    int[] from = operands.get(step);
    if (steps.get(step) instanceof Expr.Unary unary) {
      return values[from[0]].slope(unary.function());
    }
    return steps.get(step) instanceof Expr.Binary binary
        ? values[from[0]].slopes(binary.function(), values[from[1]]).get(k)
        : steps.get(step) instanceof Expr.Call ? Interval.ANY : Interval.between(1, 1);
  }
}
