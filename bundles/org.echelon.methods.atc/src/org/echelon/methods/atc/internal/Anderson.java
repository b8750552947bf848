package org.echelon.methods.atc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echelon.numerics.linear.Cholesky;
import org.echelon.numerics.linear.Vectors;

/**
 * Anderson acceleration of a fixed-point map g: the next point is the combination of the last few
 * images g(u) whose residuals g(u) − u cancel best.
 */
final class Anderson {
  /** Keeps the combination tame where the residual hardly changes (Fu, Zhang and Boyd 2020). */
  private final double regularization;

  private final int memory;
  private final List<double[]> images = new ArrayList<>();
  private final List<double[]> residuals = new ArrayList<>();

  Anderson(int memory, double regularization) {
    this.regularization = regularization;
    this.memory = memory;
  }

  void forget() {
    images.clear();
    residuals.clear();
  }

  /** Takes in a point's image and residual; returns a better guess than the image, if any. */
  Optional<double[]> extrapolate(double[] image, double[] residual) {
    images.add(image);
    residuals.add(residual);
    if (images.size() > memory + 1) {
      images.remove(0);
      residuals.remove(0);
    }
    int size = images.size() - 1;
    double[][] moves = new double[size][];
    double[][] changes = new double[size][];
    double total = 0;
    for (int i = 0; i < size; i++) {
      moves[i] = Vectors.along(images.get(i + 1), -1, images.get(i));
      changes[i] = Vectors.along(residuals.get(i + 1), -1, residuals.get(i));
      total += Vectors.dot(changes[i], changes[i]);
    }
    if (size == 0) {
      return Optional.empty();
    }
    total += Vectors.dot(moves[size - 1], moves[size - 1]);
    double[][] gram = new double[size][];
    Arrays.setAll(gram, i -> Vectors.of(i + 1, j -> Vectors.dot(changes[i], changes[j])));
    return Cholesky.of(gram, regularization * total)
        .map(
            factor -> {
              double[] shares =
                  factor.solve(Vectors.of(size, i -> Vectors.dot(changes[i], residual)));
              double[] guess = image.clone();
              for (int i = 0; i < size; i++) {
                Vectors.addTo(guess, -shares[i], moves[i]);
              }
              return guess;
            })
        .filter(Vectors::isFinite);
  }
}
