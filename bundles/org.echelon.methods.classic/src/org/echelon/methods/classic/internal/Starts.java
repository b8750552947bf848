package org.echelon.methods.classic.internal;

import java.util.Optional;
import java.util.Random;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Minimizer;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Nudge;
import org.echelon.numerics.nlp.Outcome;
import org.echelon.numerics.nlp.Solution;

/** Solves one program from several starts. */
final class Starts {
  private static final long SEED = 1982;

  /** A random start is at most this many times a variable's size from the model's. */
  private static final double SPREAD = 2;

  private Starts() {}

  /** The best optimum; if no start reaches one, what the model's own start gave. */
  static Solution best(Minimizer minimizer, Nlp nlp, double[] start, Goal goal, int count) {
    Solution best = minimizer.minimize(nlp, new Iterate(start), goal);
    Random random = new Random(SEED);
    Box box = nlp.box();
    double[] sizes = goal.scaling().sizes(start, 1);
    for (int k = 1; k < count && best.outcome() != Outcome.UNBOUNDED; k++) {
      double[] other =
          Vectors.of(
              start.length,
              j -> {
                boolean ranged = Double.isFinite(box.width(j));
                double low =
                    ranged
                        ? box.lower()[j]
                        : Math.max(box.lower()[j], start[j] - SPREAD * sizes[j]);
                double high =
                    ranged
                        ? box.upper()[j]
                        : Math.min(box.upper()[j], start[j] + SPREAD * sizes[j]);
                return low + random.nextDouble() * (high - low);
              });
      Optional<Solution> next =
          Nudge.inward(nlp, other).map(x -> minimizer.minimize(nlp, new Iterate(x), goal));
      if (next.isPresent() && rank(nlp, next.get()) < rank(nlp, best)) {
        best = next.get();
      }
    }
    return best;
  }

  private static double rank(Nlp nlp, Solution solution) {
    return switch (solution.outcome()) {
      case UNBOUNDED -> Double.NEGATIVE_INFINITY;
      case OPTIMAL -> nlp.values(solution.iterate().x()).orElseThrow().objective();
      default -> Double.POSITIVE_INFINITY;
    };
  }
}
