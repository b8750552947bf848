package org.echelon.numerics.direct;

import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Minimizer;
import org.junit.jupiter.api.Test;

class BobyqaTest extends DerivativeFreeTest {
  @Override
  Minimizer minimizer(int maxEvaluations) {
    return new Bobyqa(maxEvaluations);
  }

  @Test
  void solvesWithTooManyVariablesForAFullModel() {
    double[] ones = Vectors.filled(12, 1);
    Program program =
        new Program(x -> Vectors.dot(x, x))
            .variables(-20, 20, Vectors.of(12, j -> j + 1))
            .equal(x -> Vectors.dot(x, ones), x -> 12);
    assertOptimal(solve(program), 1e-5, ones);
  }
}
