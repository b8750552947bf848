package org.echelon.methods.newton.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echelon.core.Status;
import org.echelon.core.lifted.LiftedProgram;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;
import org.echelon.numerics.interior.InteriorPoint;
import org.echelon.numerics.nlp.Outcome;
import org.echelon.numerics.nlp.Scaling;

/**
 * An interior-point method whose Newton system is solved along the tree. Each node condenses its
 * part onto its links, so an iteration costs one evaluation of each node and time linear in their
 * number.
 */
public final class TreeNewton implements Method {
  private static final int DEFAULT_ITERATIONS = 1500;
  private static final int RESTARTS = 3;

  /** A search that the check refuses goes on at a hundredth of its tolerance, so many times. */
  private static final int TIGHTENINGS = 4;

  @Override
  public Ending solve(Run run) {
    return new Attempts(run).solve();
  }

  private static final class Attempts {
    private final Run run;
    private final LiftedProgram program;
    private final int limit;
    private int iterations;

    Attempts(Run run) {
      this.run = run;
      program = LiftedProgram.of(run);
      limit = run.maxIterations().orElse(DEFAULT_ITERATIONS);
    }

    /** A restart has scales that suit the point reached, and is pushed off any saddle. */
    Ending solve() {
      Ending ending = attempt(run.start(), run.scaling(), InteriorPoint.FIRST_MU);
      for (int restart = 1; restart <= RESTARTS && ending.claim() == Status.STALLED; restart++) {
        double[] reached = ending.design();
        Scaling scaling =
            restart == 1 ? run.scaling() : run.scaling().shrunkTo(reached).orElse(run.scaling());
        ending =
            attempt(
                scaling.probe(reached, scaling.sizes(reached, 0.1), 0.01 * restart), scaling, 1e-3);
      }
      return ending;
    }

    private Ending attempt(double[] start, Scaling scaling, double firstMu) {
      InteriorPoint search = program.search(start, scaling, firstMu);
      double tolerance = 0.5 * Math.min(run.tolerance(), 1e-4);
      Outcome outcome = Outcome.OPTIMAL;
      for (int round = 0; round <= TIGHTENINGS && outcome == Outcome.OPTIMAL; round++) {
        outcome = search.run(tolerance, () -> report(search));
        tolerance /= 100;
        program.hint(
            outcome == Outcome.OPTIMAL ? Optional.of(search.multipliers(false)) : Optional.empty());
        List<double[]> candidates =
            outcome == Outcome.OPTIMAL || outcome == Outcome.STALLED
                ? List.of(search.snapped(), search.x())
                : List.of();
        for (double[] candidate : candidates) {
          if (run.confirms(Status.CONVERGED, design(candidate))) {
            return new Ending(
                Status.CONVERGED, design(candidate), "the Newton steps have vanished");
          }
        }
      }
      double[] design = outcome == Outcome.UNDEFINED ? start : design(search.x());
      return switch (outcome) {
        case LIMIT ->
            new Ending(Status.LIMIT, design, "that is the limit, and it has not converged");
        case UNBOUNDED -> Ending.unbounded(run, design);
        case INFEASIBLE ->
            new Ending(
                run.confirms(Status.INFEASIBLE, design) ? Status.INFEASIBLE : Status.STALLED,
                design,
                "the violation has stopped falling");
        case UNDEFINED ->
            new Ending(
                Status.STALLED,
                design,
                "the model or its curvature is undefined just inside the ranges");
        case OPTIMAL, STALLED -> new Ending(Status.STALLED, design, "no Newton step helps");
      };
    }

    private boolean report(InteriorPoint search) {
      run.report(++iterations, design(search.x()), search.objective(), search.violation(), 0);
      return iterations < limit;
    }

    private double[] design(double[] x) {
      return Arrays.copyOf(x, run.problem().variables().size());
    }
  }
}
