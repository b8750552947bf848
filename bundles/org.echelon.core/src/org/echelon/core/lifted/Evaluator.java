package org.echelon.core.lifted;

/** Evaluates some nodes of a lifted program. */
interface Evaluator {
  /** The size of the scratch array that it needs. */
  int room();

  void values(Pass pass, double[] scratch);

  void derivatives(Pass.Derivatives pass, double[] scratch);
}
