package org.echelon.core;

import java.util.List;

/** News from a run, delivered on the thread that started it. More kinds may be added. */
public interface Event {
  /**
   * A method begins.
   *
   * @param reason why {@code auto} chose it; empty if the user did
   */
  record Started(String method, String reason) implements Event {}

  /**
   * A method has finished an iteration. Until the copies agree, a decomposition's objective and
   * violation are those that its elements see.
   *
   * @param design a value for each of the problem's variables, which nobody may change
   */
  record Iteration(
      int number,
      double objective,
      double violation,
      double inconsistency,
      long evaluations,
      long criticalPath,
      double seconds,
      double[] design,
      List<LinkState> links)
      implements Event {}

  /** The run has ended. */
  record Finished(Result result) implements Event {}
}
