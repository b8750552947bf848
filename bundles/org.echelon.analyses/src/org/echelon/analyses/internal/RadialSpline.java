package org.echelon.analyses.internal;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.echelon.numerics.linear.Vectors;

/**
 * The cubic polyharmonic spline through scattered points: a sum of r³, plus a plane. It has no
 * width to tune.
 */
final class RadialSpline implements UnaryOperator<double[]> {
  private final double[][] points;
  private final double[][] weights;

  RadialSpline(Samples samples) {
    points = samples.points;
    int n = points.length;
    int size = n + 1 + samples.dimensions();
    double[][] system = new double[size][size];
    for (int p = 0; p < n; p++) {
      system[p] = basis(points[p]);
      for (int c = n; c < size; c++) {
        system[c][p] = system[p][c];
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(system, false), 0).getSolver();
    weights =
        IntStream.range(0, samples.values[0].length)
            .mapToObj(
                output ->
                    solver
                        .solve(
                            new ArrayRealVector(
                                Vectors.of(size, p -> p < n ? samples.values[p][output] : 0),
                                false))
                        .toArray())
            .toArray(double[][]::new);
  }

  @Override
  public double[] apply(double[] point) {
    double[] basis = basis(point);
    return Vectors.of(weights.length, output -> Vectors.dot(weights[output], basis));
  }

  private double[] basis(double[] point) {
    int n = points.length;
    return Vectors.of(
        n + 1 + point.length,
        p ->
            p < n
                ? Math.pow(MathArrays.distance(point, points[p]), 3)
                : p == n ? 1 : point[p - n - 1]);
  }
}
