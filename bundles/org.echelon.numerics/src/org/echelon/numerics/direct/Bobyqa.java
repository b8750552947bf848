package org.echelon.numerics.direct;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Minimizer;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Solution;

/**
 * Powell's BOBYQA, which minimizes interpolated quadratic models in a trust region, with
 * constraints through an augmented Lagrangian. It needs no derivatives, but smooth functions.
 *
 * @param maxEvaluations the budget of one call
 */
public record Bobyqa(int maxEvaluations) implements Minimizer {
  /** Up to this dimension a model is fully determined, which narrow penalty valleys need. */
  private static final int MOST_FOR_FULL_MODEL = 8;

  @Override
  public Solution minimize(Nlp nlp, Iterate start, Goal goal) {
    return new AugmentedLagrangian(nlp, goal, Bobyqa::descend, maxEvaluations).run(start);
  }

  private static void descend(Landscape landscape, double first, double last) {
    Box range = landscape.range();
    int free = range.size();
    // The method needs two variables, so a single one gets a companion whose best value is 0.
    int n = Math.max(free, BOBYQAOptimizer.MINIMUM_PROBLEM_DIMENSION);
    ObjectiveFunction height =
        new ObjectiveFunction(
            z -> landscape.height(Arrays.copyOf(z, free)) + (free < n ? z[1] * z[1] : 0));
    SimpleBounds bounds =
        new SimpleBounds(
            Vectors.of(n, k -> k < free ? range.lower()[k] : -2),
            Vectors.of(n, k -> k < free ? range.upper()[k] : 2));
    int points = n <= MOST_FOR_FULL_MODEL ? (n + 1) * (n + 2) / 2 : 2 * n + 1;
    try {
      new BOBYQAOptimizer(points, first, last)
          .optimize(
              height,
              GoalType.MINIMIZE,
              bounds,
              new InitialGuess(new double[n]),
              new MaxEval(500 * n));
    } catch (MathIllegalStateException expected) {
      // The search is overlong, or rounding has left its model without a descent step. Either way
      // the landscape has the best point, from which the next search builds a new model.
    }
  }
}
