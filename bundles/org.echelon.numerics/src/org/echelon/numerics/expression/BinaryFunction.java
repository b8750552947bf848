package org.echelon.numerics.expression;

/** The functions of two operands, each with its first two derivatives. */
public enum BinaryFunction {
  MULTIPLY,
  DIVIDE,
  POWER,
  ATAN2,
  MIN,
  MAX;

  /** The value at (a, b). */
  public double value(double a, double b) {
    return switch (this) {
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      // Java defines NaN^0 as 1, which would hide a failure.
      case POWER -> Double.isNaN(a) ? a : Math.pow(a, b);
      case ATAN2 -> Math.atan2(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
    };
  }

  /** The derivative by a. In a tie, min and max follow a. */
  double leftSlope(double a, double b) {
    return switch (this) {
      case MULTIPLY -> b;
      case DIVIDE -> 1 / b;
      case POWER -> b == 0 ? 0 : b * Math.pow(a, b - 1);
      case ATAN2 -> b / (a * a + b * b);
      case MIN -> a <= b ? 1 : 0;
      case MAX -> a >= b ? 1 : 0;
    };
  }

  /** The derivative by b, where the value is y. */
  double rightSlope(double a, double b, double y) {
    return switch (this) {
      case MULTIPLY -> a;
      case DIVIDE -> -y / b;
      case POWER -> y == 0 ? 0 : y * Math.log(a);
      case ATAN2 -> -a / (a * a + b * b);
      case MIN, MAX -> 1 - leftSlope(a, b);
    };
  }

  /** The second derivative by a. */
  double leftCurvature(double a, double b) {
    return switch (this) {
      case MULTIPLY, DIVIDE, MIN, MAX -> 0;
      case POWER -> b == 0 || b == 1 ? 0 : b * (b - 1) * Math.pow(a, b - 2);
      case ATAN2 -> -2 * a * b / Math.pow(a * a + b * b, 2);
    };
  }

  /** The derivative by a and b. */
  double mixedCurvature(double a, double b) {
    return switch (this) {
      case MULTIPLY -> 1;
      case DIVIDE -> -1 / (b * b);
      case POWER -> a == 0 && b > 1 ? 0 : Math.pow(a, b - 1) * (1 + b * Math.log(a));
      case ATAN2 -> (a * a - b * b) / Math.pow(a * a + b * b, 2);
      case MIN, MAX -> 0;
    };
  }

  /** The second derivative by b, where the value is y. */
  double rightCurvature(double a, double b, double y) {
    return switch (this) {
      case MULTIPLY, MIN, MAX -> 0;
      case DIVIDE -> 2 * y / (b * b);
      case POWER -> y == 0 ? 0 : y * Math.pow(Math.log(a), 2);
      case ATAN2 -> -leftCurvature(a, b);
    };
  }
}
