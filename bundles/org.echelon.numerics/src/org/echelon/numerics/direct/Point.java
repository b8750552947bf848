package org.echelon.numerics.direct;

import org.echelon.numerics.nlp.Values;

/** A point where the program is defined, with its functions there. */
record Point(double[] x, Values values) {
  double objective() {
    return values.objective();
  }

  double constraint(int i) {
    return values.constraints()[i];
  }
}
