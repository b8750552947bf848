package org.echelon.core.internal.run;

import java.util.List;
import org.echelon.core.Quantity;
import org.echelon.core.method.Run;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Scaling;

/** The usual size of every quantity. */
final class Nominal {
  /** The share of its size by which each variable is moved to see how large the quantities get. */
  private static final double PROBE = 0.01;

  private Nominal() {}

  /** A computed quantity that starts near zero is sized by how much the design moves it. */
  static double[] sizes(Run run) {
    Scaling scaling = run.scaling();
    double[] start = run.whole().responses(run.start());
    double[] moved =
        run.whole().responses(scaling.probe(run.start(), scaling.sizes(run.start(), 1), PROBE));
    List<Quantity> quantities = run.problem().quantities();
    return Vectors.of(
        start.length,
        q -> {
          if (quantities.get(q).isVariable()) {
            return scaling.nominal()[quantities.get(q).designIndex()];
          }
          double change = Math.abs(moved[q] - start[q]) / PROBE;
          double size = Math.max(Math.abs(start[q]), Double.isFinite(change) ? 0.1 * change : 0);
          return size > 0 ? size : 1;
        });
  }
}
