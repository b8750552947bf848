package org.echelon.numerics.sqp;

import java.util.BitSet;
import org.echelon.numerics.linear.Vectors;

/**
 * The answer of one quadratic model, in the problem's units.
 *
 * @param target where the step ends, exactly on each bound that stops it
 * @param bounds each variable's multiplier on its range, positive at the upper end
 * @param moveLimits each variable's multiplier on its move limit, likewise
 * @param damping the slope in each variable that only the shift of the Hessian balances
 * @param active the model's rows that hold with equality, move limits left out
 */
record Step(
    double[] direction,
    double[] target,
    double[] multipliers,
    double[] bounds,
    double[] moveLimits,
    double[] damping,
    BitSet active) {
  boolean meetsMoveLimit() {
    return Vectors.largest(moveLimits) > 0;
  }
}
