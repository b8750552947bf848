package org.echelon.numerics.interior;

import org.echelon.numerics.linear.Vectors;

/** A Newton step on the barrier problem, with Wächter and Biegler's correction of the inertia. */
final class Direction {
  private static final double LARGEST_SHIFT = 1e20;

  /** A bound's multiplier stays within this factor of its central value. */
  private static final double SPREAD = 1e10;

  /** The step of the variables and the slacks. */
  final double[] primal;

  /** What had to be added to the Hessian. */
  double shift;

  private final Barrier state;
  private final double[] stiffness;
  private final double[] right;

  /** The step of the variables, then of the constraints' multipliers. */
  private final double[] solution;

  private double lastShift;

  Direction(Barrier state) {
    this.state = state;
    primal = new double[state.size];
    stiffness = new double[state.size];
    right = new double[state.size];
    solution = new double[state.size];
  }

  /**
   * Factors the equations with the least shift, from some floor, that gives a descent direction.
   */
  boolean factor(double mu, double floor, double softness) {
    Barrier s = state;
    s.team.sum(
        s.size,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            double w = s.point.w[k];
            stiffness[k] =
                s.isFree(k)
                    ? s.below[k] / (w - s.lower[k]) + s.above[k] / (s.upper[k] - w)
                    : Double.POSITIVE_INFINITY;
          }
          return 0;
        });
    shift = floor;
    double first =
        lastShift > 0 ? Math.max(1e-20, lastShift / 3) : Math.min(1e-4, Math.max(1e-9, mu));
    while (!s.system.factor(stiffness, shift, softness)) {
      shift = shift < first ? first : shift * (lastShift > 0 ? 8 : 100);
      if (shift > LARGEST_SHIFT) {
        return false;
      }
    }
    lastShift = shift > floor ? shift : lastShift;
    return true;
  }

  /** Solves for the step that cancels these residuals, and returns the barrier function's slope. */
  double solve(double mu, double[] residuals) {
    Barrier s = state;
    s.team.sum(
        s.size,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            primal[k] = s.isFree(k) ? -(s.gradient[k] + mu * s.slope(k) + s.reactions[k]) : 0;
            right[k] =
                k < s.n ? primal[k] : -residuals[k - s.n] - primal[k] / (stiffness[k] + shift);
          }
          return 0;
        });
    s.system.solve(right, solution, 1e-2 * mu);
    return s.team.sum(
        s.size,
        (from, to) -> {
          double slope = 0;
          for (int k = from; k < to; k++) {
            primal[k] = k < s.n ? solution[k] : (primal[k] - solution[k]) / (stiffness[k] + shift);
            slope += (s.gradient[k] + mu * s.slope(k)) * primal[k];
          }
          return slope;
        });
  }

  /**
   * The longest share of the step, up to 1, that covers at most some share of the way to a bound.
   */
  double reach(double share) {
    Barrier s = state;
    return share
        / Math.max(
            share,
            s.team.max(
                s.size,
                (from, to) -> {
                  double most = 0;
                  for (int k = from; k < to; k++) {
                    double room =
                        primal[k] < 0 ? s.lower[k] - s.point.w[k] : s.upper[k] - s.point.w[k];
                    most = s.isFree(k) ? Math.max(most, primal[k] / room) : most;
                  }
                  return most;
                }));
  }

  /** The largest move, relative to its unknown. */
  double length() {
    Barrier s = state;
    return s.team.max(
        s.size,
        (from, to) -> {
          double most = 0;
          for (int k = from; k < to; k++) {
            most = Math.max(most, Math.abs(primal[k]) / (1 + Math.abs(s.point.w[k])));
          }
          return most;
        });
  }

  /** Evaluates the trial at a share of the step, and tells whether it is defined. */
  boolean attempt(double alpha) {
    Barrier s = state;
    s.team.sum(
        s.size,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            double w = s.point.w[k] + alpha * primal[k];
            // Rounding must not put it on a bound.
            s.trial.w[k] = s.lower[k] < w && w < s.upper[k] ? w : s.point.w[k];
          }
          return 0;
        });
    return s.evaluate(s.trial);
  }

  /** Moves to the trial. The bounds' multipliers take the longest step that keeps them positive. */
  void accept(double alpha, double mu, double share) {
    Barrier s = state;
    double beta =
        share
            / Math.max(
                share,
                s.team.max(
                    s.size,
                    (from, to) -> {
                      double most = 0;
                      for (int k = from; k < to; k++) {
                        most =
                            s.hasLower(k)
                                ? Math.max(
                                    most,
                                    1
                                        - next(s.below[k], s.point.w[k] - s.lower[k], primal[k], mu)
                                            / s.below[k])
                                : most;
                        most =
                            s.hasUpper(k)
                                ? Math.max(
                                    most,
                                    1
                                        - next(
                                                s.above[k],
                                                s.upper[k] - s.point.w[k],
                                                -primal[k],
                                                mu)
                                            / s.above[k])
                                : most;
                      }
                      return most;
                    }));
    s.team.sum(
        s.size,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            if (s.hasLower(k)) {
              s.below[k] =
                  moved(
                      s.below[k],
                      next(s.below[k], s.point.w[k] - s.lower[k], primal[k], mu),
                      beta,
                      mu / (s.trial.w[k] - s.lower[k]));
            }
            if (s.hasUpper(k)) {
              s.above[k] =
                  moved(
                      s.above[k],
                      next(s.above[k], s.upper[k] - s.point.w[k], -primal[k], mu),
                      beta,
                      mu / (s.upper[k] - s.trial.w[k]));
            }
            s.y[k] += k < s.n ? 0 : alpha * solution[k];
          }
          return 0;
        });
    s.swap();
  }

  private static double next(double multiplier, double slack, double step, double mu) {
    return (mu - multiplier * step) / slack;
  }

  private static double moved(double from, double to, double beta, double central) {
    return Vectors.clamp(from + beta * (to - from), central / SPREAD, central * SPREAD);
  }
}
