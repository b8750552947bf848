package org.echelon.core.lifted;

import java.util.List;
import org.echelon.numerics.expression.Expr;
import org.echelon.numerics.expression.Shape;

/**
 * One node's functions: its objective, its constraints, then the definitions of its lifted
 * variables.
 *
 * @param inputs variables of the lifted program; ~k stands for the node's k-th auxiliary one
 * @param auxiliaries the formulas that those stand for
 */
record Traced(Shape shape, int[] inputs, double[] constants, List<Expr> auxiliaries) {}
