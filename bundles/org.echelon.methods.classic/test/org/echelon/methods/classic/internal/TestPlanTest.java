package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.echelon.core.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of all-in-one that make the reference runs of Sobieski's test plan. */
class TestPlanTest {
  private static final Request WHOLE =
      Request.defaults().withMethod("all-in-one").withTolerance(1e-5);

  @ParameterizedTest
  @CsvSource({"cumulative, ks", "cumulative, squares", "piecewise-linear, true", "starts, 3"})
  void eachReachesTheOptimum(String name, String value) {
    for (String example : List.of("portal-frame", "geometric-14", "speed-reducer")) {
      Reference model = Reference.example(example);
      model.assertReachedBy(model.solve(WHOLE.withOption(name, value)), 1e-5);
    }
  }

  @Test
  void severalStartsFindTheLowerOfTwoMinima() {
    Reference wells =
        new Reference(
            "wells.echelon",
            "system s {\n var x in [-2, 2] = 1\n minimize (x^2 - 1)^2 + 0.3 * x\n}\n");
    assertTrue(wells.solve(WHOLE).values().get("x") > 0);
    assertTrue(wells.solve(WHOLE.withOption("starts", "8")).values().get("x") < 0);
  }
}
