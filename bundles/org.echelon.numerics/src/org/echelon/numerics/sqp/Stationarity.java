package org.echelon.numerics.sqp;

import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Scaling;

/**
 * Judges from a step how much is still to be gained, in a way that no choice of units affects.
 *
 * @param lenient whether a constant in the objective counts toward its magnitude; while steps still
 *     help it does not, so that it cannot hide a design that is moving
 */
record Stationarity(
    Nlp nlp, Scaling scaling, Point point, Step step, double[][] curvature, boolean lenient) {
  /** A slope that only a move limit stops is taken to go on for this many sizes. */
  private static final double HORIZON = 1e4;

  /** Whether the gain that is left is within this share of the objective's magnitude. */
  boolean isWithin(double share) {
    double rounding = 0;
    for (int i = 0; i < point.rowScales().length; i++) {
      rounding += Point.ROUNDING * Math.abs(step.multipliers()[i]) * point.rowScales()[i];
    }
    return isSmall(Math.max(0, gain() - rounding), Math.max(share, Point.ROUNDING));
  }

  /**
   * Whether the Lagrangian's gradient is within this share. An estimated Hessian that is too large
   * promises too little, so differenced runs are judged by this too.
   */
  boolean isLevel(double share) {
    double[] gradient = point.slopes().ofLagrangian(1, step.multipliers());
    double sum = complementarity();
    for (int j = 0; j < gradient.length; j++) {
      sum += Math.abs(step.bounds()[j] * step.direction()[j]);
      double slope = gradient[j] + step.bounds()[j];
      double room = nlp.box().room(j, point.x()[j], -slope);
      double size = point.sizes()[j];
      sum += Math.abs(slope) * (Double.isFinite(room) ? Math.min(room, 10 * size) : size);
    }
    return point.objectiveScale() == 0 || isSmall(sum, share);
  }

  private boolean isSmall(double amount, double share) {
    double varying = lenient ? Double.POSITIVE_INFINITY : variation(point.sizes(), true);
    double magnitude = Math.min(Math.abs(point.objective()), varying);
    // Where no step helps, rounding may hide the objective's variation close to the design.
    double floor = Scaling.floor(point.objective(), amount) * (lenient ? 1e3 : 1);
    double[] radius = scaling.neighbourhood(point.x(), floor);
    double nearby = variation(radius, false);
    boolean worthMeasuring =
        nlp.isExact() ? amount <= share * nearby : magnitude < nearby || lenient;
    return amount <= share * magnitude
        || worthMeasuring
            && amount <= share * scaling.variation(nlp, point.x(), point.objective(), radius);
  }

  private double complementarity() {
    double sum = 0;
    for (int i = 0; i < point.rowScales().length; i++) {
      sum += Math.abs(step.multipliers()[i] * point.values().constraints()[i]);
    }
    return sum;
  }

  private double gain() {
    if (point.objectiveScale() == 0) {
      return 0;
    }
    double descent = Math.abs(Vectors.dot(point.slopes().objective(), step.direction()));
    return Math.max(descent, complementarity()) + beyondMoveLimits(nlp, point, step);
  }

  /** What the slopes that only move limits stop could still yield. */
  static double beyondMoveLimits(Nlp nlp, Point point, Step step) {
    double sum = 0;
    for (int j = 0; j < point.x().length; j++) {
      double pull = step.moveLimits()[j];
      double room = nlp.box().room(j, point.x()[j], pull);
      sum += Math.abs(pull) * Math.min(room, HORIZON * point.sizes()[j]);
    }
    return sum;
  }

  private double variation(double[] radii, boolean downhill) {
    double sum = 0;
    for (int j = 0; j < radii.length; j++) {
      double slope = point.slopes().objective()[j];
      boolean held = downhill && slope != 0 && nlp.box().room(j, point.x()[j], -slope) == 0;
      double radius = held ? 0 : radii[j];
      sum += (Math.abs(slope) + 0.5 * Math.abs(curvature[j][j]) * radius) * radius;
    }
    return sum;
  }
}
