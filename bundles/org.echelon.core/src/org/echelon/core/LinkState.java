package org.echelon.core;

/**
 * A parent's and a child's value of one quantity, as a method has them.
 *
 * @param target the parent's
 * @param response the child's
 * @param weight w in the penalty (w · gap)²; 0 if there is none
 * @param multiplier the price of the gap, target − response, in the minimized sum; NaN if the
 *     method has none
 * @param scale the size against which the gap is measured
 */
public record LinkState(
    Quantity quantity,
    Element child,
    double target,
    double response,
    double weight,
    double multiplier,
    double scale) {
  /** How far the two sides are apart, on their scale. */
  public double gap() {
    return Math.abs(target - response) / scale;
  }
}
