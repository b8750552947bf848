package org.echelon.core.method;

import java.util.List;
import org.echelon.core.Option;
import org.echelon.core.Options;
import org.echelon.numerics.nlp.Minimizer;

/**
 * Sobieski's OPT operator: solves the subproblems of the nodes that choose it. It is contributed
 * through the extension point {@code org.echelon.core.optimizers}.
 */
public interface Optimizer {
  /** The options that it reads. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** The algorithm with these options. Several threads may use it at once. */
  Minimizer configure(Options options);
}
