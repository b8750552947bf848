package org.echelon.numerics.direct;

import org.echelon.numerics.nlp.Minimizer;
import org.junit.jupiter.api.Test;

class CmaEsTest extends DerivativeFreeTest {
  @Override
  Minimizer minimizer(int maxEvaluations) {
    return new CmaEs(maxEvaluations, 1);
  }

  @Test
  void followsAKink() {
    Program program =
        new Program(x -> 10 * Math.abs(x[0] - x[1]) + Math.abs(x[0] + x[1] - 2))
            .variables(-9, 9, 4, 4);
    assertOptimal(solve(program), 1e-8, 1, 1);
  }
}
