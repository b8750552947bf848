package org.echelon.methods.linear.internal;

import java.util.BitSet;
import org.echelon.numerics.linear.SparseVector;

/** Adds up sparse vectors, in time that follows their entries. */
final class SparseSum {
  private final double[] values;
  private final BitSet touched = new BitSet();

  SparseSum(int size) {
    values = new double[size];
  }

  void add(int index, double value) {
    touched.set(index);
    values[index] += value;
  }

  /** Adds a multiple of a vector whose indices count from an offset. */
  void add(SparseVector vector, double factor, int offset) {
    for (int k = 0; k < vector.indices().length; k++) {
      add(offset + vector.indices()[k], factor * vector.values()[k]);
    }
  }

  /** The sum, after which this is empty again. */
  SparseVector take() {
    int[] indices = new int[touched.cardinality()];
    double[] entries = new double[indices.length];
    int index = -1;
    for (int k = 0; k < indices.length; k++) {
      index = touched.nextSetBit(index + 1);
      indices[k] = index;
      entries[k] = values[index];
      values[index] = 0;
    }
    touched.clear();
    return new SparseVector(indices, entries);
  }
}
