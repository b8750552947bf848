package org.echelon.numerics.direct;

import java.util.Optional;
import java.util.Random;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Nlp;

/** The only way to a program's values: within its box, and within a budget. */
final class Sampler {
  private static final int START_TRIES = 300;
  private static final long SEED = 2009;

  private final Nlp nlp;
  private int left;

  /** The budget is used up. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  Sampler(Nlp nlp, int budget) {
    this.nlp = nlp;
    left = budget;
  }

  /** The nearest point of the box, unless the program is undefined there. */
  Optional<Point> at(double[] x) {
    if (left <= 0) {
      throw new Exhausted();
    }
    left--;
    double[] inside = nlp.box().project(x);
    return nlp.values(inside).map(values -> new Point(inside, values));
  }

  /** The point with one variable moved, unless that cannot move or the point is undefined. */
  Optional<Point> beside(Point center, int j, double step) {
    double[] x = center.x().clone();
    x[j] = Vectors.clamp(x[j] + step, nlp.box().lower()[j], nlp.box().upper()[j]);
    return x[j] == center.x()[j] ? Optional.empty() : at(x);
  }

  /** The start if it is defined, else the first defined point of an ever wider scatter. */
  Optional<Point> near(double[] start, double[] sizes) {
    Box box = nlp.box();
    Random random = new Random(SEED);
    Optional<Point> found = at(start);
    for (int i = 0; i < START_TRIES && found.isEmpty(); i++) {
      double growth = Math.pow(10, 10.0 * i / START_TRIES - 2);
      double[] x = new double[start.length];
      for (int j = 0; j < x.length; j++) {
        double low = Math.max(box.lower()[j], start[j] - growth * sizes[j]);
        double high = Math.min(box.upper()[j], start[j] + growth * sizes[j]);
        x[j] = low + random.nextDouble() * (high - low);
      }
      found = at(x);
    }
    return found;
  }
}
