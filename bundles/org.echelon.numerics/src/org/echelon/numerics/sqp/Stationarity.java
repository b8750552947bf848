package org.echelon.numerics.sqp;

import java.util.stream.IntStream;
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
    for (int j = 0; j < point.x().length; j++) {
      double slope = Math.abs(point.slopes().objective()[j]);
      rounding += slope * Math.min(Math.abs(step.direction()[j]), 4 * Math.ulp(point.x()[j]));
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
    double objective = Math.abs(point.objective());
    if (!lenient) {
      return amount <= share * Math.min(objective, variation()) || hasVanished();
    }
    // At an optimum of zero, the objective and the gain are both noise beside the variation.
    return amount <= share * objective
        || Math.max(objective, (nlp.isExact() ? 1e-4 : 1e-8) * amount)
            <= (nlp.isExact() ? Math.min(share, 1e-6) : 1e-11)
                * scaling.variation(nlp, point.x(), step.direction(), 0.1);
  }

  /** Whether the step moves nothing but the last digits, or variables that are as good as zero. */
  private boolean hasVanished() {
    double[] x = point.x();
    return !step.meetsMoveLimit()
        && IntStream.range(0, x.length)
            .allMatch(
                j -> {
                  double move = Math.abs(step.direction()[j]);
                  double zero = Point.ROUNDING * point.sizes()[j];
                  return move <= 4 * Math.ulp(x[j])
                      || Math.abs(x[j]) + move <= zero
                          && curvature[j][j] > 0
                          && point.slopes().objective()[j] * x[j] >= 0;
                });
  }

  /** What the slopes that only the Hessian's shift holds back could yield over their sizes. */
  private double damped() {
    double sum = 0;
    for (int j = 0; j < point.x().length; j++) {
      sum += Math.abs(step.damping()[j]) * point.sizes()[j];
    }
    return point.length(step.direction()) > Point.ROUNDING ? sum : 0;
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
    return Math.max(descent, complementarity()) + beyondMoveLimits(nlp, point, step) + damped();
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

  /** How much the variables that are free to go downhill change the objective over their sizes. */
  private double variation() {
    double sum = 0;
    for (int j = 0; j < point.x().length; j++) {
      double slope = point.slopes().objective()[j];
      boolean held = slope != 0 && nlp.box().room(j, point.x()[j], -slope) == 0;
      double size = held ? 0 : point.sizes()[j];
      sum += (Math.abs(slope) + 0.5 * Math.abs(curvature[j][j]) * size) * size;
    }
    return sum;
  }
}
