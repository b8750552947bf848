package org.echelon.runs;

import java.util.List;
import org.echelon.core.Event;

/**
 * An iteration, and the subproblems that led to it.
 *
 * @param detailed whether it still has its design, margins, links and subproblems
 */
public record Frame(Event.Iteration iteration, List<Event.Solved> solves, boolean detailed) {
  private static final double[] NONE = {};

  /** Roughly the bytes that the detail takes. */
  long size() {
    return 8L * (iteration.design().length + iteration.margins().length)
        + 64L * (iteration.links().size() + solves.size());
  }

  Frame thinned() {
    Event.Iteration it = iteration;
    return new Frame(
        new Event.Iteration(
            it.number(),
            it.objective(),
            it.violation(),
            it.inconsistency(),
            it.evaluations(),
            it.criticalPath(),
            it.seconds(),
            NONE,
            NONE,
            List.of()),
        List.of(),
        false);
  }
}
