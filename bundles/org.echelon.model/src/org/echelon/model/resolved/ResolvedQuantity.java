package org.echelon.model.resolved;

import java.util.OptionalDouble;
import org.echelon.model.Place;
import org.echelon.numerics.expression.Expr;

/** A named number of one node. */
public sealed interface ResolvedQuantity {
  /** The index of the node that owns it. */
  int node();

  /** The path from the root, without the root's own name. */
  String path();

  /** Where it is declared. */
  Place place();

  /** A {@code param}. Its definition reads other params only. */
  record Parameter(int node, String path, Place place, Expr definition, double value)
      implements ResolvedQuantity {}

  /**
   * A {@code var}. Its bounds stay formulas, of params only, so that they can be differentiated. An
   * open side is infinite. The start is finite and within the range.
   */
  record Variable(int node, String path, Place place, Expr lower, Expr upper, double start)
      implements ResolvedQuantity {}

  /** A {@code let}. */
  record Computed(int node, String path, Place place, Expr definition, OptionalDouble guess)
      implements ResolvedQuantity {}

  /**
   * An {@code unknown}, with one of its node's equations as left side less right side. A node's
   * unknowns are solved together, so which one has which equation does not matter.
   */
  record Implicit(int node, String path, Place place, Expr residual, OptionalDouble guess)
      implements ResolvedQuantity {}
}
