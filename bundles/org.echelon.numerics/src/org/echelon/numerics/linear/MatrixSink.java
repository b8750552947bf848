package org.echelon.numerics.linear;

/** Receives a sparse matrix entry by entry. Entries at the same position add up. */
@FunctionalInterface
public interface MatrixSink {
  /** Adds to one entry. A symmetric matrix is sent with both of its triangles. */
  void add(int row, int column, double value);
}
