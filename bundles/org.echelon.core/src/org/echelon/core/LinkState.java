package org.echelon.core;

/**
 * A parent's and a child's value of one quantity, as a method has them.
 *
 * @param target the parent's
 * @param response the child's
 * @param weight w in the penalty (w · gap)²; 0 if there is none
 * @param multiplier the price of the gap, target − response, in the minimized sum
 */
public record LinkState(
    Quantity quantity,
    Element child,
    double target,
    double response,
    double weight,
    double multiplier) {}
