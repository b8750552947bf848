package org.echelon.core.method;

import org.echelon.core.Status;

/**
 * A method's last word.
 *
 * @param claim what the method believes; the final check has to confirm {@code CONVERGED}, {@code
 *     INFEASIBLE} and {@code UNBOUNDED}
 * @param reason why it stopped, as a clause that can follow "Stalled: "
 */
public record Ending(Status claim, double[] design, String reason) {
  /** The claim that the objective is unbounded, naming the variable that has gone furthest. */
  public static Ending unbounded(Run run, double[] design) {
    double[] nominal = run.scaling().nominal();
    int furthest = 0;
    for (int j = 0; j < design.length; j++) {
      if (Math.abs(design[j]) / nominal[j] > Math.abs(design[furthest]) / nominal[furthest]) {
        furthest = j;
      }
    }
    return new Ending(
        Status.UNBOUNDED,
        design,
        "the objective keeps improving as "
            + run.problem().variables().get(furthest).path()
            + (design[furthest] > 0 ? " grows" : " falls")
            + " without limit");
  }
}
