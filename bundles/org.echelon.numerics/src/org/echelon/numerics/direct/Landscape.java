package org.echelon.numerics.direct;

import java.util.Optional;
import java.util.stream.IntStream;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Scaling;

/**
 * A merit function as a search sees it: over the free variables only, finite everywhere, 0 at the
 * origin, and changing by about 1 over a unit step along any axis. It remembers its best point.
 */
final class Landscape {
  /** One search moves a variable by at most this multiple of its magnitude. */
  private static final double FENCE = 1e3;

  /** Heights beyond this grow logarithmically, so that a model can square them. */
  private static final double TALL = 1e9;

  private final Sampler sampler;
  private final Merit merit;
  private final Box box;
  private final Point origin;
  private final int[] free;
  private final double[] units;
  private final Box range;
  private final double base;
  private final double heightUnit;
  private Point best;
  private double[] bestPosition;
  private double bestHeight;
  private double[] latest;
  private double[] lastUndefined = {};

  /** Carries an exception past the handlers of a search, its own and its library's. */
  static final class Escape extends RuntimeException {
    private static final long serialVersionUID = 1;

    final RuntimeException reason;

    Escape(RuntimeException reason) {
      super(null, reason, false, false);
      this.reason = reason;
    }
  }

  Landscape(Sampler sampler, Merit merit, Point origin, Survey survey, Scaling scaling) {
    this.sampler = sampler;
    this.merit = merit;
    this.origin = origin;
    box = scaling.box();
    free = IntStream.range(0, box.size()).filter(j -> survey.size(j) > 0).toArray();
    base = merit.at(origin);
    heightUnit = Survey.STEP * merit.objectiveScale();
    units = new double[free.length];
    range = new Box(new double[free.length], new double[free.length]);
    double[] magnitudes = scaling.sizes(origin.x(), 1);
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      // Taking each change for curvature equalizes the diagonal of the Hessian near a minimum.
      double steps = Math.sqrt(heightUnit / survey.change(merit::at, j));
      double unit = Survey.STEP * survey.size(j) * Math.max(1e-8, steps);
      units[k] = Math.min(unit, magnitudes[j] / 4);
      double fence = FENCE * magnitudes[j];
      range.lower()[k] = Math.max(-fence, box.lower()[j] - origin.x()[j]) / units[k];
      range.upper()[k] = Math.min(fence, box.upper()[j] - origin.x()[j]) / units[k];
    }
    best = origin;
    bestPosition = new double[free.length];
    latest = bestPosition;
  }

  /** Where a search may go. It holds the origin, and each side is at least 4 long. */
  Box range() {
    return range;
  }

  /** The height at the nearest position within the range. */
  double height(double[] position) {
    double[] z = range.project(position);
    latest = z;
    Optional<Point> point = Vectors.isFinite(z) ? sample(z) : Optional.empty();
    double height = point.map(p -> (merit.at(p) - base) / heightUnit).orElse(Double.NaN);
    if (!Double.isFinite(height)) {
      // A gentle rise turns the search back without wrecking its model of the surroundings.
      lastUndefined = z;
      double distance = Vectors.isFinite(z) ? distance(z, bestPosition) : 1;
      return tamed(bestHeight) + distance * (1 + distance);
    }
    if (height < bestHeight) {
      best = point.orElseThrow();
      bestPosition = z;
      bestHeight = height;
    }
    return tamed(height);
  }

  /** The difference in height that rounding can cause. */
  double noise() {
    return 32 * Math.ulp(Math.abs(base) + merit.objectiveScale()) / heightUnit;
  }

  Point best() {
    return best;
  }

  double[] bestPosition() {
    return bestPosition;
  }

  /** How far the latest sample lies from the best point. */
  double scatter() {
    return distance(latest, bestPosition);
  }

  /** How far the best point is from the origin. */
  double travel() {
    return Vectors.largest(bestPosition);
  }

  /** Whether the search ended against undefined points, which may hide a way further down. */
  boolean isBlocked(double distance) {
    return lastUndefined.length > 0 && distance(lastUndefined, bestPosition) <= distance;
  }

  private Optional<Point> sample(double[] z) {
    if (Vectors.largest(z) == 0) {
      return Optional.of(origin);
    }
    double[] x = origin.x().clone();
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      // The ends of the range are compared unscaled, so that a bound is met exactly.
      if (z[k] <= (box.lower()[j] - x[j]) / units[k]) {
        x[j] = box.lower()[j];
      } else if (z[k] >= (box.upper()[j] - x[j]) / units[k]) {
        x[j] = box.upper()[j];
      } else {
        x[j] += z[k] * units[k];
      }
    }
    try {
      return sampler.at(x);
    } catch (RuntimeException e) {
      throw new Escape(e);
    }
  }

  private static double distance(double[] a, double[] b) {
    return Vectors.largest(Vectors.along(a, -1, b));
  }

  private static double tamed(double height) {
    double size = Math.abs(height);
    return size <= TALL ? height : Math.copySign(TALL * (1 + Math.log(size / TALL)), height);
  }
}
