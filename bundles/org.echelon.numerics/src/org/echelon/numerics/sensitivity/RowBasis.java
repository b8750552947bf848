package org.echelon.numerics.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.echelon.numerics.linear.Vectors;

/** Tells, row by row, which rows depend on earlier ones and how (modified Gram–Schmidt). */
public final class RowBasis {
  private final List<double[]> orthonormal = new ArrayList<>();
  private final List<double[]> recipes = new ArrayList<>();
  private final int capacity;
  private int offered;

  /** An empty basis, to which at most so many rows will be offered. */
  public RowBasis(int capacity) {
    this.capacity = capacity;
  }

  /**
   * Takes a row in, unless less than {@code negligible} of it is new.
   *
   * @return for a dependent row, weights for the offered rows that sum them to zero, its own being
   *     1
   */
  public Optional<double[]> offer(double[] row, double negligible) {
    double[] rest = row.clone();
    double[] recipe = new double[capacity];
    recipe[offered++] = 1;
    for (int k = 0; k < orthonormal.size(); k++) {
      double share = Vectors.dot(rest, orthonormal.get(k));
      if (share != 0) {
        Vectors.addTo(rest, -share, orthonormal.get(k));
        Vectors.addTo(recipe, -share, recipes.get(k));
      }
    }
    double length = Math.sqrt(Vectors.dot(rest, rest));
    if (length <= negligible) {
      return Optional.of(recipe);
    }
    orthonormal.add(Vectors.of(rest.length, j -> rest[j] / length));
    recipes.add(Vectors.of(capacity, k -> recipe[k] / length));
    return Optional.empty();
  }
}
