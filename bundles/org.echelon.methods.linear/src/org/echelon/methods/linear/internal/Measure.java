package org.echelon.methods.linear.internal;

/** How constraints are gathered into one cumulative constraint P. Each is on its own scale. */
enum Measure {
  /** The largest constraint, which is negative where there is margin. */
  MIN_MAX,

  /** The paper's Σ⟨g⟩² (eq. 2), which is flat wherever the design is feasible. */
  SQUARES;

  /** More margin than this is not sought, since open ranges may offer it without end. */
  private static final double MARGIN = 0.3;

  /** The lowest value that P takes. */
  double floor() {
    return this == MIN_MAX ? -MARGIN : 0;
  }

  /** The P of one constraint. */
  double of(double value, boolean equality) {
    double excess = equality ? Math.abs(value) : Math.max(floor(), value);
    return this == MIN_MAX ? excess : excess * excess;
  }

  /** The P of two groups together (eq. 5). */
  double join(double one, double other) {
    return this == MIN_MAX ? Math.max(one, other) : one + other;
  }
}
