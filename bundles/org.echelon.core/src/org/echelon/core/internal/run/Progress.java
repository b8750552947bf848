package org.echelon.core.internal.run;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Values;

/** What a method has reported so far: its last iteration and its best design. */
final class Progress {
  private static final double NEARLY_FEASIBLE = 1e-3;

  private final double tolerance;
  private double[] best;
  private double[] last;
  private double bestObjective = Double.POSITIVE_INFINITY;
  private double bestError = Double.POSITIVE_INFINITY;
  private double bestInconsistency;
  private double inconsistency;
  private int iterations;

  Progress(double[] start, double tolerance) {
    best = start.clone();
    last = best;
    this.tolerance = tolerance;
  }

  /** Designs rank by how far they are from feasible and consistent, then by objective. */
  void note(int iteration, double[] design, double objective, double violation, double gap) {
    iterations = iteration;
    inconsistency = gap;
    last = design.clone();
    double error = Math.max(tolerance, Math.max(violation, gap));
    if (error < bestError || error == bestError && objective <= bestObjective) {
      best = design.clone();
      bestObjective = objective;
      bestError = error;
      bestInconsistency = gap;
    }
  }

  /**
   * The design to return from a run that is cut short. Copies that disagree make a design look
   * worse than it is, so the last one competes with the best by its worth in the all-in-one
   * problem.
   */
  double[] bestSoFar(Nlp whole) {
    Optional<Values> ofLast = whole.values(last);
    Optional<Values> ofBest = whole.values(best);
    ToDoubleFunction<Values> error =
        values -> Math.max(NEARLY_FEASIBLE, whole.maxViolation(values));
    Comparator<Values> order =
        Comparator.comparingDouble(error).thenComparingDouble(Values::objective);
    if (ofLast.isPresent() && (ofBest.isEmpty() || order.compare(ofLast.get(), ofBest.get()) < 0)) {
      return last.clone();
    }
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
