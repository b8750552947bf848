package org.echelon.numerics.direct;

import java.util.Optional;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Scaling;

/**
 * Finds, from values alone, a size for each variable that starts at zero and was given none: the
 * distance, to a power of ten, over which it changes some function by that function's own size.
 */
final class NominalSizes {
  private static final int DECADES = 8;

  private final Sampler sampler;
  private final Box box;
  private final Point start;

  private NominalSizes(Sampler sampler, Box box, Point start) {
    this.sampler = sampler;
    this.box = box;
    this.start = start;
  }

  static Scaling refine(Scaling given, Sampler sampler, Point start) {
    Box box = given.box();
    NominalSizes sizes = new NominalSizes(sampler, box, start);
    double[] nominal = given.nominal();
    double[] fallback = Scaling.declared(box, start.x()).nominal();
    return new Scaling(
        box,
        Vectors.of(
            nominal.length,
            j ->
                start.x()[j] == 0 && nominal[j] == fallback[j]
                    ? sizes.reach(j, nominal[j])
                    : nominal[j]));
  }

  private double reach(int j, double guess) {
    double change = relativeChange(j, guess);
    boolean shrink = change >= 1;
    double distance = guess;
    for (int i = 0; i < DECADES && !Double.isNaN(change); i++) {
      double next = shrink ? distance / 10 : Math.min(distance * 10, box.width(j));
      if (next == distance) {
        return distance;
      }
      change = relativeChange(j, next);
      if (shrink ? change < 1 : change >= 1) {
        return Math.max(distance, next);
      }
      distance = next;
    }
    return guess;
  }

  /** The largest change among the functions that have a size; NaN if they are undefined. */
  private double relativeChange(int j, double distance) {
    Optional<Point> moved = sampler.beside(start, j, box.inward(j, 0) * distance);
    if (moved.isEmpty()) {
      return Double.NaN;
    }
    double most = share(moved.get().objective() - start.objective(), start.objective());
    double[] sizes = start.values().sizes();
    for (int i = 0; i < sizes.length; i++) {
      most = Math.max(most, share(moved.get().constraint(i) - start.constraint(i), sizes[i]));
    }
    return most;
  }

  private static double share(double change, double size) {
    return size == 0 ? 0 : Math.abs(change / size);
  }
}
