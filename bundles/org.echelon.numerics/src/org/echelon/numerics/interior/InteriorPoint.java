package org.echelon.numerics.interior;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Outcome;

/** One search by the primal-dual interior-point method of Wächter and Biegler (2006). */
public final class InteriorPoint {
  /** The barrier parameter of a search from afar. */
  public static final double FIRST_MU = 0.1;

  private static final double LEAST_MU = 1e-15;
  private static final double DIVERGED = 1e15;
  private static final int MOST_TINY_STEPS = 5;
  private static final int MOST_RESTORATIONS = 30;

  /** A shift below this, in scaled units, mends rounding and not a saddle. */
  private static final double HARMLESS_SHIFT = 1e-6;

  private final Barrier state;
  private final Direction direction;
  private final boolean defined;
  private final FilterSearch search;
  private double mu;
  private int tinySteps;
  private int restorations;

  /**
   * A search from a point.
   *
   * @param units the variables' sizes
   * @param firstMu smaller ones keep it nearer to the start
   */
  public InteriorPoint(NewtonSystem system, double[] x, double[] units, double firstMu) {
    state = new Barrier(system, units);
    direction = new Direction(state);
    mu = firstMu;
    defined = Starts.cold(state, x, mu);
    search = new FilterSearch(state, direction);
  }

  /** A search from what is believed to be an optimum to some tolerance, with its multipliers. */
  public InteriorPoint(
      NewtonSystem system, double[] x, double[] units, double[] multipliers, double tolerance) {
    state = new Barrier(system, units);
    direction = new Direction(state);
    boolean calibrated = Starts.warm(state, x, multipliers);
    mu = leastMu(tolerance);
    defined = calibrated && Starts.balance(state, mu);
    search = new FilterSearch(state, direction);
  }

  /**
   * Goes on until the violation and the gain that is left are within a tolerance. It may be called
   * again with a smaller one.
   *
   * @param proceed is asked after each iteration
   */
  public Outcome run(double tolerance, BooleanSupplier proceed) {
    Optional<Outcome> outcome = defined ? Optional.empty() : Optional.of(Outcome.UNDEFINED);
    while (outcome.isEmpty()) {
      outcome = iterate(tolerance, proceed);
    }
    return outcome.get();
  }

  /** The variables' values. */
  public double[] x() {
    return state.point.x.clone();
  }

  /** The same, with those that a bound holds put on it. */
  public double[] snapped() {
    Box box = state.system.program.box();
    double[] w = state.point.w;
    return Vectors.of(
        state.n,
        j ->
            state.below[j] > w[j] - state.lower[j]
                ? box.lower()[j]
                : state.above[j] > state.upper[j] - w[j] ? box.upper()[j] : state.point.x[j]);
  }

  /** The objective. */
  public double objective() {
    return state.point.objective;
  }

  /** The worst excess, each divided by the larger of 1 and its constraint's largest term. */
  public double violation() {
    Primal at = state.point;
    return state.team.max(
        at.sizes.length,
        (from, to) -> {
          double most = 0;
          for (int i = from; i < to; i++) {
            most =
                Math.max(
                    most,
                    (state.isFree(state.n + i) ? at.constraints[i] : Math.abs(at.constraints[i]))
                        / Math.max(1, at.sizes[i]));
          }
          return most;
        });
  }

  /**
   * The constraints' multipliers.
   *
   * @param activeOnly whether those of slack constraints are set to zero
   */
  public double[] multipliers(boolean activeOnly) {
    return Vectors.of(
        state.size - state.n,
        i -> {
          int k = state.n + i;
          return activeOnly && state.isFree(k) && state.y[k] < state.point.w[k]
              ? 0
              : state.y[k] * state.scales[k] / state.weight;
        });
  }

  /** Whether the last Newton system showed no direction of negative curvature. */
  public boolean isConvex() {
    return direction.shift <= HARMLESS_SHIFT || !state.system.program.isExact();
  }

  /** What a relative gain is measured against: the scaled objective, or near zero a floor. */
  private double magnitude() {
    return Math.max(Math.abs(state.weight * state.point.objective), 1e-6);
  }

  private double leastMu(double tolerance) {
    return Vectors.clamp(
        0.2 * tolerance * magnitude() / Math.max(1, state.bounds), LEAST_MU, tolerance);
  }

  private Optional<Outcome> iterate(double tolerance, BooleanSupplier proceed) {
    if (!state.differentiate(1)) {
      return Optional.of(Outcome.STALLED);
    }
    double infeasibility = Vectors.largest(state.point.residuals);
    double prices = Math.max(1, Math.sqrt(Vectors.dot(state.y, state.y) / state.size) / 100);
    double dualError = state.dualError() / prices;
    while (mu > 1.5 * leastMu(tolerance)
        && Math.max(Math.max(infeasibility, dualError), state.centringError(mu) / prices)
            <= 10 * mu) {
      lower(tolerance);
    }
    if (!direction.factor(mu, 0, 0)) {
      return restore(tolerance, proceed);
    }
    double slope = direction.solve(mu, state.point.residuals);
    boolean feasible = infeasibility <= 0.1 * tolerance;
    if (feasible
        && dualError <= Math.sqrt(tolerance)
        && state.gap() + Math.abs(slope) <= tolerance * magnitude()) {
      return Optional.of(Outcome.OPTIMAL);
    }
    if (Vectors.largest(state.point.w) > DIVERGED) {
      return Optional.of(violation() <= tolerance ? Outcome.UNBOUNDED : Outcome.STALLED);
    }
    // Rounding or differencing may keep the errors above μ where no step is left to take.
    boolean spent =
        direction.length() < 1e-14
            || infeasibility <= Math.max(mu, 1e-12) && Math.abs(slope) <= 1e-2 * mu;
    if (spent && direction.attempt(direction.reach(0.99))) {
      direction.accept(direction.reach(0.99), mu, 0.99);
    } else if (!search.advance(slope, mu)) {
      if (!feasible) {
        return restore(tolerance, proceed);
      }
      spent = true;
    }
    if (spent && !lower(tolerance) && ++tinySteps > MOST_TINY_STEPS) {
      return Optional.of(Outcome.STALLED);
    }
    return proceed.getAsBoolean() ? Optional.empty() : Optional.of(Outcome.LIMIT);
  }

  /** Whether μ could still fall. */
  private boolean lower(double tolerance) {
    double before = mu;
    mu = Math.max(leastMu(tolerance), Math.min(0.2 * mu, Math.pow(mu, 1.5)));
    search.reset();
    return mu < 0.9 * before;
  }

  private Optional<Outcome> restore(double tolerance, BooleanSupplier proceed) {
    double before = state.point.infeasibility;
    if (before == 0 || ++restorations > MOST_RESTORATIONS) {
      return Optional.of(Outcome.STALLED);
    }
    search.bar(mu);
    Restoration restoration = new Restoration(state);
    while (state.point.infeasibility > 0.5 * before || !search.admits(state.point, mu)) {
      if (!restoration.step()) {
        if (Vectors.largest(state.point.residuals) > tolerance) {
          return Optional.of(Outcome.INFEASIBLE);
        }
        search.reset();
        break;
      }
      if (!proceed.getAsBoolean()) {
        return Optional.of(Outcome.LIMIT);
      }
    }
    state.centre(mu, 1e3);
    System.arraycopy(state.below, state.n, state.y, state.n, state.size - state.n);
    return Optional.empty();
  }
}
