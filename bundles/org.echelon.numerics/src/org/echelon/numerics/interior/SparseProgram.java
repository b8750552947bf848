package org.echelon.numerics.interior;

import org.echelon.numerics.nlp.Box;

/**
 * A large nonlinear program on a tree of nodes, with fixed patterns. Its unknowns are the
 * variables, then a multiplier for each constraint.
 */
public interface SparseProgram {
  /** The ranges of the variables. */
  Box box();

  /** The number of constraints. Each is wanted at most 0, or equal to 0. */
  int constraints();

  /** Whether a constraint is an equality. */
  boolean isEquality(int constraint);

  /** Whether its Hessian is exact. */
  boolean isExact();

  /** For each entry of the Lagrangian's Hessian in all the unknowns, its row. */
  int[] rows();

  /** For each entry, its column. Only one triangle is listed, and entries may repeat. */
  int[] columns();

  /**
   * For each unknown, the node that eliminates it: the lowest that has all its readers in its
   * subtree. Nodes are numbered so that each follows its subsystems.
   */
  int[] homes();

  /**
   * Computes the constraints, and the magnitude of each one's largest term.
   *
   * @return the objective; NaN if any function is undefined
   */
  double values(double[] x, double[] constraints, double[] sizes);

  /**
   * Computes the objective's gradient, and the entries for {@code weight · objective + Σ multiplier
   * · constraint}.
   */
  void derivatives(
      double[] x, double weight, double[] multipliers, double[] gradient, double[] entries);
}
