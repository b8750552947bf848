package org.echelon.numerics.linear;

import java.util.Arrays;
import java.util.Optional;

/** A dense factorization L Lᵀ, which doubles as the test for positive definiteness. */
public final class Cholesky {
  /** A pivot below this share of its diagonal entry is rounding noise. */
  private static final double PIVOT_FLOOR = 1e-14;

  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /** Factors {@code a + shift · I}; empty unless that is positive definite. */
  public static Optional<Cholesky> of(double[][] a, double shift) {
    int n = a.length;
    double[][] lower = new double[n][];
    int[] first = new int[n];
    for (int i = 0; i < n; i++) {
      double[] row = Arrays.copyOf(a[i], i + 1);
      row[i] += shift;
      double diagonal = row[i];
      // Leading zeros stay zero, which makes a hierarchy's block structure cheap.
      while (first[i] < i && row[first[i]] == 0) {
        first[i]++;
      }
      lower[i] = row;
      for (int j = first[i]; j <= i; j++) {
        double[] above = lower[j];
        double sum = row[j];
        for (int k = Math.max(first[i], first[j]); k < j; k++) {
          sum -= row[k] * above[k];
        }
        row[j] = j < i ? sum / above[j] : sum;
      }
      boolean positive = row[i] > PIVOT_FLOOR * Math.abs(diagonal);
      if (!positive) {
        return Optional.empty();
      }
      row[i] = Math.sqrt(row[i]);
    }
    return Optional.of(new Cholesky(lower));
  }

  /** The x with L Lᵀ x = b. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        x[i] -= lower[i][j] * x[j];
      }
      x[i] /= lower[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= lower[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= lower[i][j] * x[i];
      }
    }
    return x;
  }

  /** The rows of L⁻¹, newly made. */
  public double[][] inverseFactor() {
    int n = lower.length;
    double[][] inverse = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] row = inverse[i];
      row[i] = 1 / lower[i][i];
      for (int k = 0; k < i; k++) {
        double factor = -lower[i][k] * row[i];
        double[] above = inverse[k];
        for (int j = 0; factor != 0 && j <= k; j++) {
          row[j] += factor * above[j];
        }
      }
    }
    return inverse;
  }
}
