package org.echelon.model.resolved;

import java.util.List;
import org.echelon.model.Place;

/**
 * An operator statement. The core, which knows what is installed, checks ids and options.
 *
 * @param id empty for {@code termination}
 */
public record ResolvedOperator(Kind kind, String id, List<Argument> options, Place place) {
  /** The statements that choose an operator. */
  public enum Kind {
    METHOD,
    OPTIMIZER,
    SENSITIVITY,
    TERMINATION,
    WORKER
  }

  /** An option with its value as it would be typed on the command line. */
  public record Argument(String name, String value, Place place) {}
}
