package org.echelon.numerics.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One step of a tape. Its operands are the positions of earlier steps.
 *
 * <p>The partial derivatives are asked for only by operands that vary, so that {@code x^2} at a
 * negative x never takes a logarithm.
 */
interface Operation {
  int[] NONE = {};

  int[] operands();

  /** The value, given the values of all steps; {@code own} is the one that this step has now. */
  double value(double[] values, double own);

  /** The derivative by operand k. */
  double slope(double[] values, double own, int k);

  /** The second derivative by operands k and l. */
  default double curvature(double[] values, double own, int k, int l) {
    return 0;
  }

  /** Whether the value follows operand k here, as that of min and max follows only one. */
  default boolean follows(double[] values, int k) {
    return true;
  }

  default boolean isLinear() {
    return true;
  }

  /** An input, a constant or a cycle's unknown: its value is set from outside. */
  record Given() implements Operation {
    @Override
    public int[] operands() {
      return NONE;
    }

    @Override
    public double value(double[] values, double own) {
      return own;
    }

    @Override
    public double slope(double[] values, double own, int k) {
      return 0;
    }
  }

  /** One output of a routine. It has no second derivatives. */
  record Ask(Oracle oracle, Routine routine, int output, int[] operands) implements Operation {
    /** Empty if an input is undefined. */
    Optional<Oracle.Question> question(double[] values) {
      List<Double> inputs =
          Arrays.stream(operands).mapToObj(operand -> values[operand] + 0.0).toList();
      return inputs.stream().allMatch(Double::isFinite)
          ? Optional.of(new Oracle.Question(routine, inputs))
          : Optional.empty();
    }

    @Override
    public double value(double[] values, double own) {
      return question(values).map(question -> oracle.value(question, output)).orElse(Double.NaN);
    }

    @Override
    public double slope(double[] values, double own, int k) {
      return question(values).map(question -> oracle.slope(question, output, k)).orElse(Double.NaN);
    }
  }

  record Add(int[] operands) implements Operation {
    @Override
    public double value(double[] values, double own) {
      double total = 0;
      for (int operand : operands) {
        total += values[operand];
      }
      return total;
    }

    @Override
    public double slope(double[] values, double own, int k) {
      return 1;
    }
  }

  record Apply(UnaryFunction function, int[] operands) implements Operation {
    @Override
    public double value(double[] values, double own) {
      return function.value(values[operands[0]]);
    }

    @Override
    public double slope(double[] values, double own, int k) {
      return function.slope(values[operands[0]], own);
    }

    @Override
    public double curvature(double[] values, double own, int k, int l) {
      return function.curvature(values[operands[0]], own, slope(values, own, 0));
    }

    @Override
    public boolean isLinear() {
      return function == UnaryFunction.NEGATE;
    }
  }

  record Combine(BinaryFunction function, int[] operands) implements Operation {
    @Override
    public double value(double[] values, double own) {
      return function.value(values[operands[0]], values[operands[1]]);
    }

    @Override
    public double slope(double[] values, double own, int k) {
      double a = values[operands[0]];
      double b = values[operands[1]];
      return k == 0 ? function.leftSlope(a, b) : function.rightSlope(a, b, own);
    }

    @Override
    public double curvature(double[] values, double own, int k, int l) {
      double a = values[operands[0]];
      double b = values[operands[1]];
      if (k != l) {
        return function.mixedCurvature(a, b);
      }
      return k == 0 ? function.leftCurvature(a, b) : function.rightCurvature(a, b, own);
    }

    @Override
    public boolean follows(double[] values, int k) {
      boolean chooses = function == BinaryFunction.MIN || function == BinaryFunction.MAX;
      return !chooses || slope(values, 0, k) != 0;
    }

    @Override
    public boolean isLinear() {
      return false;
    }
  }
}
