package org.echelon.methods.atc.internal;

import java.util.Arrays;
import java.util.List;
import org.echelon.numerics.linear.Vectors;

/**
 * Chooses the penalty weights, so that users need not.
 *
 * <p>The <em>worth</em> is the most that moving one quantity by its own scale changes the objective
 * by. A stiffness of worth / scale² is about the curvature that an element's problem can have in a
 * copy, so that it keeps a problem that is not convex in hand. Each coupling has a factor on that,
 * raised while its gap is the larger of its two residuals, and lowered while its drift is.
 */
final class Weights {
  /** With no multipliers yet, this keeps the first gaps to about a tenth of their scales. */
  private static final double FIRST_FACTOR = 10;

  private static final double MOST_FACTOR = 1e3;

  /** Factors fall below 1 only once the residual is this small, and the copies cannot stray. */
  private static final double NEAR = 1e-3;

  private static final double IMBALANCE = 3;

  private final Cascade cascade;
  private final List<Coupling> couplings;
  private final double firstWorth;
  private final double[] factors;
  private final double[] gaps;
  private final double[] drifts;
  private double worth;
  private double boost = 1;
  private double leastFactor = 1e-4;

  Weights(Cascade cascade) {
    this.cascade = cascade;
    couplings = cascade.couplings;
    double estimate = cascade.worth(true);
    worth = estimate > 0 ? estimate : 1;
    firstWorth = worth;
    factors = Vectors.filled(couplings.size(), 1);
    gaps = new double[factors.length];
    drifts = new double[factors.length];
    couplings.forEach(coupling -> coupling.stiffness = FIRST_FACTOR * natural(coupling));
  }

  private double natural(Coupling coupling) {
    return worth / (coupling.scale() * coupling.scale());
  }

  /**
   * Notes a sweep's residuals.
   *
   * @param before each coupling's even side before the sweep
   * @return the largest drift, as the share of the worth that it leaves unbalanced
   */
  double observe(double[] before) {
    double most = 0;
    for (int k = 0; k < factors.length; k++) {
      Coupling coupling = couplings.get(k);
      double force = coupling.stiffness * Math.abs(coupling.evenSide() - before[k]);
      double drift = force * coupling.scale() / worth;
      gaps[k] += Math.pow(coupling.gap() / coupling.scale(), 2);
      drifts[k] += drift * drift;
      most = Math.max(most, drift);
    }
    return most;
  }

  /** Balances the residuals noted since the last call; returns whether any weight changed. */
  boolean rebalance(double residual) {
    if (residual > 30 * NEAR && Arrays.stream(factors).anyMatch(factor -> factor < 1)) {
      // Softening has let the copies stray after all.
      leastFactor = Math.min(1, 30 * leastFactor);
      Arrays.setAll(factors, k -> Math.max(1, factors[k]));
    }
    double priced = Math.min(firstWorth, cascade.worth(false));
    for (Coupling coupling : couplings) {
      priced = Math.max(priced, Math.abs(coupling.multiplier) * coupling.scale());
    }
    // A distant start overstates the worth, which then has to fall fast.
    double decay = priced < 1e-3 * worth ? 0.03 : 0.3;
    worth = Math.max(priced, Math.max(decay * worth, 1e-40 * firstWorth));
    double negligible = 1e-4 * Math.max(Vectors.largest(gaps), Vectors.largest(drifts));
    boolean changed = false;
    for (int k = 0; k < factors.length; k++) {
      double ratio = Math.sqrt((gaps[k] + negligible) / (drifts[k] + negligible));
      if (ratio > IMBALANCE) {
        factors[k] = Math.min(MOST_FACTOR, 2 * factors[k]);
      } else if (ratio < 1 / IMBALANCE && (factors[k] > 1 || residual < NEAR)) {
        factors[k] = Math.max(leastFactor, 0.5 * factors[k]);
      }
      Coupling coupling = couplings.get(k);
      double wanted = boost * factors[k] * natural(coupling);
      if (Math.abs(Math.log(wanted / coupling.stiffness)) > Math.log(1.5)) {
        coupling.stiffness =
            Vectors.clamp(wanted, 0.01 * coupling.stiffness, 4 * coupling.stiffness);
        changed = true;
      }
    }
    Arrays.fill(gaps, 0);
    Arrays.fill(drifts, 0);
    return changed;
  }

  /** Raises every weight for good, which makes a problem that is not convex more nearly so. */
  void stiffen(double factor) {
    boost *= factor;
    leastFactor = Math.min(1, 10 * leastFactor);
    couplings.forEach(coupling -> coupling.stiffness *= factor);
  }

  /** How far the prices have outgrown the objective, as they do when the copies cannot agree. */
  double inflation() {
    return worth / firstWorth;
  }
}
