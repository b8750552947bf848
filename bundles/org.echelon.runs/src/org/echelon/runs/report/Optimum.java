package org.echelon.runs.report;

import java.util.List;
import java.util.Optional;
import org.echelon.core.Checkpoint;
import org.echelon.core.Echelon;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Sensitivity;
import org.echelon.core.Status;
import org.echelon.runs.History;

/** The sensitivities of a run's optimum, found afterwards if the run was not asked for them. */
public final class Optimum {
  /** Solving again would keep a reader waiting beyond this. */
  private static final int MOST_VARIABLES = 600;

  private Optimum() {}

  /** Empty unless the run has converged, and they are stored or cheap. */
  public static Optional<List<Sensitivity>> sensitivities(History.View run) {
    Optional<Result> optimum = run.result().filter(result -> result.status() == Status.CONVERGED);
    Problem problem = run.setup().problem();
    if (optimum.isEmpty()
        || optimum.get().sensitivities().isPresent()
        || problem.variables().size() > MOST_VARIABLES
        || !problem.analyses().isEmpty()) {
      return optimum.flatMap(Result::sensitivities);
    }
    Request request =
        Request.defaults()
            .withMethod("all-in-one")
            .withTolerance(run.setup().tolerance())
            .withCheckpoint(new Checkpoint(0, optimum.get().values(), List.of()))
            .withSensitivities(true);
    Result again = Echelon.installed().solve(problem, request);
    return again.sensitivities().filter(found -> again.status() == Status.CONVERGED);
  }

  /** Why a run has none. */
  public static String absence(History.View run) {
    return run.result().filter(result -> result.status() == Status.CONVERGED).isPresent()
        ? "The run was not asked for sensitivities."
        : "Sensitivities need an optimum, and the run has found none.";
  }
}
