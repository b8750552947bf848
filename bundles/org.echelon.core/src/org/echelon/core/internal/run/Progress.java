package org.echelon.core.internal.run;

/** What a method has reported so far: its last iteration and its best design. */
final class Progress {
  private final double tolerance;
  private double[] best;
  private double bestObjective = Double.POSITIVE_INFINITY;
  private double bestError = Double.POSITIVE_INFINITY;
  private double bestInconsistency;
  private double inconsistency;
  private int iterations;

  Progress(double[] start, double tolerance) {
    best = start.clone();
    this.tolerance = tolerance;
  }

  /** Designs rank by how far they are from feasible and consistent, then by objective. */
  void note(int iteration, double[] design, double objective, double violation, double gap) {
    iterations = iteration;
    inconsistency = gap;
    double error = Math.max(tolerance, Math.max(violation, gap));
    if (error < bestError || error == bestError && objective <= bestObjective) {
      best = design.clone();
      bestObjective = objective;
      bestError = error;
      bestInconsistency = gap;
    }
  }

  /** Goes back to the best design, for a run that is cut short. */
  double[] revertToBest() {
    inconsistency = bestInconsistency;
    return best.clone();
  }

  int iterations() {
    return iterations;
  }

  double inconsistency() {
    return inconsistency;
  }
}
