package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.echelon.core.Echelon;
import org.echelon.core.NotApplicableException;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The eight methods that Azarm and Li review. */
class ReviewedMethodsTest {
  private static final List<String> METHODS =
      List.of(
          "lagrangian-feasible",
          "lagrangian-dual",
          "lagrangian-relaxation",
          "model-coordination",
          "goal-coordination",
          "dual-decomposition",
          "two-stage",
          "multistage",
          "monotonicity");

  private static Result solve(String method, String body) {
    return new Reference("m.echelon", "system s {\n" + body + "\n}").solve(method, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "lagrangian-feasible, beams-and-rods",
    "lagrangian-feasible, geometric-14",
    "lagrangian-dual, geometric-7",
    "lagrangian-dual, geometric-14",
    "lagrangian-relaxation, geometric-7",
    "lagrangian-relaxation, toy-target",
    "model-coordination, heat-exchanger",
    "model-coordination, spring",
    "model-coordination, regional-plan",
    "goal-coordination, geometric-14",
    "goal-coordination, regional-plan",
    "dual-decomposition, shared-budget",
    "dual-decomposition, regional-plan",
    "two-stage, heat-exchanger",
    "two-stage, gear-train",
    "multistage, gear-train",
    "multistage, speed-reducer"
  })
  void solvesAModelThatSuitsIt(String method, String name) {
    Reference model = Reference.example(name);
    model.assertReachedBy(model.solve(method, 1e-6), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "lagrangian-feasible, shared-budget, constraint money",
        "lagrangian-relaxation, heat-exchanger, link x4",
    "model-coordination, gear-train, constraint stage2.clearance",
        "dual-decomposition, heat-exchanger, constraint second.g5",
    "two-stage, shared-budget, no system component", "multistage, transport-aircraft, both ways"
  })
  void namesWhatIsInTheWay(String method, String name, String cause) {
    String message =
        assertThrows(
                NotApplicableException.class, () -> Reference.example(name).solve(method, 1e-6))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  static Stream<Reference> models() {
    return Stream.concat(Reference.papers().stream(), Reference.in("traps", "kinks").stream());
  }

  @ParameterizedTest
  @MethodSource("models")
  void noneIsEverFalselyConverged(Reference model) {
    Problem problem = model.problem();
    for (String method : METHODS) {
      if (Echelon.installed().method(method).objection(problem).isEmpty()) {
        Result result =
            Echelon.installed()
                .solve(problem, Request.defaults().withMethod(method).withMaxIterations(60));
        if (result.status() != Status.STALLED && result.status() != Status.LIMIT) {
          model.assertReachedBy(result, 1e-6);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lagrangian-dual", "goal-coordination"})
  void aDualMethodReportsItsBoundAndTheGap(String method) {
    // Both x are 0. Pricing replaces -y^2 by its chord -y, so the bound is min(4 (y - 0.5)^2 - y).
    Result concave =
        solve(
            method,
            """
        var y in [0, 1] = 0.4
        subsystem a {
          var x in [0, 1]
          minimize (x - 1) * y^2 + x
        }
        subsystem b {
          var x in [0, 1]
          minimize (x + 1) * 4 * (y - 0.5)^2
        }""");
    assertEquals(-0.5625, concave.findings().bound(), 1e-6);
    assertEquals(Status.STALLED, concave.status());
    assertTrue(concave.message().contains("duality gap"), concave.message());
  }

  @ParameterizedTest
  @ValueSource(strings = {"quasi-newton", "steepest"})
  void lasdonsPricesAreTheMultipliers(String step) {
    Result result =
        Reference.example("shared-budget")
            .solve(Request.defaults().withMethod("dual-decomposition").withOption("step", step));
    assertEquals(Set.of("money", "power"), result.findings().prices().keySet());
    assertEquals(68.4514933, result.findings().bound(), 1e-5);
    for (Result.Active active : result.active().subList(0, 2)) {
      assertEquals(
          active.multiplier(), result.findings().prices().get(active.constraint().path()), 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"model-coordination", "lagrangian-feasible", "two-stage", "monotonicity"})
  void aFeasibleMethodThatIsStoppedEarlyGivesAUsableDesign(String method) {
    Result result =
        Reference.example("heat-exchanger")
            .solve(Request.defaults().withMethod(method).withMaxIterations(1));
    assertEquals(Status.LIMIT, result.status());
    assertTrue(result.maxViolation() < 1e-8 && result.objective() < 9000, result.toString());
  }

  @Test
  void johnsonsRequirementsAreWatched() {
    Result greedy =
        solve(
            "multistage",
            """
        var v in [0, 1] = 0.5
        minimize (v - 0.2)^2
        subsystem first {
          var u in [0, 5] = 1
          minimize (u - 3)^2
        }
        subsystem second {
          var u in [0, 9] = 4
          minimize u^2
          require room: u >= first.u + v
        }""");
    assertEquals(Status.STALLED, greedy.status());
    assertTrue(
        greedy.message().contains("inclusion") && greedy.message().contains("first.u"),
        greedy.message());
    Result flat =
        solve(
            "two-stage",
            """
        var v in [0, 1] = 0.5
        minimize (v - 0.2)^2
        subsystem part {
          var u in [0, 5] = 2
          require room: u >= v
        }""");
    assertTrue(flat.findings().remarks().get(0).contains("uniqueness"), flat.findings().toString());
  }
}
