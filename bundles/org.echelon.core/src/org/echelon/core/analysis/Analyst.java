package org.echelon.core.analysis;

import java.util.Optional;

/** One analysis during one run. Several threads may evaluate it at once. */
@FunctionalInterface
public interface Analyst extends AutoCloseable {
  /** Computes the outputs. */
  Reply evaluate(double[] inputs) throws AnalysisException;

  /** Changes whenever something outside the declaration may change the results, such as a file. */
  default String fingerprint() {
    return "";
  }

  /** Why results at these inputs deserve less trust; empty if they do not. */
  default Optional<String> doubt(double[] inputs) {
    return Optional.empty();
  }

  @Override
  default void close() {}
}
