package org.echelon.numerics.expression;

import java.util.Arrays;
import org.echelon.numerics.sparse.Ints;

/**
 * Formulas without their constants and the names of their inputs, so that nodes that differ only in
 * those share a {@link Kernel}. It is a list of steps, each a kind, a detail, a count and so many
 * earlier steps.
 */
public final class Shape {
  static final int INPUT = 0;
  static final int CONSTANT = 1;
  static final int SUM = 2;
  static final int UNARY = 3;
  static final int BINARY = 4;
  static final int WHOLE_POWER = 5;

  /** The sum of its operands, as the next function. The first function is the objective. */
  static final int FUNCTION = 6;

  final int[] code;
  private final int hash;

  private Shape(int[] code) {
    this.code = code;
    hash = Arrays.hashCode(code);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Shape shape && Arrays.equals(code, shape.code);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Lays down steps, and returns the number of each. */
  public static final class Builder {
    private final Ints code = new Ints();
    private int steps;

    /** The next input. */
    public int input() {
      return step(INPUT, 0);
    }

    /** The next constant. */
    public int constant() {
      return step(CONSTANT, 0);
    }

    /** A sum. */
    public int sum(int... terms) {
      return step(SUM, 0, terms);
    }

    /** A function of one step. */
    public int unary(UnaryFunction function, int operand) {
      return step(UNARY, function.ordinal(), operand);
    }

    /** A function of two. */
    public int binary(BinaryFunction function, int left, int right) {
      return step(BINARY, function.ordinal(), left, right);
    }

    /** A power that a few multiplications give. */
    public int power(int base, int exponent) {
      return step(WHOLE_POWER, exponent, base);
    }

    /** Makes the sum of some terms the next function. */
    public int function(int... terms) {
      return step(FUNCTION, 0, terms);
    }

    /** The shape so far. The builder then starts afresh. */
    public Shape finish() {
      Shape shape = new Shape(code.toArray());
      code.clear();
      steps = 0;
      return shape;
    }

    private int step(int kind, int detail, int... operands) {
      code.add(kind);
      code.add(detail);
      code.add(operands.length);
      for (int operand : operands) {
        code.add(operand);
      }
      return steps++;
    }
  }
}
