package org.echelon.core.lifted;

/** What one evaluation of all nodes reads and writes. Each node writes only its own places. */
record Pass(double[] x, double[] objectives, double[] constraints, double[] sizes) {
  /** The same for derivatives. */
  record Derivatives(
      double[] x, double weight, double[] multipliers, double[] slopes, double[] entries) {}
}
