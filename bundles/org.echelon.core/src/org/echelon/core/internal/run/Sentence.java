package org.echelon.core.internal.run;

import java.util.List;
import org.echelon.core.Result;
import org.echelon.core.method.Ending;

/** Says in one sentence how a run ended. */
final class Sentence {
  private static final int MOST_NAMED = 5;

  private Sentence() {}

  static String of(
      Ending ending, int iterations, double tolerance, List<Result.Conflict> conflicts) {
    String after = " after " + iterations + (iterations == 1 ? " iteration: " : " iterations: ");
    return switch (ending.claim()) {
      case CONVERGED ->
          "Converged"
              + after
              + "the design is feasible and stationary to within "
              + plain(tolerance)
              + ".";
      case INFEASIBLE -> "Infeasible: " + conflict(conflicts) + ".";
      case UNBOUNDED -> "Unbounded: " + ending.reason() + ".";
      case STALLED -> "Stalled" + after + ending.reason() + ".";
      case LIMIT -> "Stopped" + after + ending.reason() + ".";
      case CANCELLED -> "Cancelled" + after + ending.reason() + ".";
      case FAILED -> "Failed: " + ending.reason() + ".";
    };
  }

  private static String plain(double number) {
    return Double.toString(number).replace(".0E", "e").replace('E', 'e');
  }

  private static String conflict(List<Result.Conflict> conflicts) {
    List<String> names = conflicts.stream().map(c -> c.constraint().path()).distinct().toList();
    if (names.size() <= 1) {
      String name = names.isEmpty() ? "the constraints" : names.get(0);
      return name + " cannot be met near this design, within the ranges";
    }
    int listed = Math.min(names.size() - 1, MOST_NAMED);
    String last =
        listed == names.size() - 1 ? names.get(listed) : (names.size() - listed) + " more";
    return String.join(", ", names.subList(0, listed))
        + " and "
        + last
        + (names.size() == 2 ? " cannot both" : " cannot all")
        + " be met near this design, within the ranges";
  }
}
