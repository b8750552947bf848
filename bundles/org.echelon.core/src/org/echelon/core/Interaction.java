package org.echelon.core;

/**
 * A reference that crosses a node's boundary.
 *
 * @param path of the param, variable or computed quantity that is read
 * @param constant whether it is a param, which no method has to coordinate
 */
public record Interaction(String path, Element owner, Element reader, Kind kind, boolean constant) {
  /** The direction in which the value travels. */
  public enum Kind {
    /** The reader uses an ancestor's quantity. */
    DOWNWARD,
    /** The reader uses a descendant's quantity. */
    UPWARD,
    /** The reader uses a quantity of any other node. */
    LATERAL
  }
}
