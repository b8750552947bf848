package org.echelon.core.internal.problem;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.echelon.numerics.expression.BinaryFunction;
import org.echelon.numerics.expression.Expr;
import org.echelon.numerics.expression.Interval;
import org.echelon.numerics.expression.UnaryFunction;

/**
 * A {@code max}, {@code min} or {@code abs} as the greatest or the least of some branches.
 *
 * @param sense 1 for the greatest, −1 for the least
 */
record Kink(String name, int sense, List<Expr> branches) {
  /** The kink that a formula is, unless the ranges show that one branch always decides. */
  static Optional<Kink> of(Expr formula, Ranges ranges) {
    if (!isCandidate(formula)) {
      return Optional.empty();
    }
    int sense = sense(formula);
    List<Expr> branches = new ArrayList<>();
    Deque<Expr> pending = new ArrayDeque<>(List.of(formula));
    while (!pending.isEmpty()) {
      Expr next = pending.poll();
      if (isCandidate(next) && sense(next) == sense) {
        pending.addAll(next.operands());
        if (next instanceof Expr.Unary abs) {
          pending.add(abs.operand().negated());
        }
      } else {
        branches.add(next);
      }
    }
    // The branch that reaches furthest always decides if, at its worst, no other can beat it.
    List<Interval> bounds = new ArrayList<>();
    for (Expr branch : branches) {
      bounds.add(sense > 0 ? ranges.of(branch) : ranges.of(branch).apply(UnaryFunction.NEGATE));
    }
    bounds.sort(
        Comparator.comparingDouble(Interval::upper)
            .thenComparingDouble(Interval::lower)
            .reversed());
    String name =
        formula instanceof Expr.Binary binary
            ? binary.function().name().toLowerCase(Locale.ROOT)
            : "abs";
    return bounds.get(0).lower() >= bounds.get(1).upper()
        ? Optional.empty()
        : Optional.of(new Kink(name, sense, branches));
  }

  static boolean isCandidate(Expr formula) {
    return formula instanceof Expr.Unary unary && unary.function() == UnaryFunction.ABS
        || formula instanceof Expr.Binary binary
            && (binary.function() == BinaryFunction.MAX || binary.function() == BinaryFunction.MIN);
  }

  private static int sense(Expr candidate) {
    return candidate instanceof Expr.Binary binary && binary.function() == BinaryFunction.MIN
        ? -1
        : 1;
  }
}
