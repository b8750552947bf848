package org.echelon.methods.linear.internal;

import java.util.List;
import org.echelon.core.method.Run;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nlp;

/** What all subproblems of a run share. It changes only between sweeps. */
final class Context {
  final Run run;
  final Settings settings;
  final MoveLimits limits;

  /** The size of the objective, or of its changes where it is near zero. */
  double worth;

  /** The cumulative constraint that the system is allowed for now: the paper's Pt. */
  double allowance;

  /** The system's cumulative constraint at the centre. */
  double standing;

  /** A cumulative constraint that matters little, as far as the run still is from its end. */
  double roughness;

  /** Whether the children's extrapolated ranges restrict the next step. */
  boolean cautious;

  private final double firstObjective;
  private final double variation;

  Context(Run run, Settings settings, MoveLimits limits) {
    this.run = run;
    this.settings = settings;
    this.limits = limits;
    Nlp whole = run.whole().program(List.of());
    double[] x = run.start();
    double[] sizes = run.scaling().sizes(x, 0.1);
    double[] slopes = whole.slopes(x, run.scaling().differencing(x, false)).objective();
    firstObjective = whole.values(x).orElseThrow().objective();
    double slope = Vectors.largest(Vectors.of(x.length, j -> slopes[j] * sizes[j]));
    variation = slope > 0 ? slope : Double.POSITIVE_INFINITY;
    double first = Math.max(magnitude(firstObjective), slope);
    worth = first > 0 && Double.isFinite(first) ? first : 1;
  }

  /** An objective's magnitude, without a large constant that would hide every gain. */
  private double magnitude(double objective) {
    double varying = 10 * Math.max(variation, Math.abs(objective - firstObjective));
    return Vectors.clamp(varying, 1e-8 * Math.abs(objective), Math.abs(objective));
  }

  /** Lets the worth follow the objective over a step, but not down through a zero. */
  void appraise(double before, double after) {
    double change = Math.min(worth, 10 * Math.abs(after - before));
    worth = Math.max(Math.max(magnitude(after), change), Math.max(0.1 * worth, 1e-100));
  }

  Measure measure() {
    return settings.measure();
  }

  /** A cumulative constraint below this is as good as met. */
  double negligible() {
    return measure().of(Math.max(1e-11, 0.03 * Math.min(run.tolerance(), 1e-4)), false);
  }
}
