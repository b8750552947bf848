package org.echelon.core.method;

import java.util.List;
import java.util.Optional;
import org.echelon.core.Option;
import org.echelon.core.Problem;

/**
 * A way of treating a problem's links, contributed through the extension point {@code
 * org.echelon.core.methods}. One instance serves many runs, so it keeps no state.
 */
public interface Method {
  /** The options that it reads. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** Why it does not apply to this problem, in a sentence; empty if it does. */
  default Optional<String> objection(Problem problem) {
    return Optional.empty();
  }

  /** Solves the run's problem. The core checks what it claims. */
  Ending solve(Run run);
}
