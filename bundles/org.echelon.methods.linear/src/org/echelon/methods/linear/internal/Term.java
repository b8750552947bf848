package org.echelon.methods.linear.internal;

import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.nlp.Slopes;

/**
 * A linear function of an element's rows and of a subproblem's auxiliary variables, which are
 * numbered after the rows. It is wanted at most 0, or equal to 0.
 *
 * @param moves the part of the constant that stems from move limits further down
 */
record Term(double constant, SparseVector weights, SparseVector moves, boolean equality) {
  double at(double[] rows) {
    return constant + weights.dot(rows);
  }

  /** The part that counts as a violation. */
  double excess(double[] rows) {
    return equality ? at(rows) : Math.max(0, at(rows));
  }

  /** A multiple, as an inequality. */
  Term times(double factor) {
    return new Term(factor * constant, weights.times(factor), moves.times(factor), false);
  }

  /** This term plus {@code factor · (auxiliary − 1) + shift}; every auxiliary is centred on 1. */
  Term plus(int auxiliary, double factor, double shift) {
    return new Term(constant - factor + shift, weights.with(auxiliary, factor), moves, equality);
  }

  static Term constant(double value) {
    return new Term(value, SparseVector.NONE, SparseVector.NONE, false);
  }

  /** Its gradient in the element's point, if it has no auxiliary. */
  double[] gradient(Slopes slopes) {
    double[] gradient = new double[slopes.objective().length];
    for (int k = 0; k < weights.indices().length; k++) {
      slopes.constraints()[weights.indices()[k]].addTo(gradient, weights.values()[k]);
    }
    return gradient;
  }
}
