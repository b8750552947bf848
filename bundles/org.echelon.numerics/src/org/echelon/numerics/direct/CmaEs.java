package org.echelon.numerics.direct;

import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.MathUnsupportedOperationException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Minimizer;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Solution;

/**
 * Hansen's evolution strategy with covariance matrix adaptation, with constraints through an
 * augmented Lagrangian. It only ranks values, so it copes with kinks, at the price of many
 * evaluations.
 *
 * @param maxEvaluations the budget of one call
 * @param seed from which every call starts its random numbers
 */
public record CmaEs(int maxEvaluations, long seed) implements Minimizer {
  /** Commons Math stops when recent values differ by less than this; it cannot be set. */
  private static final double STOPPING_SPREAD = 1e-12;

  @Override
  public Solution minimize(Nlp nlp, Iterate start, Goal goal) {
    RandomGenerator random = new MersenneTwister(seed);
    Search search = (landscape, first, last) -> descend(landscape, first, last, random);
    return new AugmentedLagrangian(nlp, goal, search, maxEvaluations).run(start);
  }

  /** Commons Math gives up when its steps have grown a thousandfold, so it is then restarted. */
  private static void descend(
      Landscape landscape, double first, double last, RandomGenerator random) {
    double step = first;
    boolean growing = true;
    while (growing) {
      double[] from = landscape.bestPosition();
      evolve(landscape, step, last, random);
      double moved = Vectors.largest(Vectors.along(landscape.bestPosition(), -1, from));
      double next = Math.min(moved, landscape.scatter());
      growing = next > 2 * step;
      step = next;
    }
  }

  private static void evolve(
      Landscape landscape, double first, double last, RandomGenerator random) {
    int n = landscape.range().size();
    int population = 4 + (int) (3 * Math.log(Math.max(2, n)));
    int generations = 300 + 100 * n;
    // Near a minimum, steps of the last length change the height by their square.
    double factor = STOPPING_SPREAD / Math.max(last * last, landscape.noise());
    CMAESOptimizer optimizer = new CMAESOptimizer(generations, 0, true, 0, 0, random, false, null);
    try {
      optimizer.optimize(
          new ObjectiveFunction(z -> factor * fitness(landscape, z)),
          GoalType.MINIMIZE,
          SimpleBounds.unbounded(n),
          new InitialGuess(landscape.bestPosition()),
          new CMAESOptimizer.Sigma(Vectors.filled(n, first)),
          new CMAESOptimizer.PopulationSize(population),
          MaxEval.unlimited());
    } catch (MathIllegalStateException | MathUnsupportedOperationException expected) {
      // The covariance has degenerated beyond what its eigendecomposition can take. The
      // landscape has the best point, from which the next search starts afresh.
    }
  }

  /**
   * Beyond a bound, the height on it plus the squared distance to it. Commons Math's own penalty
   * scales with the spread of the values, so it vanishes once the population has left the box.
   */
  private static double fitness(Landscape landscape, double[] z) {
    double[] outside = Vectors.along(z, -1, landscape.range().project(z));
    return landscape.height(z) + Vectors.dot(outside, outside);
  }
}
