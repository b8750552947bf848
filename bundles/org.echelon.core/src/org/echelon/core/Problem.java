package org.echelon.core;

import java.util.List;
import java.util.Map;

/**
 * A compiled model: an immutable tree of elements. Its meaning is its all-in-one problem. A
 * <em>design</em> is an array with a value for each of its {@link #variables}.
 *
 * <p>Clients do not implement this interface.
 */
public interface Problem {
  /** The root first, and every parent before its children. */
  List<Element> elements();

  /** Every variable and computed quantity. */
  List<Quantity> quantities();

  /** The quantities that make up a design, in its order. */
  List<Quantity> variables();

  /** Every param's value, by path. */
  Map<String, Double> parameters();

  /** Every constraint; a range counts as two. */
  List<Constraint> constraints();

  /** Every reference that crosses a node's boundary, once for each quantity and reader. */
  List<Interaction> interactions();

  /**
   * The interactions that a method has to coordinate: those through which a variable or a computed
   * quantity reaches the objective or a constraint.
   */
  List<Link> links();

  /** The groups of computed quantities that depend on each other. */
  List<List<Quantity>> cycles();

  /** The paths of its programs, tables and other analyses that are not formulas. */
  List<String> analyses();

  /** Whether it has only {@code maximize} terms, so that a higher reported objective is better. */
  boolean maximizes();

  /** The system. */
  default Element root() {
    return elements().get(0);
  }
}
