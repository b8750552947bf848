package org.echelon.methods.newton.internal;

/**
 * An auxiliary function E near a point, in units of the variables' sizes.
 *
 * @param drift the gradient's derivative by the penalty parameter T
 */
record Quadratic(double value, double[] gradient, double[][] hessian, double[] drift) {}
