package org.echelon.numerics.sqp;

import java.util.BitSet;
import java.util.Optional;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Nlp;

/**
 * What the search remembers about one of its two problems: the real one, or in elastic mode the
 * least violation.
 */
final class Phase {
  private static final int ACTIVE_SET_PASSES = 3;
  private static final int MOST_POOR_STEPS = 8;
  private static final double MOST_RADIUS = 1e6;

  private final Nlp nlp;
  private final Curvature curvature;
  private Merit merit;
  private double[] multipliers;
  private boolean cold;
  private BitSet active = new BitSet();
  private double radius = 1;
  private int poorSteps;
  private boolean fine;

  /** A step with the model and the Hessian that it came from. */
  record Proposal(Step step, QuadraticModel model, double[][] curvature) {}

  /** The real problem. */
  Phase(Nlp nlp, Iterate start) {
    this.nlp = nlp;
    int m = nlp.constraints();
    curvature = new Curvature(nlp, start.curvature());
    merit = new Merit(nlp, 1, new double[m]);
    cold = start.multipliers().length != m;
    multipliers = cold ? new double[m] : start.multipliers();
    for (int i = 0; i < m; i++) {
      active.set(i, nlp.isEquality(i) || multipliers[i] != 0);
    }
  }

  /** The least violation, each constraint measured on the scale that it has at this point. */
  Phase(Nlp nlp, Point point) {
    this.nlp = nlp;
    double[] scales = point.rowScales();
    double[] prices = Vectors.of(scales.length, i -> scales[i] > 1e-280 ? 1 / scales[i] : 1);
    double[] constraints = point.values().constraints();
    curvature = new Curvature(nlp, new double[0][]);
    merit = new Merit(nlp, 0, prices);
    multipliers =
        Vectors.of(
            prices.length,
            i -> prices[i] * Math.signum(nlp.excess(i, constraints[i]) * constraints[i]));
  }

  Merit merit() {
    return merit;
  }

  Iterate iterate(double[] x) {
    return new Iterate(x, multipliers, curvature.estimate());
  }

  /** The step for these values of the constraints; empty if their linearization is infeasible. */
  Optional<Proposal> propose(Point point, double[] constraints) {
    double[][] hessian = curvature.at(merit, point, multipliers);
    QuadraticModel model = new QuadraticModel(merit, point, hessian, multipliers, radius);
    Optional<Step> step = model.solve(active, constraints, fine);
    if (cold && step.isPresent()) {
      // The first model knew no multipliers, and so nothing of the constraints' curvature.
      cold = false;
      adopt(step.get());
      return propose(point, constraints);
    }
    for (int pass = 1; pass < ACTIVE_SET_PASSES && step.isPresent(); pass++) {
      if (step.get().active().equals(active) || !model.isConvexified()) {
        break;
      }
      active = step.get().active();
      step = model.solve(active, constraints, fine);
    }
    step.ifPresent(found -> reprice(point, found));
    if (model.isStiffened()
        && (step.isEmpty() || merit.promise(point, step.get().direction()) < -merit.noise(point))) {
      // The stiffness pulled toward the wrong rows. Without it the step is sure to descend.
      step = model.solve(new BitSet(), constraints, false);
      step.ifPresent(found -> reprice(point, found));
    }
    return step.map(found -> new Proposal(found, model, hessian));
  }

  /** Keeps each price above its multiplier (Powell's rule), and high enough for descent. */
  private void reprice(Point point, Step step) {
    if (merit.isElastic()) {
      return;
    }
    double[] scales = point.rowScales();
    double[] needed = Vectors.of(scales.length, i -> 1.5 * Math.abs(step.multipliers()[i]));
    double typical = point.objectiveScale();
    if (typical == 0) {
      typical = Math.max(Vectors.dot(needed, scales), Math.abs(point.objective()));
    }
    double[] prices = new double[scales.length];
    for (int i = 0; i < prices.length; i++) {
      // A constraint that is slack now has no multiplier, yet breaking it must not be free.
      double floor = scales[i] > 1e-280 ? 0.1 * (typical > 0 ? typical : 1) / scales[i] : 0;
      prices[i] = Math.max(Math.max(needed[i], floor), 0.5 * (merit.prices()[i] + needed[i]));
    }
    merit = new Merit(nlp, 1, prices);
    double rise = Vectors.dot(point.slopes().objective(), step.direction());
    double repaid = merit.promise(point, step.direction()) + rise;
    if (repaid > merit.noise(point) && rise > 0.7 * repaid) {
      merit =
          new Merit(
              nlp, 1, Vectors.along(new double[prices.length], rise / (0.7 * repaid), prices));
    }
  }

  /** Takes over a step's multipliers and active rows. */
  void adopt(Step step) {
    multipliers = step.multipliers();
    active = step.active();
  }

  /** Learns from an accepted step, and adapts the move limits as a trust region's. */
  void advance(Point from, Step step, LineSearch.Accepted accepted) {
    double share = accepted.share();
    // Where the estimated Hessian is sound, steps are soon taken whole and need no move limit.
    poorSteps = share < 1 || step.meetsMoveLimit() && radius < 1 ? poorSteps + 1 : 0;
    if (poorSteps % MOST_POOR_STEPS == MOST_POOR_STEPS - 1) {
      curvature.reset();
    }
    curvature.update(merit.weight(), from, accepted.point(), step.multipliers());
    multipliers =
        Vectors.along(multipliers, share, Vectors.along(step.multipliers(), -1, multipliers));
    active = step.active();
    fine |= isDamped(from, step);
    double length = share * from.length(step.direction());
    if (share < 1) {
      radius = Math.min(radius, Math.max(1.5 * length, 0.1 * radius));
    } else if (accepted.ratio() > 0.25 && length > 0.5 * radius) {
      radius = Math.min(MOST_RADIUS, (accepted.ratio() > 0.9 ? 4 : 2) * radius);
    }
  }

  /** Whether it is mostly the Hessian's shift that keeps a step short. */
  boolean isDamped(Point from, Step step) {
    double shifted = Vectors.dot(step.damping(), step.direction());
    return shifted > 0.9 * merit.promise(from, step.direction())
        && from.length(step.direction()) < 1e-3;
  }

  /** Widens the move limits to at least this; false if they were that wide. */
  boolean widen(double least) {
    boolean narrower = radius < least;
    radius = Math.max(radius, least);
    return narrower;
  }

  /** Forgets the estimated Hessian; false if there was none. */
  boolean forgetCurvature() {
    return curvature.reset();
  }
}
