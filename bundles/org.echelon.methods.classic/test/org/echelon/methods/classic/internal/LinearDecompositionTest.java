package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.echelon.core.Cancellation;
import org.echelon.core.Echelon;
import org.echelon.core.Event;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.echelon.core.simulator.Recipe;
import org.echelon.core.simulator.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sobieski's method on the reference models and on synthetic hierarchies. */
class LinearDecompositionTest {
  private static final double TOLERANCE = 1e-5;
  private static final Request LINEAR =
      Request.defaults().withMethod("linear-decomposition").withTolerance(TOLERANCE);
  private static final Reference FRAME = Reference.example("portal-frame");
  private static final Set<String> MAY_STALL =
      Set.of("very-distant-start.echelon", "zero-by-cancellation.echelon");

  static Stream<Reference> models() {
    return Stream.concat(
            ReferenceModelsTest.hierarchies(), Stream.of(Reference.example("wing-and-fuselage")))
        .filter(model -> !MAY_STALL.contains(model.name()));
  }

  @ParameterizedTest
  @MethodSource("models")
  void reachesTheExpectedResult(Reference model) {
    model.assertReachedBy(model.solve(LINEAR), TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"maximize x + 2 * y", "minimize (x - 0.3)^2 + 3 * (y - 0.2)^2"})
  void followsACurvedEqualityInFewSteps(String objective) {
    Reference ring =
        new Reference(
            "ring.echelon",
            "system s {\n var x in [-5, 5] = 1\n var y in [-5, 5] = 0.5\n "
                + objective
                + "\n subsystem ring {\n  require x^2 + y^2 == 4\n }\n}\n");
    Result result = ring.solve(LINEAR.withMaxIterations(30));
    assertEquals(Status.CONVERGED, result.status());
    assertEquals(ring.solve("all-in-one", 1e-8).objective(), result.objective(), 1e-4);
  }

  @Test
  void solvesTheFrameFromAFeasibleStart() {
    Map<String, Double> start = new HashMap<>();
    double inertia = (30 * 50 * 50 * 50 - 28 * 44 * 44 * 44) / 12.0;
    List<String> beams = List.of("left", "girder", "right");
    for (int k = 1; k <= beams.size(); k++) {
      String beam = beams.get(k - 1);
      start.putAll(
          Map.of(
              "A" + k,
              268.0,
              "I" + k,
              inertia,
              beam + ".b1",
              30.0,
              beam + ".b2",
              30.0,
              beam + ".t1",
              3.0,
              beam + ".t2",
              3.0,
              beam + ".t3",
              2.0));
    }
    Problem problem =
        Echelon.installed().read(Path.of(FRAME.file()), start).problem().orElseThrow();
    Cancellation atOnce = new Cancellation();
    atOnce.request();
    assertEquals(
        0, Echelon.installed().solve(problem, LINEAR, event -> {}, atOnce).maxViolation(), 1e-12);
    FRAME.assertReachedBy(Echelon.installed().solve(problem, LINEAR), TOLERANCE);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 4, true, true, true",
    "3, 3, true, false, false",
    "4, 2, true, true, true",
    "5, 2, false, true, false",
    "6, 2, false, false, false",
    "6, 1, true, false, true"
  })
  void solvesSyntheticHierarchies(
      int levels, int width, boolean upward, boolean lateral, boolean central) {
    Recipe recipe = new Recipe(levels, width, 2, 0.5, upward, lateral, central, levels);
    Reference model = new Reference("synthetic.echelon", Simulator.write(recipe));
    model.assertReachedBy(model.solve("all-in-one", 1e-8), 1e-8);
    model.assertReachedBy(model.solve(LINEAR), TOLERANCE);
  }

  @ParameterizedTest
  @CsvSource({"equalities, strict", "equalities, relaxed", "schedule, 10", "move-limit, 0.02"})
  void solvesTheFrameWithEachOption(String name, String value) {
    FRAME.assertReachedBy(FRAME.solve(LINEAR.withOption(name, value)), TOLERANCE);
  }

  @Test
  void thePapersFormulationComesNearTheFramesOptimum() {
    Result result =
        FRAME.solve(
            LINEAR
                .withOption("cumulative", "squares")
                .withOption("equalities", "strict")
                .withOption("schedule", "10")
                .withOption("memory", "false")
                .withMaxIterations(120));
    assertEquals(387.1, result.objective(), 0.06 * 387.1);
    assertTrue(result.maxViolation() < 1e-3, result.message());
    assertTrue(result.status() != Status.CONVERGED || FRAME.isOptimum(result.objective(), 1e-4));
  }

  @Test
  void theScheduleLowersTheViolationInEqualSteps() {
    String text =
        "system s {\n var a in [0, 10] = 8\n maximize a\n subsystem b {\n  require a / 10 <= 0.4\n }\n}\n";
    List<Double> objectives = new ArrayList<>();
    Echelon.installed()
        .solve(
            new Reference("schedule.echelon", text).problem(),
            LINEAR.withOption("schedule", "4").withOption("move-limit", "0.5"),
            event -> {
              if (event instanceof Event.Iteration iteration) {
                objectives.add((double) Math.round(1e4 * iteration.objective()) / 1e4);
              }
            },
            new Cancellation());
    assertEquals(List.of(7.0, 6.0, 5.0, 4.0), objectives.subList(0, 4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"heat-exchanger", "shared-budget", "geometric-14"})
  void convergesAsynchronouslyAndWithDifferences(String name) {
    Reference model = Reference.example(name);
    model.assertReachedBy(
        model.solve(LINEAR.withOption("asynchronous", "true").withWorkers(4)), TOLERANCE);
    model.assertReachedBy(model.solve(LINEAR.withFiniteDifferences(true)), TOLERANCE);
  }

  @Test
  void givesTheSameDigitsWithAnyNumberOfWorkers() {
    Reference model = Reference.example("geometric-14");
    assertEquals(
        model.solve(LINEAR.withWorkers(1)).values(), model.solve(LINEAR.withWorkers(5)).values());
  }

  @Test
  void readsTheSensitivityOperator() {
    Reference second = Reference.example("heat-exchanger");
    Reference first =
        new Reference(
            second.file(),
            second.text().replace("  var x4", "  sensitivity first-order\n  var x4"));
    Result cheap = first.solve(LINEAR);
    first.assertReachedBy(cheap, TOLERANCE);
    assertNotEquals(second.solve(LINEAR).evaluations(), cheap.evaluations());
  }
}
