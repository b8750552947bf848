package org.echelon.core.method;

import java.util.Optional;
import org.echelon.core.Problem;
import org.echelon.numerics.sqp.Sqp;

/** Reasons why a method does not apply, which many methods share. */
public final class Objections {
  private Objections() {}

  /** Why the problem cannot be solved node by node; empty if it can. */
  public static Optional<String> toDecomposing(Problem problem) {
    if (problem.elements().size() == 1) {
      return Optional.of("The model has one node, so there is nothing to decompose.");
    }
    return problem.elements().stream()
        .filter(element -> element.variables().size() > Sqp.MOST_VARIABLES)
        .findFirst()
        .map(element -> element.label() + " has more than " + Sqp.MOST_VARIABLES + " variables.");
  }
}
