package org.echelon.numerics.sqp;

import java.util.Optional;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Values;

/** A point where the functions are defined, not yet differentiated. */
record Trial(double[] x, Values values) {
  /** The functions at the nearest point within the box; empty where they are undefined. */
  static Optional<Trial> at(Nlp nlp, double[] x) {
    double[] inside = nlp.box().project(x);
    return Vectors.isFinite(inside)
        ? nlp.values(inside).map(values -> new Trial(inside, values))
        : Optional.empty();
  }
}
