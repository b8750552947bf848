package org.echelon.numerics.sqp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.echelon.numerics.linear.Cholesky;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;

/**
 * Goldfarb and Idnani's factorization of the active normals N under a Hessian B: a matrix J with J
 * Jᵀ = B⁻¹ and Jᵀ N = [R; 0], R upper triangular. The first columns of J move the active
 * constraints; the others span the steps that leave them alone.
 */
final class ActiveBasis {
  private final double[][] columns;
  private final List<double[]> triangle = new ArrayList<>();

  ActiveBasis(Cholesky hessian) {
    columns = hessian.inverseFactor();
  }

  int size() {
    return triangle.size();
  }

  /** Jᵀ times a normal. */
  double[] transform(SparseVector normal) {
    return Vectors.of(columns.length, k -> normal.dot(columns[k]));
  }

  /** The combination of the active normals nearest to a transformed one. */
  double[] combination(double[] transformed) {
    double[] weights = Arrays.copyOf(transformed, size());
    for (int k = size() - 1; k >= 0; k--) {
      double[] column = triangle.get(k);
      weights[k] /= column[k];
      for (int i = 0; i < k; i++) {
        weights[i] -= column[i] * weights[k];
      }
    }
    return weights;
  }

  /** Adds to d the shortest step, as B measures it, that cancels the active rows' residuals. */
  void cancel(double[] d, double[] residuals) {
    double[] weights = new double[size()];
    for (int k = 0; k < weights.length; k++) {
      double[] column = triangle.get(k);
      double sum = -residuals[k];
      for (int i = 0; i < k; i++) {
        sum -= column[i] * weights[i];
      }
      weights[k] = sum / column[k];
      Vectors.addTo(d, weights[k], columns[k]);
    }
  }

  /** The minimizer of {@code g · d + ½ dᵀ B d} among the steps that leave the active rows alone. */
  double[] freeStep(double[] gradient) {
    double[] d = new double[columns.length];
    for (int k = size(); k < columns.length; k++) {
      Vectors.addTo(d, -Vectors.dot(columns[k], gradient), columns[k]);
    }
    return d;
  }

  void add(double[] transformed) {
    int first = size();
    for (int k = first + 1; k < columns.length; k++) {
      if (transformed[k] != 0) {
        double length = Math.hypot(transformed[first], transformed[k]);
        rotate(columns[first], columns[k], transformed[first] / length, transformed[k] / length);
        transformed[first] = length;
      }
    }
    triangle.add(Arrays.copyOf(transformed, first + 1));
  }

  void remove(int position) {
    triangle.remove(position);
    for (int k = position; k < size(); k++) {
      double[] pivot = triangle.get(k);
      double length = Math.hypot(pivot[k], pivot[k + 1]);
      double cos = pivot[k] / length;
      double sin = pivot[k + 1] / length;
      for (double[] column : triangle.subList(k, size())) {
        double upper = column[k];
        column[k] = cos * upper + sin * column[k + 1];
        column[k + 1] = cos * column[k + 1] - sin * upper;
      }
      rotate(columns[k], columns[k + 1], cos, sin);
    }
  }

  private static void rotate(double[] a, double[] b, double cos, double sin) {
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      a[i] = cos * first + sin * b[i];
      b[i] = cos * b[i] - sin * first;
    }
  }
}
