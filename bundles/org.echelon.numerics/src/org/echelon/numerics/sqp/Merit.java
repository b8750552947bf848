package org.echelon.numerics.sqp;

import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Values;

/**
 * The exact penalty function {@code weight · objective + Σ price · excess}. With a weight of 0 it
 * is the violation that the elastic mode minimizes.
 */
record Merit(Nlp nlp, double weight, double[] prices) {
  boolean isElastic() {
    return weight == 0;
  }

  double at(Values values) {
    return weight * values.objective() + penalty(values.constraints());
  }

  double penalty(double[] constraints) {
    double sum = 0;
    for (int i = 0; i < prices.length; i++) {
      sum += prices[i] * nlp.excess(i, constraints[i]);
    }
    return sum;
  }

  /** The decrease that the linearization promises for a step. */
  double promise(Point point, double[] step) {
    return penalty(point.values().constraints())
        - penalty(point.linearized(step))
        - weight * Vectors.dot(point.slopes().objective(), step);
  }

  /** A change that rounding alone could make. */
  double noise(Point point) {
    double size = weight * (Math.abs(point.objective()) + point.objectiveScale());
    return 0.1 * Point.ROUNDING * (size + Vectors.dot(prices, point.rowScales()));
  }
}
