package org.echelon.numerics.interior;

import org.echelon.numerics.linear.Vectors;

/**
 * Feasibility restoration: damped Newton steps on half the sum of the squared residuals, within the
 * barrier. They use the same equations, with each multiplier equal to its residual.
 */
final class Restoration {
  private static final int MOST_HALVINGS = 30;

  private final Barrier state;
  private final Direction direction;
  private final double[] none;
  private double mu;
  private double damping;

  Restoration(Barrier state) {
    this.state = state;
    direction = new Direction(state);
    none = new double[state.size - state.n];
    double largest = Vectors.largest(state.point.residuals);
    mu = 1e-2 * Math.min(largest, largest * largest);
    damping = 1e-2 * Math.min(1, largest);
    state.centre(mu, Double.POSITIVE_INFINITY);
  }

  /** Takes one step; false at a minimum of the residuals. */
  boolean step() {
    System.arraycopy(state.point.residuals, 0, state.y, state.n, none.length);
    if (!state.differentiate(0) || !direction.factor(mu, damping, 1)) {
      return false;
    }
    double squares = squares(state.point);
    double slope = direction.solve(mu, none) + Vectors.dot(state.reactions, direction.primal);
    double alpha = direction.reach(0.99);
    int halvings = 0;
    while (halvings < MOST_HALVINGS
        && !(direction.attempt(alpha)
            && squares(state.trial) - squares + mu * (state.trial.barrier - state.point.barrier)
                <= 1e-4 * alpha * slope)) {
      alpha /= 2;
      halvings++;
    }
    damping *= halvings == 0 ? 0.2 : 5;
    if (halvings < MOST_HALVINGS) {
      direction.accept(alpha, mu, 0.99);
    }
    if (halvings == MOST_HALVINGS || -slope <= Math.max(mu * state.bounds, 1e-10 * squares)) {
      mu *= 0.1;
      return mu * Math.max(1, state.bounds) > 1e-10 * squares;
    }
    return true;
  }

  private static double squares(Primal at) {
    return 0.5 * Vectors.dot(at.residuals, at.residuals);
  }
}
