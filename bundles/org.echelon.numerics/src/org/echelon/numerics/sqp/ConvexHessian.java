package org.echelon.numerics.sqp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echelon.numerics.linear.Cholesky;
import org.echelon.numerics.linear.SparseVector;

/**
 * A positive definite stand-in {@code H + stiffness · Σ n nᵀ + shift · I} for a scaled Hessian, the
 * sum being over the unit normals of the active rows. The stiffness leaves the step unchanged while
 * those rows stay active, so Newton's rate survives wherever the reduced Hessian is positive; only
 * where that fails does the shift grow.
 */
record ConvexHessian(Cholesky factor, double stiffness, double shift) {
  static final double MOST_STIFFNESS = 1e4;
  static final double LEAST_SHIFT = 1e-10;

  /** Finer shifts resolve stiffer problems, at the cost of the QP's accuracy. */
  private static final double[] FINE_SHIFTS = {0, 1e-14, 1e-12, LEAST_SHIFT};

  /** Makes a Hessian convex, with the finest shift that will do if {@code fine}. */
  static ConvexHessian of(double[][] hessian, List<SparseVector> normals, boolean fine) {
    Optional<Cholesky> factor;
    for (double shift : fine ? FINE_SHIFTS : new double[] {LEAST_SHIFT}) {
      factor = Cholesky.of(hessian, shift);
      if (factor.isPresent()) {
        return new ConvexHessian(factor.get(), 0, shift);
      }
    }
    double most = normals.isEmpty() ? 0 : MOST_STIFFNESS;
    double[][] stiffest = stiffened(hessian, normals, most);
    double least = leastShift(stiffest, 2);
    double shift = least > LEAST_SHIFT ? 1.5 * least : least;
    for (double stiffness = 1; stiffness < most; stiffness *= 100) {
      factor = Cholesky.of(stiffened(hessian, normals, stiffness), shift);
      if (factor.isPresent()) {
        return new ConvexHessian(factor.get(), stiffness, shift);
      }
    }
    return new ConvexHessian(Cholesky.of(stiffest, shift).orElseThrow(), most, shift);
  }

  /** The least shift that makes a scaled matrix positive definite, to within a factor. */
  static double leastShift(double[][] matrix, double factor) {
    if (Cholesky.of(matrix, LEAST_SHIFT).isPresent()) {
      return LEAST_SHIFT;
    }
    double low = LEAST_SHIFT;
    // No scaled entry exceeds 1, so by Gershgorin's theorem this much is always enough.
    double high = matrix.length + 1;
    while (high > factor * low) {
      double middle = Math.sqrt(low * high);
      if (Cholesky.of(matrix, middle).isPresent()) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  static double[][] stiffened(double[][] hessian, List<SparseVector> normals, double stiffness) {
    double[][] sum = new double[hessian.length][];
    Arrays.setAll(sum, i -> hessian[i].clone());
    for (SparseVector normal : normals) {
      normal.addOuter(normal, stiffness, (i, j, entry) -> sum[i][j] += entry);
    }
    return sum;
  }

  /** The same with a larger shift. */
  ConvexHessian shifted(double[][] hessian, List<SparseVector> normals, double larger) {
    return new ConvexHessian(
        Cholesky.of(stiffened(hessian, normals, stiffness), larger).orElse(factor),
        stiffness,
        larger);
  }
}
