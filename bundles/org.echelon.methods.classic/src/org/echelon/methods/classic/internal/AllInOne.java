package org.echelon.methods.classic.internal;

import java.util.List;
import java.util.Optional;
import org.echelon.core.Problem;
import org.echelon.core.Status;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Solution;
import org.echelon.numerics.sqp.Sqp;

/** Eliminates every link, and gives the one problem that is left to the root's optimizer. */
public final class AllInOne implements Method {
  private static final int DEFAULT_ITERATIONS = 1000;

  @Override
  public Optional<String> objection(Problem problem) {
    int size = problem.variables().size();
    return size <= Sqp.MOST_VARIABLES
        ? Optional.empty()
        : Optional.of(
            "The model has "
                + size
                + " variables, and one optimizer takes at most "
                + Sqp.MOST_VARIABLES
                + ".");
  }

  @Override
  public Ending solve(Run run) {
    Nlp whole = run.whole().program(List.of());
    Goal.Observer observer =
        (iteration, x, values) -> {
          run.report(iteration, x, values.objective(), whole.maxViolation(values), 0);
          return true;
        };
    int limit = run.maxIterations().orElse(DEFAULT_ITERATIONS);
    // A loose tolerance saves one optimizer little, and would leave the design rough.
    Goal goal = new Goal(Math.min(run.tolerance(), 1e-4), limit, run.scaling(), observer);
    Solution solution = run.minimize(run.problem().root(), whole, new Iterate(run.start()), goal);
    double[] design = solution.iterate().x();
    return switch (solution.outcome()) {
      case OPTIMAL -> new Ending(Status.CONVERGED, design, "the optimizer has settled");
      case INFEASIBLE -> new Ending(Status.INFEASIBLE, design, "the violation has stopped falling");
      case UNBOUNDED -> Ending.unbounded(run, design);
      case STALLED -> new Ending(Status.STALLED, design, "the optimizer finds no step that helps");
      case LIMIT -> new Ending(Status.LIMIT, design, "that is the limit, and it has not converged");
      case UNDEFINED -> new Ending(Status.FAILED, design, "the model is undefined at the start");
    };
  }
}
