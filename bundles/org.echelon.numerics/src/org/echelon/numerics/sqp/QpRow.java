package org.echelon.numerics.sqp;

import org.echelon.numerics.linear.SparseVector;

/**
 * A linear constraint {@code normal · d + offset}, wanted at most 0, or equal to 0.
 *
 * @param price the cost of a unit of violation; infinite if there must be none
 * @param slack a residual up to this size counts as zero
 */
record QpRow(SparseVector normal, double offset, boolean equality, double price, double slack) {
  double lowestMultiplier() {
    return equality ? -price : 0;
  }
}
