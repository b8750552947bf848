package org.echelon.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
  @Test
  void eachChangeKeepsTheOthersAndLeavesTheOriginal() {
    Request first = Request.defaults().withOption("a", "1");
    Request last =
        first
            .withMethod("m")
            .withTolerance(1e-3)
            .withMaxIterations(4)
            .withTimeLimit(5)
            .withWorkers(6)
            .withFiniteDifferences(true)
            .withOption("b", "2");
    assertEquals("m", last.method().orElseThrow());
    assertEquals(1e-3, last.tolerance().orElseThrow());
    assertEquals(4, last.maxIterations().orElseThrow());
    assertEquals(5, last.timeLimit().orElseThrow());
    assertEquals(6, last.workers().orElseThrow());
    assertTrue(last.finiteDifferences());
    assertEquals(Map.of("a", "1", "b", "2"), last.options());
    assertEquals(Map.of("a", "1"), first.options());
    assertTrue(first.method().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesLimitsThatAreNotPositiveAndFinite(double value) {
    assertThrows(BadRequestException.class, () -> Request.defaults().withTolerance(value));
    assertThrows(BadRequestException.class, () -> Request.defaults().withTimeLimit(value));
  }
}
