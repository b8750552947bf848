package org.echelon.numerics.interior;

import java.util.ArrayList;
import java.util.List;

/** The filter line search of Wächter and Biegler (2006), with their constants. */
final class FilterSearch {
  private static final double MARGIN = 1e-5;
  private static final double ARMIJO = 1e-8;
  private static final int MOST_CORRECTIONS = 4;
  private static final int MOST_HALVINGS = 30;

  private final Barrier state;
  private final Direction direction;
  private final List<Entry> filter = new ArrayList<>();
  private final double[] corrected;
  private final double worst;
  private final double small;

  private record Entry(double infeasibility, double merit) {}

  FilterSearch(Barrier state, Direction direction) {
    this.state = state;
    this.direction = direction;
    corrected = new double[state.size - state.n];
    worst = 1e4 * Math.max(1, state.point.infeasibility);
    small = 1e-4 * Math.max(1, state.point.infeasibility);
  }

  /** For a new barrier problem. */
  void reset() {
    filter.clear();
  }

  /** Bars the region that the point dominates. */
  void bar(double mu) {
    double theta = state.point.infeasibility;
    filter.add(new Entry((1 - MARGIN) * theta, state.merit(state.point, mu) - ARMIJO * theta));
  }

  boolean admits(Primal at, double mu) {
    double merit = state.merit(at, mu);
    return at.infeasibility <= worst
        && filter.stream()
            .allMatch(entry -> at.infeasibility < entry.infeasibility() || merit < entry.merit());
  }

  /** Moves along the direction, whose slope is given; false if no step is acceptable. */
  boolean advance(double slope, double mu) {
    double share = Math.max(0.99, 1 - mu);
    double theta = state.point.infeasibility;
    double least = 0.05 * (slope < 0 ? Math.min(MARGIN, ARMIJO * theta / -slope) : MARGIN);
    double alpha = direction.reach(share);
    for (int halvings = 0;
        halvings < MOST_HALVINGS && (alpha >= least || halvings == 0);
        halvings++) {
      boolean defined = direction.attempt(alpha);
      if (defined && accepts(alpha, slope, mu)) {
        direction.accept(alpha, mu, share);
        return true;
      }
      if (defined
          && halvings == 0
          && state.trial.infeasibility >= theta
          && correct(alpha, slope, mu, share)) {
        return true;
      }
      alpha /= 2;
    }
    return false;
  }

  /** Second-order corrections, which let a full step follow curved constraints. */
  private boolean correct(double alpha, double slope, double mu, double share) {
    System.arraycopy(state.point.residuals, 0, corrected, 0, corrected.length);
    double taken = alpha;
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
      double before = state.trial.infeasibility;
      for (int i = 0; i < corrected.length; i++) {
        corrected[i] = taken * corrected[i] + state.trial.residuals[i];
      }
      direction.solve(mu, corrected);
      taken = direction.reach(share);
      boolean defined = direction.attempt(taken);
      if (defined && accepts(alpha, slope, mu)) {
        direction.accept(taken, mu, share);
        return true;
      }
      if (!defined || state.trial.infeasibility >= 0.99 * before) {
        break;
      }
    }
    direction.solve(mu, state.point.residuals);
    return false;
  }

  private boolean accepts(double alpha, double slope, double mu) {
    double theta = state.point.infeasibility;
    double merit = state.merit(state.point, mu);
    double rise = state.merit(state.trial, mu) - merit - 10 * Math.ulp(merit);
    boolean descends = slope < 0 && alpha * Math.pow(-slope, 2.3) > Math.pow(theta, 1.1);
    boolean armijo = rise <= ARMIJO * alpha * slope;
    boolean better =
        descends && theta <= small
            ? armijo
            : state.trial.infeasibility < (1 - MARGIN) * theta || rise <= -ARMIJO * theta;
    if (!better || !admits(state.trial, mu)) {
      return false;
    }
    if (!descends || !armijo) {
      bar(mu);
    }
    return true;
  }
}
