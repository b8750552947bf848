package org.echelon.numerics.nlp;

import java.io.Serializable;

/** A point with what an optimizer has learnt there, from which it can be started warm. */
public final class Iterate implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] x;
  private final double[] multipliers;
  private final double[][] curvature;

  /** A cold start. */
  public Iterate(double[] x) {
    this(x, new double[0]);
  }

  /** A point and its multipliers. */
  public Iterate(double[] x, double[] multipliers) {
    this(x, multipliers, new double[0][]);
  }

  /** A point, its multipliers and an estimate of the Lagrangian's Hessian. */
  public Iterate(double[] x, double[] multipliers, double[][] curvature) {
    this.x = x.clone();
    this.multipliers = multipliers.clone();
    this.curvature = curvature.clone();
  }

  /** The variables' values. */
  public double[] x() {
    return x.clone();
  }

  /** For each constraint, how fast the objective falls as it is relaxed; empty if unknown. */
  public double[] multipliers() {
    return multipliers.clone();
  }

  /** The estimate of the Lagrangian's Hessian, whose rows must not be changed; empty if none. */
  public double[][] curvature() {
    return curvature.clone();
  }
}
