package org.echelon.numerics.nlp;

import java.util.Optional;
import java.util.Random;
import org.echelon.numerics.linear.Vectors;

/** Finds, near a point where a program or its slope is undefined, one where they are defined. */
public final class Nudge {
  private static final double[] SHARES = {0.01, 0.1, 0.5};
  private static final int RANDOM_TRIES = 300;
  private static final long SEED = 1982;

  private Nudge() {}

  /** The start itself if it will do, else the first point further inward that does. */
  public static Optional<double[]> inward(Nlp nlp, double[] start) {
    Box box = nlp.box();
    double[] x = box.project(start);
    if (isUsable(nlp, x)) {
      return Optional.of(x);
    }
    // Singularities sit mostly on bounds and at zero, so the variables there move first.
    for (boolean all : new boolean[] {false, true}) {
      for (double share : SHARES) {
        double[] moved = x.clone();
        for (int j = 0; j < x.length; j++) {
          if (all || x[j] == 0 || x[j] == box.lower()[j] || x[j] == box.upper()[j]) {
            moved[j] += box.inward(j, x[j]) * share * span(box, x, j, 1);
          }
        }
        moved = box.project(moved);
        if (isUsable(nlp, moved)) {
          return Optional.of(moved);
        }
      }
    }
    Random random = new Random(SEED);
    for (int i = 0; i < RANDOM_TRIES; i++) {
      double growth = Math.pow(10, 12.0 * i / RANDOM_TRIES - 2);
      double[] moved = new double[x.length];
      for (int j = 0; j < x.length; j++) {
        double reach = span(box, x, j, growth) * Math.min(1, growth);
        double low = Math.max(box.lower()[j], x[j] - reach);
        double high = Math.min(box.upper()[j], x[j] + reach);
        moved[j] = low + random.nextDouble() * (high - low);
      }
      moved = box.project(moved);
      if (isUsable(nlp, moved)) {
        return Optional.of(moved);
      }
    }
    return Optional.empty();
  }

  /**
   * The slopes at x. Where one is infinite on a bound, as that of a square root, they are those of
   * a point just inside.
   */
  public static Optional<Slopes> slopes(Nlp nlp, double[] x, Differencing differencing) {
    Slopes slopes = nlp.slopes(x, differencing);
    if (!slopes.isFinite()) {
      Box box = nlp.box();
      double[] inside =
          box.project(
              Vectors.of(
                  x.length, j -> x[j] + 1e-13 * box.inward(j, x[j]) * differencing.scales()[j]));
      if (nlp.values(inside).isPresent()) {
        slopes = nlp.slopes(inside, differencing);
      }
    }
    return slopes.isFinite() ? Optional.of(slopes) : Optional.empty();
  }

  private static double span(Box box, double[] x, int j, double growth) {
    return Double.isFinite(box.width(j))
        ? box.width(j)
        : Math.max(1, growth) * (x[j] == 0 ? 1 : Math.abs(x[j]));
  }

  private static boolean isUsable(Nlp nlp, double[] x) {
    return nlp.values(x).isPresent()
        && nlp.slopes(x, Scaling.declared(nlp.box(), x).differencing(x, false)).isFinite();
  }
}
