package org.echelon.numerics.expression;

/** Bounds on a formula's value wherever it is defined. They may be wider than the true range. */
public record Interval(double lower, double upper) {
  /** No knowledge at all. */
  public static final Interval ANY =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** The smallest interval that holds two numbers; any, if one is NaN. */
  public static Interval between(double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? ANY : new Interval(Math.min(a, b), Math.max(a, b));
  }

  /** Whether it holds one number only. */
  public boolean isPoint() {
    return lower == upper;
  }

  /** 1 if no value is negative, −1 if none is positive, else 0. */
  public int sign() {
    if (lower >= 0) {
      return 1;
    }
    return upper <= 0 ? -1 : 0;
  }

  /** The bounds on a sum. */
  public Interval plus(Interval other) {
    return between(lower + other.lower, upper + other.upper);
  }

  /** The bounds on a function of this. */
  public Interval apply(UnaryFunction function) {
    if (isPoint()) {
      return map(function);
    }
    return switch (function) {
      case NEGATE, EXP, ATAN, SINH, TANH -> map(function);
      case SQRT, LOG, LOG10 -> within(POSITIVE).map(function);
      case ASIN, ACOS -> within(new Interval(-1, 1)).map(function);
      case ABS, COSH -> magnitude().map(function);
      case SIN, COS -> new Interval(-1, 1);
      case TAN -> ANY;
    };
  }

  /** The bounds on a function of this and another operand. */
  public Interval apply(BinaryFunction function, Interval right) {
    return switch (function) {
      case MULTIPLY -> times(right);
      case DIVIDE -> times(right.reciprocal());
      case POWER -> power(right);
      case ATAN2 ->
          isPoint() && right.isPoint()
              ? between(Math.atan2(lower, right.lower), Math.atan2(lower, right.lower))
              : new Interval(-Math.PI, Math.PI);
      case MIN, MAX ->
          between(function.value(lower, right.lower), function.value(upper, right.upper));
    };
  }

  private Interval map(UnaryFunction monotone) {
    return between(monotone.value(lower), monotone.value(upper));
  }

  private Interval within(Interval domain) {
    return between(Math.max(lower, domain.lower), Math.min(upper, domain.upper));
  }

  private Interval magnitude() {
    double most = Math.max(Math.abs(lower), Math.abs(upper));
    return new Interval(sign() == 0 ? 0 : Math.min(Math.abs(lower), Math.abs(upper)), most);
  }

  private Interval times(Interval other) {
    Interval low = between(product(lower, other.lower), product(lower, other.upper));
    Interval high = between(product(upper, other.lower), product(upper, other.upper));
    return between(Math.min(low.lower, high.lower), Math.max(low.upper, high.upper));
  }

  /** An infinite bound is never attained, so zero times it is zero. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private Interval reciprocal() {
    Interval size = magnitude();
    return sign() == 0 ? ANY : between(sign() / size.lower, sign() / size.upper);
  }

  private Interval power(Interval exponent) {
    if (!exponent.isPoint()) {
      return sign() > 0 ? POSITIVE : ANY;
    }
    double e = exponent.lower;
    boolean odd = Math.abs(e % 2) == 1;
    if (odd && e < 0) {
      return power(new Interval(-e, -e)).reciprocal();
    }
    Interval base = e % 2 == 0 ? magnitude() : within(odd ? ANY : POSITIVE);
    return between(Math.pow(base.lower, e), Math.pow(base.upper, e));
  }
}
