package org.echelon.core;

/** How a run ended. */
public enum Status {
  /** The final check found the design feasible and stationary in the all-in-one problem. */
  CONVERGED,
  /** The violation has a local minimum above the tolerance. */
  INFEASIBLE,
  /** The objective improves without limit. */
  UNBOUNDED,
  /** The method stopped at a design that is not known to be an optimum. */
  STALLED,
  /** Out of iterations or time. */
  LIMIT,
  /** Stopped by the user. */
  CANCELLED,
  /** The model could not be evaluated, or the method broke. */
  FAILED
}
