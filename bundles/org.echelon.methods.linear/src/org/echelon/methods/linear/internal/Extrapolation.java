package org.echelon.methods.linear.internal;

import org.echelon.numerics.linear.Vectors;

/**
 * The linear representation of a subsystem's optimal variables (eq. 4).
 *
 * @param free how many of the point's coordinates they are
 * @param rates their derivatives by each held value; none in the first-order form
 */
record Extrapolation(double[] point, int free, double[][] rates) {
  /** The point to expect at other held values. */
  double[] to(double[] held) {
    double[] moved = point.clone();
    for (int k = 0; k < rates.length; k++) {
      Vectors.addTo(moved, held[k] - point[free + k], rates[k]);
    }
    System.arraycopy(held, 0, moved, free, held.length);
    return moved;
  }

  /** The total derivative, by the held values, of a function with this gradient in the point. */
  double[] slope(double[] gradient) {
    return Vectors.of(rates.length, k -> gradient[free + k] + Vectors.dot(rates[k], gradient));
  }
}
