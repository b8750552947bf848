package org.echelon.numerics.expression;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An immutable formula over numbered symbols. Sums are flat, so that a sum of 10,000 terms is one
 * level deep. One instance may appear in several places; it is then computed once.
 */
public sealed interface Expr {
  /** The formulas that this one is computed from. */
  List<Expr> operands();

  /** The value, given the value of each symbol. */
  double value(IntToDoubleFunction symbols);

  /** The symbols that this formula reads, in ascending order. */
  default int[] symbols() {
    IntStream.Builder found = IntStream.builder();
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Expr> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Expr next = pending.pop();
      if (next instanceof Symbol symbol) {
        found.add(symbol.index());
      } else if (seen.add(next)) {
        pending.addAll(next.operands());
      }
    }
    return found.build().sorted().distinct().toArray();
  }

  /** The same formula with the opposite sign. */
  default Expr negated() {
    return new Unary(UnaryFunction.NEGATE, this);
  }

  /** A number. */
  record Constant(double number) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of();
    }

    @Override
    public double value(IntToDoubleFunction symbols) {
      return number;
    }
  }

  /** The value of the quantity with this number. */
  record Symbol(int index) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of();
    }

    @Override
    public double value(IntToDoubleFunction symbols) {
      return symbols.applyAsDouble(index);
    }
  }

  /** A function of one operand. */
  record Unary(UnaryFunction function, Expr operand) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public double value(IntToDoubleFunction symbols) {
      return function.value(operand.value(symbols));
    }
  }

  /** A function of two operands. */
  record Binary(BinaryFunction function, Expr left, Expr right) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public double value(IntToDoubleFunction symbols) {
      return function.value(left.value(symbols), right.value(symbols));
    }
  }

  /** One output of a routine. Only a {@link Tape} with an {@link Oracle} can compute it. */
  record Call(Routine routine, List<Expr> operands, int output) implements Expr {
    @Override
    public double value(IntToDoubleFunction symbols) {
      return Double.NaN;
    }
  }

  /** Terms added from left to right; a subtracted term is a negated one. */
  record Sum(List<Expr> operands) implements Expr {
    public Sum {
      operands = List.copyOf(operands);
    }

    @Override
    public double value(IntToDoubleFunction symbols) {
      double total = 0;
      for (Expr term : operands) {
        total += term.value(symbols);
      }
      return total;
    }
  }
}
