package org.echelon.numerics.nlp;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;

/**
 * The sizes of variables and constraints. Each is derived from the problem alone and changes with
 * its units, so that nothing measured against it does.
 *
 * @param nominal each variable's usual size, for when its value is near zero
 */
public record Scaling(Box box, double[] nominal) {
  private static final double GOLDEN_RATIO = 1.618033988749895;

  /** Sizes from the values and ranges alone, which is all that is known before differencing. */
  public static Scaling declared(Box box, double[] x) {
    return new Scaling(
        box,
        Vectors.of(
            x.length,
            j -> {
              boolean ranged = box.width(j) > 0 && box.width(j) < Double.POSITIVE_INFINITY;
              return x[j] == 0 ? (ranged ? Math.min(1, box.width(j)) : 1) : Math.abs(x[j]);
            }));
  }

  /**
   * Sizes from a start where the program is defined. A variable that starts at zero gets the
   * shortest distance over which it changes some function by that function's own size.
   */
  public static Scaling at(Nlp nlp, double[] x) {
    Box box = nlp.box();
    Scaling declared = declared(box, x);
    double[] nominal = Vectors.of(x.length, j -> Math.abs(x[j]));
    if (Arrays.stream(nominal).allMatch(size -> size > 0)) {
      return declared;
    }
    Values values = nlp.values(x).orElseThrow();
    Slopes slopes = nlp.slopes(x, declared.differencing(x, false));
    double[] curvature = new double[x.length];
    if (nlp.isExact()) {
      nlp.hessian(x, 1, new double[nlp.constraints()], (i, j, h) -> curvature[i] += i == j ? h : 0);
    }
    SparseVector gradient =
        new SparseVector(IntStream.range(0, x.length).toArray(), slopes.objective());
    boolean learnt = true;
    while (learnt) {
      double[] reach = Vectors.filled(x.length, Double.POSITIVE_INFINITY);
      double size = Math.max(Math.abs(values.objective()), gradient.largest(nominal));
      shorten(reach, gradient, size);
      for (int i = 0; i < nlp.constraints(); i++) {
        SparseVector row = slopes.constraints()[i];
        shorten(reach, row, Math.max(values.sizes()[i], row.largest(nominal)));
      }
      learnt = false;
      for (int j = 0; j < x.length; j++) {
        double bend = Math.abs(curvature[j]);
        double slope = Math.abs(slopes.objective()[j]);
        shorten(reach, j, slope > 0 ? slope / bend : Math.sqrt(size / bend));
        shorten(reach, j, box.width(j));
        if (nominal[j] == 0 && Double.isFinite(reach[j])) {
          nominal[j] = reach[j];
          learnt = true;
        }
      }
    }
    return new Scaling(box, Vectors.of(x.length, j -> nominal[j] > 0 ? nominal[j] : 1));
  }

  private static void shorten(double[] reach, SparseVector row, double size) {
    for (int k = 0; k < row.indices().length; k++) {
      shorten(reach, row.indices()[k], size / Math.abs(row.values()[k]));
    }
  }

  private static void shorten(double[] reach, int j, double distance) {
    if (distance > 0 && distance < reach[j]) {
      reach[j] = distance;
    }
  }

  /** The scaling for x, if some variable is far below its nominal size there and is not zero. */
  public Optional<Scaling> shrunkTo(double[] x) {
    double[] shrunk =
        Vectors.of(
            x.length,
            j -> x[j] != 0 && Math.abs(x[j]) < 1e-3 * nominal[j] ? Math.abs(x[j]) : nominal[j]);
    return Arrays.equals(shrunk, nominal)
        ? Optional.empty()
        : Optional.of(new Scaling(box, shrunk));
  }

  /** Each variable's magnitude, at least this share of its nominal size and at most its range. */
  public double[] sizes(double[] x, double share) {
    return Vectors.of(
        x.length, j -> Math.min(box.width(j), Math.max(Math.abs(x[j]), share * nominal[j])));
  }

  /**
   * The radius of the neighbourhood of x: a thousandth of each variable's magnitude.
   *
   * @param floor the share of its nominal size that a variable near zero counts as
   */
  public double[] neighbourhood(double[] x, double floor) {
    double[] sizes = sizes(x, floor);
    return Vectors.of(x.length, j -> 1e-3 * sizes[j]);
  }

  /**
   * How much the objective varies within a radius of x, which stands in for its magnitude at an
   * optimum near zero. It is measured, since derivatives overstate it near a singularity.
   */
  public double variation(Nlp nlp, double[] x, double objective, double[] radius) {
    for (int side = 1; side >= -1; side -= 2) {
      Optional<Values> values = nlp.values(probe(x, radius, side));
      if (values.isPresent()) {
        return Math.abs(values.get().objective() - objective);
      }
    }
    return 0;
  }

  /**
   * The floor for a {@link #neighbourhood}. Nominal sizes come from the start, which may be far
   * away, so they count only where the objective itself vanishes beside what is left to gain.
   */
  public static double floor(double objective, double gain) {
    return Math.abs(objective) <= 10 * gain ? 1e-4 : 0;
  }

  /** A point with every variable moved inward by about this share of its radius. */
  public double[] probe(double[] x, double[] radius, double share) {
    // Unequal shares keep the changes of like terms from cancelling.
    return box.project(
        Vectors.of(
            x.length,
            j ->
                x[j]
                    + share
                        * (0.5 + 0.5 * (j * GOLDEN_RATIO % 1))
                        * box.inward(j, x[j])
                        * radius[j]));
  }

  /** The differencing steps that suit x. */
  public Differencing differencing(double[] x, boolean central) {
    return new Differencing(sizes(x, 1e-4), central);
  }

  /**
   * Each constraint's own scale: its largest term, or the change that a variable's magnitude makes
   * in it, which still tells something where the terms are hidden in a bracket that cancels.
   */
  public double[] constraintScales(double[] x, Values values, Slopes slopes) {
    double[] sizes = sizes(x, 1e-3);
    return Vectors.of(
        values.sizes().length,
        i -> Math.max(values.sizes()[i], slopes.constraints()[i].largest(sizes)));
  }

  /** Each constraint's excess, on the stricter of its own scale and the reported one. */
  public double[] violations(Nlp nlp, double[] x, Values values, Slopes slopes) {
    double[] scales = constraintScales(x, values, slopes);
    return Vectors.of(
        scales.length,
        i -> {
          double excess = nlp.excess(i, values.constraints()[i]);
          return excess == 0 ? 0 : excess / Math.min(scales[i], Math.max(1, values.sizes()[i]));
        });
  }
}
