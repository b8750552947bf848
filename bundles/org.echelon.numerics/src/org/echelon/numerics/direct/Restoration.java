package org.echelon.numerics.direct;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echelon.numerics.linear.Cholesky;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nlp;

/**
 * Moves a nearly feasible point onto its active constraints by the chord method. Comparing merits
 * places a point only to the square root of rounding; solving c = 0 places it to rounding.
 */
final class Restoration {
  private static final int STEPS = 4;

  /** Keeps the normal equations definite when constraints are dependent. */
  private static final double DAMPING = 1e-10;

  private final Nlp nlp;
  private final Sampler sampler;
  private final Survey survey;
  private final Merit merit;

  Restoration(Nlp nlp, Sampler sampler, Survey survey, Merit merit) {
    this.nlp = nlp;
    this.sampler = sampler;
    this.survey = survey;
    this.merit = merit;
  }

  /** A point that is no less feasible than the start. */
  Point from(Point start, double[] multipliers) {
    Point point = start;
    for (int i = 0; i < STEPS && merit.violation(point) > 1e-14; i++) {
      double violation = merit.violation(point);
      Optional<Point> next =
          step(point, multipliers).flatMap(sampler::at).filter(p -> merit.violation(p) < violation);
      if (next.isEmpty()) {
        break;
      }
      point = next.get();
    }
    return point;
  }

  /** The shortest step d with A d = −c, which is −Aᵀ (A Aᵀ)⁻¹ c; variables on a bound stay. */
  private Optional<double[]> step(Point point, double[] multipliers) {
    int[] active =
        IntStream.range(0, multipliers.length)
            .filter(i -> nlp.isEquality(i) || multipliers[i] > 0 || point.constraint(i) > 0)
            .toArray();
    double[] x = point.x();
    double[] sizes =
        Vectors.of(
            x.length,
            j -> x[j] > nlp.box().lower()[j] && x[j] < nlp.box().upper()[j] ? survey.size(j) : 0);
    double[][] rows = new double[active.length][];
    Arrays.setAll(rows, r -> row(active[r], sizes));
    double[][] normal = new double[rows.length][];
    Arrays.setAll(normal, r -> Vectors.of(rows.length, s -> Vectors.dot(rows[r], rows[s])));
    double[] residuals =
        Vectors.of(rows.length, r -> point.constraint(active[r]) / merit.scale(active[r]));
    return Cholesky.of(normal, DAMPING)
        .map(factors -> factors.solve(residuals))
        .map(
            weights -> {
              double[] step = new double[x.length];
              for (int r = 0; r < rows.length; r++) {
                Vectors.addTo(step, -weights[r], rows[r]);
              }
              return Vectors.of(x.length, j -> x[j] + step[j] * sizes[j]);
            });
  }

  private double[] row(int i, double[] sizes) {
    return Vectors.of(
        sizes.length, j -> survey.chord(p -> p.constraint(i), j) * sizes[j] / merit.scale(i));
  }
}
