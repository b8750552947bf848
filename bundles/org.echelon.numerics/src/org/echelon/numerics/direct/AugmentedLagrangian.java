package org.echelon.numerics.direct;

import java.util.Optional;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Outcome;
import org.echelon.numerics.nlp.Scaling;
import org.echelon.numerics.nlp.Solution;

/**
 * One run of the method of multipliers around a derivative-free search. Each iteration measures the
 * scales afresh, minimizes the {@link Merit} within the box and updates the multipliers. A point is
 * optimal when it is feasible and a new search from it gains nothing.
 */
final class AugmentedLagrangian {
  private static final double FIRST_PENALTY = 100;
  private static final double LAST_PENALTY = 1e12;
  private static final double PENALTY_GROWTH = 10;

  /** The penalty grows unless an iteration leaves at most this share of the error. */
  private static final double PROGRESS = 0.25;

  /** The square root of rounding: values alone place a smooth minimum no better than this. */
  private static final double RESOLUTION = 1e-8;

  /** An error below this is left to the {@link Restoration}. */
  private static final double NEARLY_FEASIBLE = 1e-7;

  /** A variable that has grown by this factor is on its way to infinity. */
  private static final double RUNAWAY = 1e20;

  /** The run gives up after so many iterations in a row without progress. */
  private static final int PATIENCE = 5;

  private final Nlp nlp;
  private final Goal goal;
  private final Search search;
  private final Sampler sampler;
  private Scaling scaling;
  private double[] multipliers;
  private Point point;
  private double penalty = FIRST_PENALTY;
  private double firstStep = 1;
  private double error;
  private int iterations;
  private int idle;

  AugmentedLagrangian(Nlp nlp, Goal goal, Search search, int maxEvaluations) {
    this.nlp = nlp;
    this.goal = goal;
    this.search = search;
    scaling = new Scaling(nlp.box(), goal.scaling().nominal());
    sampler = new Sampler(nlp, maxEvaluations);
  }

  Solution run(Iterate start) {
    double[] x = nlp.box().project(start.x());
    double[] given = start.multipliers();
    boolean warm = given.length == nlp.constraints() && Vectors.isFinite(given);
    multipliers =
        warm
            ? Vectors.of(given.length, i -> nlp.isEquality(i) ? given[i] : Math.max(0, given[i]))
            : new double[nlp.constraints()];
    error = warm ? 0 : 1;
    Outcome outcome;
    try {
      outcome = solveFrom(x);
    } catch (Sampler.Exhausted e) {
      outcome = Outcome.LIMIT;
    }
    return new Solution(
        outcome, new Iterate(point == null ? x : point.x(), multipliers), iterations);
  }

  private Outcome solveFrom(double[] x) {
    double[] sizes = scaling.sizes(x, 1);
    boolean fixed = Vectors.largest(sizes) == 0;
    Optional<Point> start = fixed ? sampler.at(x) : sampler.near(x, sizes);
    if (start.isEmpty()) {
      return Outcome.UNDEFINED;
    }
    point = start.get();
    if (fixed) {
      Merit merit = new Merit(nlp, point, new Survey(sampler, point, sizes), multipliers, penalty);
      multipliers = new double[multipliers.length];
      return isFeasible(merit) ? Outcome.OPTIMAL : infeasible(merit);
    }
    scaling = NominalSizes.refine(scaling, sampler, point);
    while (iterations < goal.maxIterations()) {
      Optional<Outcome> outcome = iterate();
      iterations++;
      boolean proceed = goal.observer().proceed(iterations, point.x().clone(), point.values());
      if (outcome.isPresent() || !proceed) {
        return outcome.orElse(Outcome.LIMIT);
      }
    }
    return Outcome.LIMIT;
  }

