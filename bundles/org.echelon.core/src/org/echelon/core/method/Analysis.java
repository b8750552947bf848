package org.echelon.core.method;

import java.util.List;
import org.echelon.numerics.nlp.Nlp;

/**
 * Sobieski's AQ and AC operators behind the evaluation gate: the objective, constraints and
 * responses of one element, or of all at once, as functions of some inputs. The gate counts,
 * caches, differences, keeps to the ranges and notices cancellation.
 *
 * <p>One thread uses an analysis at a time. Clients do not implement this interface.
 */
public interface Analysis {
  /** The program that minimizes the objective plus these penalties, under the constraints. */
  Nlp program(List<Penalty> penalties);

  /**
   * The program without penalties, and with one more row for each response, whose value it is. Only
   * an element's analysis has it.
   */
  Nlp withResponses();

  /** The responses at x; NaN where they are undefined. */
  double[] responses(double[] x);
}
