package org.echelon.numerics.nlp;

import java.util.Optional;
import org.echelon.numerics.linear.MatrixSink;

/**
 * A nonlinear program: minimize an objective over a box, under constraints that are at most 0 or
 * equal to 0. It may be asked only about points within the box. Any call may throw an unchecked
 * exception to end the run, which an optimizer lets pass.
 */
public interface Nlp {
  /** The ranges of the variables. */
  Box box();

  /** The number of constraints. */
  int constraints();

  /** Whether a constraint is an equality. */
  boolean isEquality(int constraint);

  /** The functions at x; empty where they are undefined, so that the optimizer must step back. */
  Optional<Values> values(double[] x);

  /**
   * The first derivatives at a point where the values are defined. They need not be finite.
   *
   * @param differencing how to take those that are not exact
   */
  Slopes slopes(double[] x, Differencing differencing);

  /** Whether the slopes are exact and {@link #hessian} can be called. */
  boolean isExact();

  /** Sends the Hessian of {@code weight · objective + Σ multiplier · constraint} at x. */
  void hessian(double[] x, double weight, double[] multipliers, MatrixSink sink);

  /** By how much a constraint with this value is broken. */
  default double excess(int constraint, double value) {
    return isEquality(constraint) ? Math.abs(value) : Math.max(0, value);
  }

  /** The worst excess, each divided by the larger of 1 and its constraint's size. */
  default double maxViolation(Values values) {
    double worst = 0;
    for (int i = 0; i < constraints(); i++) {
      worst = Math.max(worst, excess(i, values.constraints()[i]) / Math.max(1, values.sizes()[i]));
    }
    return worst;
  }
}
