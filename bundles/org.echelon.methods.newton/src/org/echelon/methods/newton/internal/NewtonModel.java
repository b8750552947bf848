package org.echelon.methods.newton.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echelon.numerics.linear.Cholesky;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;

/**
 * A modified Newton step on a node's own variables, and what is left of its auxiliary function for
 * the held ones: the gradient, and the reduced Hessian of Umnov and Albegov's equation 12.
 */
final class NewtonModel {
  private final Quadratic function;
  private final int own;

  /** The own variables that no bound holds. */
  private final int[] moving;

  private final Cholesky factors;

  /**
   * Factors the Hessian, shifted until it is positive definite.
   *
   * @param pinned whether a bound holds an own variable
   * @param damping the least shift
   */
  NewtonModel(Quadratic function, int own, IntPredicate pinned, double damping) {
    this.function = function;
    this.own = own;
    moving = IntStream.range(0, own).filter(pinned.negate()).toArray();
    double[][] block =
        Arrays.stream(moving)
            .mapToObj(i -> restricted(function.hessian()[i]))
            .toArray(double[][]::new);
    double shift =
        Math.max(damping, 1e-15 * Stream.of(block).mapToDouble(Vectors::largest).max().orElse(0))
            + Double.MIN_NORMAL;
    Optional<Cholesky> found = Cholesky.of(block, shift);
    while (found.isEmpty() && Double.isFinite(shift)) {
      shift *= 4;
      found =
          Cholesky.of(block, shift).isPresent() ? Cholesky.of(block, 2 * shift) : Optional.empty();
    }
    factors = found.orElseThrow();
  }

  /** How the own variables answer a change of their gradient. */
  double[] response(double[] change) {
    double[] step = new double[own];
    new SparseVector(moving, factors.solve(restricted(change))).addTo(step, -1);
    return step;
  }

  /** How they follow a move of the held values and of T. */
  double[] following(double[] heldMove, double tMove) {
    return response(
        Vectors.of(
            own,
            i ->
                tMove * function.drift()[i]
                    + Vectors.dot(heldMove, heldPart(function.hessian()[i]))));
  }

  /** The function of the held values alone, at the minimum of this model. */
  Quadratic reduced() {
    double[][] hessian = function.hessian();
    int held = hessian.length - own;
    double[] step = response(function.gradient());
    double[] drifting = response(function.drift());
    double[][] reduced = new double[held][];
    for (int a = 0; a < held; a++) {
      int row = own + a;
      double[] rates = response(hessian[row]);
      reduced[a] =
          Vectors.of(held, b -> hessian[row][own + b] + Vectors.dot(rates, hessian[own + b]));
    }
    return new Quadratic(
        function.value() + 0.5 * Vectors.dot(step, function.gradient()),
        Vectors.of(held, a -> function.gradient()[own + a] + Vectors.dot(step, hessian[own + a])),
        reduced,
        Vectors.of(held, a -> function.drift()[own + a] + Vectors.dot(drifting, hessian[own + a])));
  }

  private double[] restricted(double[] vector) {
    return Vectors.of(moving.length, k -> vector[moving[k]]);
  }

  private double[] heldPart(double[] vector) {
    return Arrays.copyOfRange(vector, own, vector.length);
  }
}
