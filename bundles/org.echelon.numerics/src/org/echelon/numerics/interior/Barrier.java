package org.echelon.numerics.interior;

import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.sparse.Team;

/**
 * A program in scaled units, with slacks and a logarithmic barrier, and a primal-dual point in it.
 */
final class Barrier {
  /** A slope toward the only bound keeps a variable that nothing else holds from drifting away. */
  private static final double DAMPING = 1e-5;

  private static final double STEEPEST = 10;

  final NewtonSystem system;
  final Team team;
  final int n;
  final int size;
  final double[] lower;
  final double[] upper;

  /** The multipliers of the bounds. */
  final double[] below;

  final double[] above;

  /** Zero for each variable, then the constraints' multipliers. */
  final double[] y;

  /** The objective's scaled gradient; zero for the slacks. */
  final double[] gradient;

  /** The gradient of Σ y · residual. */
  final double[] reactions;

  /** Each variable's unit, or 0 if it is fixed; then each constraint's factor. */
  final double[] scales;

  Primal point;
  Primal trial;
  double weight = 1;
  int bounds;
  private final double[] multipliers;

  Barrier(NewtonSystem system, double[] units) {
    this.system = system;
    team = system.team;
    SparseProgram program = system.program;
    n = units.length;
    int m = program.constraints();
    size = n + m;
    lower = new double[size];
    upper = new double[size];
    below = new double[size];
    above = new double[size];
    y = new double[size];
    gradient = new double[size];
    reactions = new double[size];
    scales = Vectors.filled(size, 1);
    multipliers = new double[m];
    point = new Primal(n, m);
    trial = new Primal(n, m);
    Box box = program.box();
    for (int k = 0; k < size; k++) {
      if (k >= n) {
        upper[k] = program.isEquality(k - n) ? 0 : Double.POSITIVE_INFINITY;
      } else if (box.width(k) > 0 && box.width(k) >= 1e-13 * Math.abs(box.lower()[k])) {
        scales[k] = units[k];
        lower[k] = box.lower()[k] / units[k];
        upper[k] = box.upper()[k] / units[k];
      } else {
        scales[k] = 0;
      }
      bounds += (hasLower(k) ? 1 : 0) + (hasUpper(k) ? 1 : 0);
    }
  }

  boolean isFree(int k) {
    return lower[k] < upper[k];
  }

  boolean hasLower(int k) {
    return lower[k] > Double.NEGATIVE_INFINITY && lower[k] < upper[k];
  }

  boolean hasUpper(int k) {
    return upper[k] < Double.POSITIVE_INFINITY && lower[k] < upper[k];
  }

  /** The barrier's slope in one unknown, for μ = 1. */
  double slope(int k) {
    double w = point.w[k];
    return (hasLower(k) ? DAMPING - 1 / (w - lower[k]) : 0)
        + (hasUpper(k) ? 1 / (upper[k] - w) - DAMPING : 0);
  }

  /** The barrier function. */
  double merit(Primal at, double mu) {
    return weight * at.objective + mu * at.barrier;
  }

  /**
   * Scales each constraint to a slope of 1, and the objective likewise; false if undefined here.
   */
  boolean calibrate() {
    if (!evaluate(point) || !differentiate(1)) {
      return false;
    }
    double steepest =
        team.max(
            n,
            (from, to) -> {
              double most = 0;
              for (int j = from; j < to; j++) {
                most =
                    Math.max(
                        most, Math.max(Math.abs(gradient[j]), 0.1 * system.matrix.largest(j, n)));
              }
              return most;
            });
    weight = steepest > 1e-280 ? STEEPEST / steepest : 1;
    for (int k = n; k < size; k++) {
      double slope = Math.max(system.matrix.largest(k, n), 1e-2 * point.sizes[k - n]);
      scales[k] = slope > 1e-280 ? 1 / slope : 1;
    }
    return true;
  }