  private Optional<Outcome> iterate() {
    Point from = point;
    Survey survey = new Survey(sampler, from, scaling.sizes(from.x(), Survey.STEP));
    Merit merit = new Merit(nlp, from, survey, multipliers, penalty);
    Landscape landscape = new Landscape(sampler, merit, from, survey, scaling);
    // While the multipliers are far off, an exact minimum would be wasted.
    double lastStep = Vectors.clamp(1e-4 * error, RESOLUTION, 1e-4 * firstStep);
    descend(landscape, lastStep);
    error = merit.error(point);
    if (merit.excess(point) > Math.max(1, 2 * merit.excess(from)) && penalty < LAST_PENALTY) {
      // The objective has outrun the penalty, and the point says nothing about the multipliers.
      point = from;
      penalty *= PENALTY_GROWTH;
      return Optional.empty();
    }
    multipliers = merit.nextMultipliers(point);
    firstStep = Vectors.clamp(landscape.travel(), 1e-3, 1);
    if (hasRunAway()) {
      return Optional.of(isFalling(merit, from) ? Outcome.UNBOUNDED : Outcome.STALLED);
    }
    double gain = merit.at(from) - merit.at(point);
    boolean settled = lastStep <= RESOLUTION && gain <= negligibleGain(merit);
    if (settled && error <= NEARLY_FEASIBLE) {
      point = new Restoration(nlp, sampler, survey, merit).from(point, multipliers);
      if (isFeasible(merit)) {
        return Optional.of(landscape.isBlocked(1e3 * lastStep) ? Outcome.STALLED : Outcome.OPTIMAL);
      }
    }
    return adapt(merit, from, settled);
  }

  /** Raises the penalty if the error lags, and ends the run once that no longer helps. */
  private Optional<Outcome> adapt(Merit merit, Point from, boolean settled) {
    double before = merit.error(from);
    double gain = merit.at(from) - merit.at(point);
    // A gain far above the penalty terms shows that the previous search stopped short. Its error
    // then says nothing about the penalty, and a larger one would only narrow the valley.
    boolean catchingUp = gain > 10 * (merit.penaltyAt(from) + merit.penaltyAt(point));
    boolean lagging =
        error > PROGRESS * before && (settled || error > NEARLY_FEASIBLE && !catchingUp);
    idle = lagging && Math.abs(error - before) <= 0.01 * before ? idle + 1 : 0;
    if (lagging && penalty >= LAST_PENALTY || idle >= PATIENCE) {
      return Optional.of(merit.violation(point) > 1e-6 ? infeasible(merit) : Outcome.STALLED);
    }
    if (lagging && iterations > 0) {
      penalty *= PENALTY_GROWTH;
    }
    return Optional.empty();
  }

  private void descend(Landscape landscape, double lastStep) {
    try {
      search.descend(landscape, firstStep, lastStep);
    } catch (Landscape.Escape escape) {
      throw escape.reason;
    } finally {
      point = landscape.best();
    }
  }

  private double negligibleGain(Merit merit) {
    double size = Math.abs(point.objective());
    double scale = merit.objectiveScale();
    // A search can stop well short in a narrow valley, so a loose tolerance is not taken up.
    double tolerance = Math.min(goal.tolerance(), RESOLUTION);
    return tolerance * Math.min(size, scale) + 1e-13 * (size + scale);
  }

  private boolean isFeasible(Merit merit) {
    return merit.violation(point) <= Math.max(goal.tolerance(), RESOLUTION);
  }

  private Outcome infeasible(Merit merit) {
    multipliers = merit.conflict(point);
    return Outcome.INFEASIBLE;
  }

  /** Whether the objective still falls where the constraints hold, rather than levelling off. */
  private boolean isFalling(Merit merit, Point from) {
    double drop = from.objective() - point.objective();
    return point.objective() < 0
        && drop > 1e-3 * Math.abs(from.objective())
        && merit.excess(point) < 1e-3;
  }

  private boolean hasRunAway() {
    double[] x = point.x();
    boolean away = false;
    for (int j = 0; j < x.length; j++) {
      away |=
          Math.abs(x[j]) > RUNAWAY * scaling.nominal()[j]
              && Double.isInfinite(nlp.box().room(j, x[j], x[j]));
    }
    return away;
  }
}
