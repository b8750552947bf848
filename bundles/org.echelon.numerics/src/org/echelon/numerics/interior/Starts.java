package org.echelon.numerics.interior;

import org.echelon.numerics.linear.Vectors;

/** Puts a barrier problem's first point strictly within its bounds. */
final class Starts {
  private static final double PUSH = 1e-2;

  private Starts() {}

  /** A start that knows no multipliers; false if the program is undefined at and near it. */
  static boolean cold(Barrier s, double[] x, double mu) {
    double share = Math.min(PUSH, Math.sqrt(mu));
    boolean defined = false;
    for (double push = share; !defined && push > 1e-9 * share; push *= 1e-2) {
      place(s, x, push);
      defined = s.calibrate();
    }
    for (int k = s.n; k < s.size; k++) {
      s.point.w[k] = s.isFree(k) ? Math.max(share, -s.point.constraints[k - s.n] * s.scales[k]) : 0;
    }
    s.measure(s.point);
    s.centre(10 * mu, 1);
    System.arraycopy(s.below, s.n, s.y, s.n, s.size - s.n);
    return defined;
  }

  /** Calibrates at a point that may lie on bounds, and takes these multipliers. */
  static boolean warm(Barrier s, double[] x, double[] multipliers) {
    place(s, x, 1e-15);
    if (!s.calibrate()) {
      return false;
    }
    for (int k = s.n; k < s.size; k++) {
      s.y[k] = s.weight * multipliers[k - s.n] / s.scales[k];
      s.point.w[k] = s.isFree(k) ? -s.point.constraints[k - s.n] * s.scales[k] : 0;
    }
    return s.differentiate(1);
  }

  /**
   * Gives each bound the multiplier that balances its unknown, and at least μ for their product.
   */
  static boolean balance(Barrier s, double mu) {
    s.team.sum(s.size, (from, to) -> balance(s, mu, from, to));
    return s.evaluate(s.point);
  }

  private static double balance(Barrier s, double mu, int from, int to) {
    double[] w = s.point.w;
    for (int k = from; k < to; k++) {
      double pull = s.gradient[k] + s.reactions[k];
      double room = PUSH * (s.upper[k] - s.lower[k]);
      if (s.hasLower(k)) {
        w[k] =
            Math.max(
                Math.nextUp(s.lower[k]),
                Math.max(
                    w[k], s.lower[k] + Math.min(room, 0.1 * mu / Math.max(pull, Math.sqrt(mu)))));
      }
      if (s.hasUpper(k)) {
        w[k] =
            Math.min(
                Math.nextDown(s.upper[k]),
                Math.min(
                    w[k], s.upper[k] - Math.min(room, 0.1 * mu / Math.max(-pull, Math.sqrt(mu)))));
      }
      s.below[k] = s.hasLower(k) ? Math.max(pull, mu / (w[k] - s.lower[k])) : 0;
      s.above[k] = s.hasUpper(k) ? Math.max(-pull, mu / (s.upper[k] - w[k])) : 0;
    }
    return 0;
  }

  private static void place(Barrier s, double[] x, double push) {
    for (int j = 0; j < s.n; j++) {
      double w = s.isFree(j) ? x[j] / s.scales[j] : 0;
      double gap = push * Math.min(Math.max(1, Math.abs(w)), s.upper[j] - s.lower[j]);
      s.point.w[j] =
          s.isFree(j)
              ? Vectors.clamp(w, Math.nextUp(s.lower[j] + gap), Math.nextDown(s.upper[j] - gap))
              : 0;
    }
  }
}
