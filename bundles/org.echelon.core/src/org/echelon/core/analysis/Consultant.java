package org.echelon.core.analysis;

import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A person, reached through a terminal or a window. */
@FunctionalInterface
public interface Consultant {
  /**
   * Asks for the outputs at some inputs, and waits.
   *
   * @return empty if the person declines, or the run is stopping
   */
  Optional<double[]> ask(Declaration question, double[] inputs, BooleanSupplier stopping);
}
