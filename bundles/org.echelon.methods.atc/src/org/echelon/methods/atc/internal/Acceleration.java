package org.echelon.methods.atc.internal;

import java.util.List;
import java.util.Optional;
import org.echelon.numerics.linear.Vectors;

/**
 * Safeguarded Anderson acceleration of the sweeps. A sweep maps some copies and multipliers to new
 * ones; they are measured in the norm in which it contracts on a convex problem. A guess whose
 * sweep ends worse than the one before is taken back.
 */
final class Acceleration {
  private static final double FURTHEST = 0.2;

  private final Cascade cascade;
  private final List<Side> sides;
  private final List<Coupling> priced;
  private final Anderson anderson;
  private Optional<Cascade.Snapshot> fallback = Optional.empty();
  private final boolean descends;
  private double relaxed;
  private double[] point = new double[0];
  private double[] residual = new double[0];

  /**
   * Accelerates these copies, and the multipliers of these couplings.
   *
   * @param descends whether each sweep lowers the relaxed objective, which then judges a guess
   */
  Acceleration(
      Cascade cascade, List<Side> sides, List<Coupling> priced, int memory, boolean descends) {
    this.cascade = cascade;
    this.sides = memory > 0 ? sides : List.of();
    this.priced = memory > 0 ? priced : List.of();
    // Where the objective guards it, a guess may be bold enough for the slowest modes.
    anderson = new Anderson(memory, descends ? 1e-14 : 1e-8);
    this.descends = descends;
  }

  /** Forgets the past sweeps, because the map has changed. */
  void reset() {
    anderson.forget();
    point = new double[0];
    fallback = Optional.empty();
  }

  /** Before a sweep: moves the couplings to the best guess that the past sweeps allow. */
  void extrapolate() {
    double[] image = state();
    fallback = Optional.empty();
    Optional<double[]> guess =
        point.length == 0 ? Optional.empty() : anderson.extrapolate(image, residual);
    // Anderson's method finds saddles too; those lie against the sweep's direction.
    Optional<double[]> jump =
        guess
            .map(to -> Vectors.along(to, -1, image))
            .filter(by -> Vectors.dot(by, residual) > -Vectors.dot(residual, residual));
    if (jump.isPresent()) {
      fallback = Optional.of(cascade.snapshot());
      move(jump.get());
    }
    point = state();
  }

  /** After a sweep: keeps it and returns true, or takes it back. */
  boolean review() {
    double[] next = Vectors.along(state(), -1, point);
    double now = descends ? cascade.relaxedObjective() : 0;
    if (fallback.isPresent()
        && (descends
            ? now > relaxed + 1e-15 * Math.abs(relaxed)
            : Vectors.dot(next, next) > Vectors.dot(residual, residual))) {
      cascade.restore(fallback.get());
      reset();
      return false;
    }
    residual = next;
    relaxed = now;
    return true;
  }

  private Coupling coupling(int k) {
    return k < sides.size() ? sides.get(k).coupling() : priced.get(k - sides.size());
  }

  private double[] state() {
    return Vectors.of(
        sides.size() + priced.size(),
        k -> {
          double root = Math.sqrt(coupling(k).stiffness);
          return k < sides.size() ? root * sides.get(k).value() : coupling(k).multiplier / root;
        });
  }

  /** Takes the jump, shortened so that no coupling moves by more than a share of its scale. */
  private void move(double[] jump) {
    double[] roots = Vectors.of(jump.length, k -> Math.sqrt(coupling(k).stiffness));
    double longest =
        Vectors.largest(Vectors.of(jump.length, k -> jump[k] / roots[k] / coupling(k).scale()));
    double share = FURTHEST / Math.max(FURTHEST, longest);
    for (int k = 0; k < jump.length; k++) {
      if (k < sides.size()) {
        sides.get(k).set(sides.get(k).value() + share * jump[k] / roots[k]);
      } else {
        coupling(k).multiplier += share * jump[k] * roots[k];
      }
    }
  }
}
