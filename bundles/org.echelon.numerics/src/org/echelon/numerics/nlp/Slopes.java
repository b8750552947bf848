package org.echelon.numerics.nlp;

import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;

/** A program's first derivatives at one point. */
public record Slopes(double[] objective, SparseVector[] constraints) {
  /** Whether every slope exists. */
  public boolean isFinite() {
    boolean finite = Vectors.isFinite(objective);
    for (SparseVector row : constraints) {
      finite &= Vectors.isFinite(row.values());
    }
    return finite;
  }

  /** The gradient of {@code weight · objective + Σ multiplier · constraint}. */
  public double[] ofLagrangian(double weight, double[] multipliers) {
    double[] gradient = Vectors.of(objective.length, j -> weight * objective[j]);
    for (int i = 0; i < constraints.length; i++) {
      constraints[i].addTo(gradient, multipliers[i]);
    }
    return gradient;
  }
}
