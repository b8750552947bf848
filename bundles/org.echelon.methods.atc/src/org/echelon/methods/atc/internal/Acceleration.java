package org.echelon.methods.atc.internal;

import java.util.Optional;
import org.echelon.numerics.linear.Vectors;

/**
 * Safeguarded Anderson acceleration of the sweeps. A sweep maps the even sides and the multipliers
 * to new ones; they are measured in the norm in which it contracts on a convex problem. A guess
 * whose sweep has a larger residual than the one before is taken back.
 */
final class Acceleration {
  private static final double FURTHEST = 0.2;

  private final Cascade cascade;
  private final Anderson anderson;
  private Optional<Cascade.Snapshot> fallback = Optional.empty();
  private double[] point = new double[0];
  private double[] residual = new double[0];

  Acceleration(Cascade cascade, int memory) {
    this.cascade = cascade;
    anderson = new Anderson(memory);
  }

  /** Forgets the past sweeps, because the weights have changed. */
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
    // Anderson's method finds any fixed point, saddles too; those lie against the sweep's
    // direction.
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
    if (fallback.isPresent() && Vectors.dot(next, next) > Vectors.dot(residual, residual)) {
      cascade.restore(fallback.get());
      reset();
      return false;
    }
    residual = next;
    return true;
  }

  private double[] state() {
    double[] state = new double[2 * cascade.couplings.size()];
    for (int k = 0; k < cascade.couplings.size(); k++) {
      Coupling coupling = cascade.couplings.get(k);
      double root = Math.sqrt(coupling.stiffness);
      state[2 * k] = root * coupling.evenSide();
      state[2 * k + 1] = coupling.multiplier / root;
    }
    return state;
  }

  /** Takes the jump, shortened so that no coupling moves by more than a share of its scale. */
  private void move(double[] jump) {
    double longest = FURTHEST;
    for (int k = 0; k < jump.length; k++) {
      Coupling coupling = cascade.couplings.get(k / 2);
      longest =
          Math.max(longest, Math.abs(jump[k]) / Math.sqrt(coupling.stiffness) / coupling.scale());
    }
    double share = FURTHEST / longest;
    for (int k = 0; k < cascade.couplings.size(); k++) {
      Coupling coupling = cascade.couplings.get(k);
      double root = Math.sqrt(coupling.stiffness);
      coupling.setEvenSide(coupling.evenSide() + share * jump[2 * k] / root);
      coupling.multiplier += share * jump[2 * k + 1] * root;
    }
  }
}
