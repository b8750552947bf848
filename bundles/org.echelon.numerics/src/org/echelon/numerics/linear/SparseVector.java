package org.echelon.numerics.linear;

/** The entries of a vector that can be nonzero. Neither array is ever changed. */
public record SparseVector(int[] indices, double[] values) {
  /** The vector with one entry. */
  public static SparseVector unit(int index, double value) {
    return new SparseVector(new int[] {index}, new double[] {value});
  }

  /** The inner product with a dense vector. */
  public double dot(double[] x) {
    double sum = 0;
    for (int k = 0; k < indices.length; k++) {
      sum += values[k] * x[indices[k]];
    }
    return sum;
  }

  /** Adds a multiple of this vector to y. */
  public void addTo(double[] y, double factor) {
    for (int k = 0; k < indices.length; k++) {
      y[indices[k]] += factor * values[k];
    }
  }

  /** The largest magnitude among the products of an entry with its scale. */
  public double largest(double[] scales) {
    double most = 0;
    for (int k = 0; k < indices.length; k++) {
      most = Math.max(most, Math.abs(values[k] * scales[indices[k]]));
    }
    return most;
  }

  /** Adds {@code factor · this · otherᵀ} to a matrix. */
  public void addOuter(SparseVector other, double factor, MatrixSink matrix) {
    for (int k = 0; k < indices.length; k++) {
      double row = factor * values[k];
      for (int l = 0; row != 0 && l < other.indices.length; l++) {
        matrix.add(indices[k], other.indices[l], row * other.values[l]);
      }
    }
  }
}
