package org.echelon.core;

/**
 * How the reported objective changes with a param or a limit, when the design is optimized again.
 *
 * @param path of the param, the variable or the constraint
 * @param value the param or the bound; for a constraint, the magnitude of its largest term
 * @param below the derivative as the value falls; infinite if the model turns infeasible, and NaN
 *     if the run found no optimum
 * @param above the derivative as it rises
 */
public record Sensitivity(Kind kind, String path, double value, double below, double above) {
  /** What changes. An inequality rises as it is relaxed, and an equality with its right side. */
  public enum Kind {
    PARAMETER,
    LOWER_BOUND,
    UPPER_BOUND,
    CONSTRAINT
  }

  /** Whether the optimum has a kink here, so that the two sides differ. */
  public boolean isOneSided() {
    return Double.compare(below, above) != 0;
  }

  /** The derivative; NaN if there is none. */
  public double slope() {
    return isOneSided() ? Double.NaN : above;
  }
}
