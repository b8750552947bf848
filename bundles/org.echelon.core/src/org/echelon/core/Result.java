package org.echelon.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The end of a run. A number that could not be computed is NaN.
 *
 * @param method the id of the method that ran; for {@code auto}, of the one that it chose
 * @param message one sentence on how it ended
 * @param objective of the all-in-one problem, negated if the model only maximizes
 * @param maxInconsistency the largest relative gap between two copies of a quantity
 * @param values every variable and computed quantity, by path
 * @param active the constraints that hold the design back, if it converged
 * @param conflicts the constraints that cannot all be met, if it is infeasible
 * @param links as a decomposition left them
 * @param sensitivities of every param and every active limit, if they were asked for
 */
public record Result(
    Status status,
    String method,
    String message,
    double objective,
    double maxViolation,
    double maxInconsistency,
    int iterations,
    Evaluations evaluations,
    double seconds,
    Map<String, Double> values,
    List<Active> active,
    List<Conflict> conflicts,
    List<LinkState> links,
    Findings findings,
    Optional<List<Sensitivity>> sensitivities) {
  /**
   * An active constraint.
   *
   * @param multiplier how much the objective improves for each unit by which an inequality is
   *     relaxed, or by which an equality's right side is raised
   */
  public record Active(Constraint constraint, double multiplier) {}

  /**
   * A constraint that takes part in a conflict.
   *
   * @param excess by how much it is broken, in its own units; 0 if it holds and blocks the others
   */
  public record Conflict(Constraint constraint, double excess) {}
}
