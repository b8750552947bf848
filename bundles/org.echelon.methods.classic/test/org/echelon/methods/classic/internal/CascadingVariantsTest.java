package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.echelon.core.LinkState;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The variants of target cascading beside atc-alad, which ReferenceModelsTest covers. */
class CascadingVariantsTest {
  private static final double TOLERANCE = 1e-5;

  /** The model's header gives these as its other local optima. */
  private static final List<Double> OTHER_BEAMS = List.of(7.02400447, 7.04582347);

  static Stream<Arguments> runs() {
    // These take an inner loop seconds each.
    List<Reference> quick =
        Reference.papers().stream()
            .filter(model -> !model.name().matches("(portal|transport).*"))
            .toList();
    return Stream.concat(
        Reference.papers().stream().map(model -> Arguments.of("atc-tdqa", model)),
        Stream.of("atc-al", "atc-dqa", "atc-wum")
            .flatMap(method -> quick.stream().map(model -> Arguments.of(method, model))));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void convergeWithNoOptionSet(String method, Reference model) {
    Result result = model.solve(method, TOLERANCE);
    assertEquals(Status.CONVERGED, result.status(), result.message());
    if (OTHER_BEAMS.stream().noneMatch(other -> Math.abs(result.objective() - other) < 1e-4)) {
      model.assertReachedBy(result, TOLERANCE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"atc-qp", "atc-wum", "atc-ol", "atc-al", "atc-dqa", "atc-tdqa"})
  void neverMisjudgeATrap(String method) {
    for (Reference model : Reference.in("traps")) {
      Result result =
          model.solve(
              Request.defaults()
                  .withMethod(method)
                  .withTolerance(TOLERANCE)
                  .withMaxIterations(150));
      if (result.status() != Status.STALLED && result.status() != Status.LIMIT) {
        model.assertReachedBy(result, TOLERANCE);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "atc-al, inner-loop, nested",
    "atc-qp, inner-loop, nested",
    "atc-al, weight-growth, 2",
    "atc-al, inner-tolerance, 1e-7",
    "atc-dqa, linearization, midpoint",
    "atc-tdqa, linearization, midpoint",
    "atc-tdqa, step, 0.4",
    "atc-tdqa, acceleration, 0"
  })
  void eachOptionTakesAnotherWayToTheOptimum(String method, String name, String value) {
    Reference model = Reference.example("geometric-14");
    Request request = Request.defaults().withMethod(method).withTolerance(TOLERANCE);
    Result result = model.solve(request.withOption(name, value));
    model.assertReachedBy(result, TOLERANCE);
    assertNotEquals(model.solve(request).evaluations(), result.evaluations());
  }

  @Test
  void theTrustRegionStopsTheCopiesFromSwappingPlaces() {
    Reference model = Reference.example("geometric-7");
    Request whole =
        Request.defaults()
            .withMethod("atc-dqa")
            .withTolerance(1e-4)
            .withOption("step", "1")
            .withOption("acceleration", "0");
    Result guarded = model.solve(whole.withOption("trust-region", "true"));
    model.assertReachedBy(guarded, 1e-4);
    assertTrue(guarded.evaluations().total() < model.solve(whole).evaluations().total());
  }

  @Test
  void pricesAloneSolveTheFirstExample() {
    Reference model = Reference.example("geometric-7");
    model.assertReachedBy(model.solve("atc-ol", TOLERANCE), TOLERANCE);
    Request diminishing =
        Request.defaults()
            .withMethod("atc-ol")
            .withTolerance(1e-2)
            .withOption("step-rule", "diminishing");
    model.assertReachedBy(model.solve(diminishing), 1e-2);
  }

  @ParameterizedTest
  @CsvSource({
    "geometric-14, duality gap",
    "geometric-14-attainable, duality gap",
    "beams-and-rods, duality gap",
    "sellar, is unbounded"
  })
  void pricesAloneSayWhyTheyFail(String name, String reason) {
    Result result = Reference.example(name).solve("atc-ol", TOLERANCE);
    assertEquals(Status.STALLED, result.status());
    assertTrue(result.message().contains(reason), result.message());
  }

  @ParameterizedTest
  @ValueSource(strings = {"atc-qp", "atc-al", "atc-alad", "atc-dqa", "atc-tdqa"})
  void theResultPricesEachLink(String method) {
    LinkState link = Reference.example("toy-target").solve(method, TOLERANCE).links().get(0);
    assertEquals(1, link.target(), 1e-4);
    assertEquals(1, link.response(), 1e-4);
    assertEquals(-2, link.multiplier(), 2e-2);
  }

  @Test
  void solvingAllAtOnceShortensTheCriticalPathAndKeepsTheDigits() {
    Reference model = Reference.example("geometric-14");
    Request request = Request.defaults().withMethod("atc-tdqa");
    Result alone = model.solve(request.withWorkers(1));
    assertEquals(alone.values(), model.solve(request.withWorkers(4)).values());
    assertTrue(
        alone.evaluations().criticalPath() < alone.evaluations().total() / 3,
        alone.evaluations().toString());
  }
}
