package org.echelon.numerics.linear;

import java.util.Arrays;
import java.util.Optional;

/** A dense LU factorization with scaled partial pivoting. */
public final class Lu {
  private final double[][] factors;
  private final int[] order;

  private Lu(double[][] factors, int[] order) {
    this.factors = factors;
    this.order = order;
  }

  /** Factors a square matrix in place; empty if it is singular or not finite. */
  public static Optional<Lu> of(double[][] a) {
    int n = a.length;
    int[] order = new int[n];
    Arrays.setAll(order, i -> i);
    double[] rowSize = Vectors.of(n, i -> Vectors.largest(a[i]));
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int i = k + 1; i < n; i++) {
        if (Math.abs(a[i][k]) / rowSize[order[i]] > Math.abs(a[pivot][k]) / rowSize[order[pivot]]) {
          pivot = i;
        }
      }
      double[] row = a[pivot];
      a[pivot] = a[k];
      a[k] = row;
      int source = order[pivot];
      order[pivot] = order[k];
      order[k] = source;
      if (row[k] == 0 || !Vectors.isFinite(row)) {
        return Optional.empty();
      }
      for (int i = k + 1; i < n; i++) {
        double factor = a[i][k] / row[k];
        a[i][k] = factor;
        for (int j = k + 1; factor != 0 && j < n; j++) {
          a[i][j] -= factor * row[j];
        }
      }
    }
    return Optional.of(new Lu(a, order));
  }

  /** The x with A x = b. */
  public double[] solve(double[] b) {
    int n = b.length;
    double[] x = Vectors.of(n, i -> b[order[i]]);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        x[i] -= factors[i][j] * x[j];
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int j = i + 1; j < n; j++) {
        x[i] -= factors[i][j] * x[j];
      }
      x[i] /= factors[i][i];
    }
    return x;
  }

  /** The x with Aᵀ x = b. */
  public double[] solveTransposed(double[] b) {
    int n = b.length;
    double[] y = b.clone();
    for (int i = 0; i < n; i++) {
      y[i] /= factors[i][i];
      for (int j = i + 1; j < n; j++) {
        y[j] -= factors[i][j] * y[i];
      }
    }
    double[] x = new double[n];
    for (int i = n - 1; i >= 0; i--) {
      x[order[i]] = y[i];
      for (int j = 0; j < i; j++) {
        y[j] -= factors[i][j] * y[i];
      }
    }
    return x;
  }
}
