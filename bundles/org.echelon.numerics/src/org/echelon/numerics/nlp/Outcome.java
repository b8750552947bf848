package org.echelon.numerics.nlp;

/** How an optimizer ended, by its own rules. */
public enum Outcome {
  /** Feasible and stationary. */
  OPTIMAL,
  /** At a local minimum of the violation that is above the tolerance. */
  INFEASIBLE,
  /** The objective falls without limit. */
  UNBOUNDED,
  /** No step helps, yet the point is not known to be optimal. */
  STALLED,
  /** Out of iterations, or stopped by its observer. */
  LIMIT,
  /** The program is undefined at the start and near it. */
  UNDEFINED
}
