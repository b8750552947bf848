package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.echelon.core.BadRequestException;
import org.echelon.core.LinkState;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The published figures of Michalek and Papalambros (2004), each within 1%. */
class MichalekTest {
  private static final Request UNIT_WEIGHTS =
      Request.defaults()
          .withMethod("atc-qp")
          .withOption("weight", "1")
          .withOption("weight-growth", "1");
  private static final Request UPDATED =
      Request.defaults()
          .withMethod("atc-wum")
          .withOption("weight", "1")
          .withOption("inconsistency", "0.01");
  private static final Reference TWO_LEVELS = Reference.example("geometric-14-two-level");
  private static final Reference THREE_LEVELS = Reference.in("papers").get(0);

  @Test
  void theToyNeedsThreeUpdates() {
    Result result = Reference.example("toy-target").solve(UPDATED);
    assertWeights(result, 3, Map.of("part.z1", 9.95));
  }

  @Test
  void twoLevelsWithUnitWeights() {
    Result result = TWO_LEVELS.solve(UNIT_WEIGHTS);
    assertEquals(Status.STALLED, result.status());
    assertGaps(result, Map.of("B.z3", 0.688, "C.z6", 0.649, "z11", 0.961));
  }

  @Test
  void twoLevelsNeedFourUpdates() {
    assertWeights(TWO_LEVELS.solve(UPDATED), 4, Map.of("B.z3", 14.53, "C.z6", 16.56, "z11", 27.57));
  }

  @Test
  void threeLevelsWithUnitWeights() {
    assertGaps(
        THREE_LEVELS.solve(UNIT_WEIGHTS),
        Map.of("B.z1", 1.47, "C.z2", 1.26, "B.D.z3", 0.78, "z5", 0.80, "C.E.z6", 1.05));
  }

  @Test
  void threeLevelsNeedFiveUpdates() {
    assertWeights(
        THREE_LEVELS.solve(UPDATED),
        5,
        Map.of("B.z1", 99.34, "C.z2", 103.59, "B.D.z3", 85.96, "z5", 109.70, "C.E.z6", 98.05));
  }

  @Test
  void eachLinkMayHaveItsOwnInconsistency() {
    Result result = TWO_LEVELS.solve(UPDATED.withOption("inconsistencies", "B.z3: 0.05, z11=2e-2"));
    assertGaps(result, Map.of("B.z3", 0.05, "C.z6", 0.01, "z11", 0.02));
    assertEquals(Status.STALLED, result.status());
    assertTrue(result.message().contains("within its acceptable inconsistency"), result.message());
  }

  @ParameterizedTest
  @ValueSource(strings = {"B.z8: 0.1", "z11: 0", "z11", "z11: -1"})
  void aBadInconsistencyIsRefused(String text) {
    assertThrows(
        BadRequestException.class,
        () -> TWO_LEVELS.solve(UPDATED.withOption("inconsistencies", text)));
  }

  @ParameterizedTest
  @CsvSource({"atc-wum, 35158", "atc-alad, 3500"})
  void needsFewerEvaluationsThanThePaper(String method, long most) {
    Result result =
        TWO_LEVELS.solve(
            Request.defaults().withMethod(method).withTolerance(1e-3).withFiniteDifferences(true));
    TWO_LEVELS.assertReachedBy(result, 1e-3);
    assertTrue(result.evaluations().total() < most, result.evaluations().toString());
  }

  private static void assertWeights(Result result, int updates, Map<String, Double> weights) {
    assertEquals(updates, result.iterations() - 1);
    for (LinkState link : result.links()) {
      double published = weights.get(link.quantity().path());
      assertEquals(published, link.weight(), 0.01 * published, link.quantity().path());
    }
    assertGaps(
        result, weights.keySet().stream().collect(Collectors.toMap(path -> path, path -> 0.01)));
  }

  private static void assertGaps(Result result, Map<String, Double> gaps) {
    gaps.forEach(
        (path, published) -> {
          DoubleSummaryStatistics copies =
              result.links().stream()
                  .filter(link -> link.quantity().path().equals(path))
                  .flatMapToDouble(link -> DoubleStream.of(link.target(), link.response()))
                  .summaryStatistics();
          assertEquals(published, copies.getMax() - copies.getMin(), 0.01 * published, path);
        });
  }
}
