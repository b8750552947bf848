package org.echelon.numerics.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echelon.numerics.linear.Lu;

/**
 * A stretch of tape whose first steps are unknowns u, to be set so that its residuals vanish.
 *
 * @param residuals the step of each unknown's residual: its formula less itself, or its equation
 * @param members the symbols that the cycle defines
 * @param implicit whether some residuals are equations, which suggest no fixed-point iteration
 */
record Cycle(int from, int to, int[] residuals, List<Integer> members, boolean implicit) {
  int unknowns() {
    return residuals.length;
  }

  /** The factored derivative of the residuals by the unknowns. */
  Optional<Lu> jacobian(Operation[] operations, double[] values) {
    int size = unknowns();
    double[][] jacobian = new double[size][size];
    double[] tangent = new double[to - from];
    for (int u = 0; u < size; u++) {
      Arrays.fill(tangent, 0);
      tangent[u] = 1;
      for (int step = from + size; step < to; step++) {
        int[] operands = operations[step].operands();
        for (int k = 0; k < operands.length; k++) {
          if (operands[k] >= from && tangent[operands[k] - from] != 0) {
            tangent[step - from] +=
                operations[step].slope(values, values[step], k) * tangent[operands[k] - from];
          }
        }
      }
      for (int r = 0; r < size; r++) {
        jacobian[r][u] = tangent[residuals[r] - from];
      }
    }
    return Lu.of(jacobian);
  }
}
