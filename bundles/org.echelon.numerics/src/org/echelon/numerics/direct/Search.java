package org.echelon.numerics.direct;

/** A derivative-free search within bounds. */
@FunctionalInterface
interface Search {
  /**
   * Descends from a landscape's origin, leaving it to the landscape to keep the best point.
   *
   * @param first the length of the first steps, at most 1
   * @param last the length of step at which to stop
   */
  void descend(Landscape landscape, double first, double last);
}