  /** Evaluates the program at a point's unknowns, and tells whether it is defined. */
  boolean evaluate(Primal at) {
    Box box = system.program.box();
    team.sum(
        n,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            at.x[j] = Vectors.clamp(at.w[j] * scales[j], box.lower()[j], box.upper()[j]);
          }
          return 0;
        });
    at.objective = system.program.values(at.x, at.constraints, at.sizes);
    measure(at);
    return Double.isFinite(at.objective);
  }

  /** Sums a point's residuals and barrier terms. */
  void measure(Primal at) {
    at.infeasibility =
        team.sum(
            size - n,
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                at.residuals[i] = at.constraints[i] * scales[n + i] + at.w[n + i];
                sum += Math.abs(at.residuals[i]);
              }
              return sum;
            });
    at.barrier = team.sum(size, (from, to) -> barrier(at.w, from, to));
  }

  // One logarithm for a run of factors, since they are the dearest part.
  private double barrier(double[] w, int from, int to) {
    double sum = 0;
    double product = 1;
    for (int k = from; k < to; k++) {
      double down = hasLower(k) ? w[k] - lower[k] : 1;
      double up = hasUpper(k) ? upper[k] - w[k] : 1;
      product *= down * up;
      sum += hasLower(k) == hasUpper(k) ? 0 : DAMPING * down * up;
      if (product < 1e-150 || product > 1e150) {
        sum -= Math.log(product);
        product = 1;
      }
    }
    return sum - Math.log(product);
  }

  /**
   * Loads the Newton equations at the point, with this share of the objective; false if undefined.
   */
  boolean differentiate(double share) {
    for (int k = n; k < size; k++) {
      multipliers[k - n] = y[k] * scales[k];
    }
    system.program.derivatives(point.x, share * weight, multipliers, gradient, system.entries);
    return system.matrix.load(system.entries, scales, team)
        && Double.isFinite(
            team.sum(
                size,
                (from, to) -> {
                  double sum = 0;
                  for (int k = from; k < to; k++) {
                    gradient[k] =
                        k >= n || scales[k] == 0 ? 0 : share * weight * scales[k] * gradient[k];
                    reactions[k] = k < n ? system.matrix.times(k, y) : y[k];
                    sum += gradient[k];
                  }
                  return sum;
                }));
  }

  /** The largest slope of the Lagrangian. */
  double dualError() {
    return team.max(
        size,
        (from, to) -> {
          double most = 0;
          for (int k = from; k < to; k++) {
            most =
                isFree(k)
                    ? Math.max(most, Math.abs(gradient[k] + reactions[k] - below[k] + above[k]))
                    : most;
          }
          return most;
        });
  }

  /** The largest distance of a bound's slack times its multiplier from μ. */
  double centringError(double mu) {
    return team.max(
        size,
        (from, to) -> {
          double most = 0;
          for (int k = from; k < to; k++) {
            most =
                hasLower(k)
                    ? Math.max(most, Math.abs(below[k] * (point.w[k] - lower[k]) - mu))
                    : most;
            most =
                hasUpper(k)
                    ? Math.max(most, Math.abs(above[k] * (upper[k] - point.w[k]) - mu))
                    : most;
          }
          return most;
        });
  }

  /** What the slacks and the residuals are worth in the scaled objective. */
  double gap() {
    return team.sum(
        size,
        (from, to) -> {
          double sum = 0;
          for (int k = from; k < to; k++) {
            sum += hasLower(k) ? below[k] * (point.w[k] - lower[k]) : 0;
            sum += hasUpper(k) ? above[k] * (upper[k] - point.w[k]) : 0;
            sum += k < n ? 0 : Math.abs(y[k] * point.residuals[k - n]);
          }
          return sum;
        });
  }

  /** Sets each bound's multiplier to what μ asks of it, up to a limit. */
  void centre(double mu, double most) {
    for (int k = 0; k < size; k++) {
      below[k] = hasLower(k) ? Math.min(most, mu / (point.w[k] - lower[k])) : 0;
      above[k] = hasUpper(k) ? Math.min(most, mu / (upper[k] - point.w[k])) : 0;
    }
  }

  /** Makes the trial the point. */
  void swap() {
    Primal old = point;
    point = trial;
    trial = old;
  }
}
