package org.echelon.numerics.sqp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.echelon.numerics.linear.Cholesky;
import org.echelon.numerics.linear.SparseVector;

/** Projects a downhill direction onto linear constraints, for the multipliers that this gives. */
public final class Projection {
  private final List<QpRow> rows = new ArrayList<>();

  /** Adds the constraint {@code normal · d + offset}, wanted at most 0, or equal to 0. */
  public void add(SparseVector normal, double offset, boolean equality) {
    rows.add(new QpRow(normal, offset, equality, Double.POSITIVE_INFINITY, 1e-13));
  }

  /**
   * The multipliers of the least {@code gradient · d + ½ d · d}. Those that are not zero belong to
   * independent rows.
   *
   * @param noise the relative error of the normals' entries
   */
  public Optional<double[]> multipliers(double[] gradient, double noise) {
    Cholesky identity = Cholesky.of(new double[gradient.length][gradient.length], 1).orElseThrow();
    return DualQp.solve(identity, gradient, rows, noise, row -> rows.get(row).equality())
        .map(DualQp.Answer::multipliers);
  }
}
