package org.echelon.numerics.nlp;

/** An algorithm for nonlinear programs. It keeps no state between calls. */
@FunctionalInterface
public interface Minimizer {
  /** Searches from a start for a local minimum. */
  Solution minimize(Nlp nlp, Iterate start, Goal goal);
}
