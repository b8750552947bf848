package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.echelon.core.Cancellation;
import org.echelon.core.Echelon;
import org.echelon.core.Evaluations;
import org.echelon.core.Event;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the core promises of every run, whatever the method. */
class RunTest {
  private static final Request ALAD = Request.defaults().withMethod("atc-alad");

  private static Reference model(String body) {
    return new Reference("m.echelon", "system m {\n" + body + "\n}\n");
  }

  @Test
  void anyNumberOfWorkersGivesTheSameDigits() {
    Reference model = Reference.example("transport-aircraft");
    Result one = model.solve(ALAD.withWorkers(1));
    Result four = model.solve(ALAD.withWorkers(4));
    assertEquals(one.values(), four.values());
    assertEquals(one.evaluations(), four.evaluations());
  }

  @Test
  void siblingsShortenTheCriticalPath() {
    Evaluations counts = Reference.example("shared-budget").solve(ALAD).evaluations();
    assertEquals(
        counts.total(), counts.byNode().values().stream().mapToLong(Long::longValue).sum());
    assertTrue(counts.criticalPath() >= Collections.max(counts.byNode().values()));
    assertTrue(counts.criticalPath() < counts.total());
  }

  @Test
  void aCancelledRunReturnsADesignEvaluatedAfresh() {
    Cancellation cancellation = new Cancellation();
    Consumer<Event> listener =
        event -> {
          if (event instanceof Event.Iteration iteration && iteration.number() == 3) {
            cancellation.request();
          }
        };
    Result result =
        Echelon.installed()
            .solve(Reference.example("geometric-14").problem(), ALAD, listener, cancellation);
    assertEquals(Status.CANCELLED, result.status());
    assertEquals(3, result.iterations());
    assertEquals(
        Math.pow(result.values().get("B.z1"), 2) + Math.pow(result.values().get("C.z2"), 2),
        result.objective(),
        1e-12);
  }

  @Test
  void aRunCutShortKeepsItsProgressThoughTheStartWasFeasible() {
    Cancellation cancellation = new Cancellation();
    Consumer<Event> listener =
        event -> {
          if (event instanceof Event.Iteration iteration && iteration.number() == 3) {
            cancellation.request();
          }
        };
    Problem problem =
        model("var x = 9\nminimize x^2\nsubsystem s { minimize (x - 2)^2 }").problem();
    assertTrue(Echelon.installed().solve(problem, ALAD, listener, cancellation).objective() < 100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"all-in-one", "atc-alad", "linear-decomposition"})
  void theIterationLimitIsALimit(String method) {
    Result result =
        Reference.example("geometric-14")
            .solve(Request.defaults().withMethod(method).withMaxIterations(2));
    assertEquals(Status.LIMIT, result.status());
    assertEquals(2, result.iterations());
  }

  @ParameterizedTest
  @ValueSource(strings = {"all-in-one", "atc-alad", "linear-decomposition"})
  void anInfeasibleModelNamesOnlyTheConstraintsThatConflict(String method) {
    Result result =
        model(
                "var x = 1\nminimize x\nrequire idle: x <= 50\nrequire low: x <= 2\nsubsystem s { require high: x >= 3 }")
            .solve(method, 1e-6);
    assertEquals(Status.INFEASIBLE, result.status());
    assertEquals(
        List.of("low", "s.high"),
        result.conflicts().stream().map(c -> c.constraint().path()).toList());
  }

  @Test
  void aMultiplierIsTheGainFromRelaxing() {
    Result result =
        model("var x\nmaximize -(x - 3)^2\nrequire cap: 2 * x <= 2\nrequire x >= -9")
            .solve("auto", 1e-6);
    assertEquals("all-in-one", result.method());
    assertEquals(-4, result.objective(), 1e-9);
    assertEquals(1, result.active().size());
    assertEquals(2, result.active().get(0).multiplier(), 1e-6);
  }

  @Test
  void aViolationIsMeasuredAgainstTheTermsOutsideBrackets() {
    String pinned = "var x in [100, 100]\n";
    assertEquals(
        0.1, model(pinned + "require x - 80 <= 10").solve("auto", 1e-6).maxViolation(), 1e-12);
    assertEquals(
        0.5, model(pinned + "require (x - 80) <= 10").solve("auto", 1e-6).maxViolation(), 1e-12);
  }

  @Test
  void aModelThatIsNowhereDefinedNamesTheFormula() {
    Result result =
        model("var x in [0, 1]\nlet y = sqrt(x - 2)\nlet z = 2 * y\nminimize z")
            .solve("auto", 1e-6);
    assertEquals(Status.FAILED, result.status());
    assertTrue(result.message().contains("y (m.echelon:3:"), result.message());
  }

  @ParameterizedTest
  @CsvSource({"bobyqa, all-in-one", "bobyqa, atc-alad", "cma-es, all-in-one", "cma-es, atc-alad"})
  void aNodeMayChooseItsOptimizer(String optimizer, String method) {
    Reference spring = Reference.example("spring");
    String opening = "all-in-one".equals(method) ? "spring\" {" : "subsystem coil {";
    Result result =
        new Reference(
                "s.echelon", spring.text().replace(opening, opening + "\noptimizer " + optimizer))
            .solve(method, 1e-5);
    spring.assertReachedBy(result, 1e-5);
    assertTrue(result.evaluations().total() > 3 * spring.solve(method, 1e-5).evaluations().total());
  }
}
