package org.echelon.analyses.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.echelon.numerics.linear.Vectors;

/** The tensor product of natural cubic splines, continued by straight lines beyond the grid. */
final class GridSpline implements UnaryOperator<double[]> {
  private final Samples samples;
  private final double[][] levels;

  GridSpline(Samples samples) {
    this.samples = samples;
    levels =
        IntStream.range(0, samples.dimensions()).mapToObj(samples::levels).toArray(double[][]::new);
  }

  @Override
  public double[] apply(double[] point) {
    return Vectors.of(
        samples.values[0].length,
        output -> {
          double[] table = Vectors.of(samples.values.length, r -> samples.values[r][output]);
          // The last input changes fastest, so its lines are runs of the table.
          for (int k = levels.length - 1; k >= 0; k--) {
            double[] knots = levels[k];
            double[] lines = table;
            double x = point[k];
            table =
                Vectors.of(
                    lines.length / knots.length,
                    line ->
                        along(
                            knots,
                            Arrays.copyOfRange(
                                lines, line * knots.length, (line + 1) * knots.length),
                            x));
          }
          return table[0];
        });
  }

  private static double along(double[] knots, double[] values, double x) {
    PolynomialSplineFunction spline =
        knots.length > 2
            ? new SplineInterpolator().interpolate(knots, values)
            : new LinearInterpolator().interpolate(knots, values);
    double inside = Vectors.clamp(x, knots[0], knots[knots.length - 1]);
    return spline.value(inside)
        + (x == inside ? 0 : (x - inside) * spline.derivative().value(inside));
  }
}
