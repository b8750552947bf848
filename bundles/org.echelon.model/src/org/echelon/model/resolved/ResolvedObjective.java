package org.echelon.model.resolved;

import org.echelon.model.Place;
import org.echelon.numerics.expression.Expr;

/** A {@code minimize} or {@code maximize} term, as written. */
public record ResolvedObjective(int node, Place place, Expr term, boolean maximize) {}
