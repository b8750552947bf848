package org.echelon.methods.linear.internal;

import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;

/**
 * A linear representation (eq. 4) of something that a cluster of subsystems achieves: {@code
 * constant + slope · held + moves · chosen}.
 *
 * <p>The last term is over the values in the cluster that a move limit or a bound stopped. Keeping
 * it apart lets the representation follow when the move limits change.
 *
 * @param slope by the values that the parent holds
 * @param moves by quantity
 */
record Representation(Kind kind, double constant, double[] slope, SparseVector moves) {
  /** What is represented. */
  enum Kind {
    /** The cluster's least objective. */
    OBJECTIVE,
    /** Its least cumulative constraint. */
    CUMULATIVE,
    /** An equality that the cluster cannot meet by itself, since it has too little freedom. */
    RESIDUAL,
    /** By how much an extrapolated variable leaves its range. */
    RANGE
  }

  /** The representation with a given value at some held values. */
  static Representation through(Kind kind, double value, double[] held, double[] slope) {
    return new Representation(kind, value - Vectors.dot(slope, held), slope, SparseVector.NONE);
  }

  /** Its value with the cluster's values at the centre of their move limits. */
  double at(double[] held, MoveLimits limits) {
    return constant + Vectors.dot(slope, held) + limits.atCentre(moves);
  }

  /** Its least value within the move limits. */
  double least(double[] held, MoveLimits limits) {
    return constant + Vectors.dot(slope, held) + limits.least(moves);
  }

  Representation times(double factor) {
    return new Representation(
        kind,
        factor * constant,
        Vectors.of(slope.length, j -> factor * slope[j]),
        moves.times(factor));
  }

  Representation plus(double shift) {
    return new Representation(kind, constant + shift, slope, moves);
  }
}
