package org.echelon.model.resolved;

import java.util.List;
import org.echelon.model.Place;
import org.echelon.numerics.expression.Expr;

/**
 * One comparison of a {@code require}; a range gives two, with the same path.
 *
 * <p>Each side is the list of the terms that it adds or subtracts outside brackets, a subtracted
 * one negated, because a violation is measured against the largest of them.
 *
 * @param path the node's path and the constraint's name; one with no name is called {@code
 *     require@LINE}
 */
public record ResolvedConstraint(
    int node, String path, Place place, List<Expr> left, Relation relation, List<Expr> right) {
  /** How the left side compares with the right. */
  public enum Relation {
    AT_MOST,
    AT_LEAST,
    EQUAL
  }
}
