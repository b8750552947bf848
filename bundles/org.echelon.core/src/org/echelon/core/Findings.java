package org.echelon.core;

import java.util.List;
import java.util.Map;

/**
 * What a method has learnt besides the design.
 *
 * @param bound no design is better than this, if the subproblems' minima are global; else NaN
 * @param prices of the coupling constraints, by path
 * @param remarks sentences
 */
public record Findings(double bound, Map<String, Double> prices, List<String> remarks) {
  /** Nothing. */
  public static final Findings NONE = of(List.of());

  /** Remarks alone. */
  public static Findings of(List<String> remarks) {
    return new Findings(Double.NaN, Map.of(), List.copyOf(remarks));
  }
}
