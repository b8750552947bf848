package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echelon.core.Echelon;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Sensitivity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Sensitivities against solving again, and against cases worked out by hand. */
class SensitivitiesTest {
  private static final Request WANTED = Request.defaults().withSensitivities(true);

  static Stream<Reference> models() {
    return Stream.concat(Reference.papers().stream(), Reference.in("kinks").stream())
        .filter(model -> model.text().contains("param "));
  }

  @ParameterizedTest
  @MethodSource("models")
  void agreeWithSolvingAgain(Reference model) {
    Result result = model.solve(WANTED);
    List<Sensitivity> parameters = parameters(result);
    assertFalse(parameters.isEmpty());
    Map<String, Double> optimum = new HashMap<>();
    model
        .problem()
        .variables()
        .forEach(each -> optimum.put(each.path(), result.values().get(each.path())));
    for (Sensitivity each : parameters) {
      double size = each.value() == 0 ? 1 : Math.abs(each.value());
      double step = 1e-6 * size;
      double noise = 1e-5 * Math.abs(result.objective()) / size;
      double here = solveAt(model, optimum, each.path(), each.value());
      double below = (here - solveAt(model, optimum, each.path(), each.value() - step)) / step;
      double above = (solveAt(model, optimum, each.path(), each.value() + step) - here) / step;
      assertEquals(below, each.below(), 1e-4 * Math.abs(below) + noise, each.path());
      assertEquals(above, each.above(), 1e-4 * Math.abs(above) + noise, each.path());
    }
  }

  private static double solveAt(
      Reference model, Map<String, Double> start, String path, double value) {
    Map<String, Double> settings = new HashMap<>(start);
    settings.put(path, value);
    Problem problem =
        Echelon.installed().read(Path.of(model.file()), settings).problem().orElseThrow();
    return Echelon.installed().solve(problem, Request.defaults().withTolerance(1e-11)).objective();
  }

  @ParameterizedTest
  @CsvSource({"all-in-one, true", "atc-alad, false", "linear-decomposition, false"})
  void areTheSameAfterAnyMethod(String method, boolean finite) {
    Reference model = Reference.example("gear-train");
    List<Sensitivity> expected = parameters(model.solve(WANTED));
    List<Sensitivity> found =
        parameters(
            model.solve(
                WANTED.withMethod(method).withTolerance(1e-4).withFiniteDifferences(finite)));
    for (int p = 0; p < expected.size(); p++) {
      double slope = expected.get(p).slope();
      assertEquals(
          slope, found.get(p).slope(), 1e-4 * Math.abs(slope) + 1e-9, expected.get(p).path());
    }
  }

  @Test
  void followParamsIntoOtherParamsAndRanges() {
    Map<String, Sensitivity> found =
        solve(
            "param a = 2\n param b = 3 * a\n var x in [0, b]\n var y in [a, a]\n var z in [0, 5]\n maximize x^2 + y + 2 * z");
    assertEquals(37, found.get("a").slope(), 1e-6);
    assertEquals(12, found.get("b").slope(), 1e-6);
    assertEquals(new Sensitivity(Sensitivity.Kind.UPPER_BOUND, "z", 5, 2, 2), found.get("z"));
  }

  @Test
  void sayWhereTheyAreOneSided() {
    Sensitivity a =
        solve("param a = 1\n var x = 3\n minimize 2 * x\n require x >= a\n require x >= 1")
            .get("a");
    assertTrue(a.isOneSided());
    assertEquals(0, a.below(), 1e-9);
    assertEquals(2, a.above(), 1e-9);

    Sensitivity b = solve("param b = 1\n var x in [0, 1]\n minimize x\n require x >= b").get("b");
    assertEquals(1, b.below(), 1e-9);
    assertEquals(Double.POSITIVE_INFINITY, b.above());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "param p = 100;param snow = 100;var A in [1, 50] = 30;minimize A;require max(p, snow) / A <= 10 | 0 | 0.1",
        "param a = 3;param p = 3;param c = 3;var x in [max(a, p, c), 9];minimize x^2 | 0 | 6",
        "param p = 0;var x;minimize (x - 1)^2 + 2 * abs(p) + 1 | -2 | 2",
        "param p = 5;param q = 5;var a in [0, 80];var b in [0, 80];minimize p * a + q * b;require a + b >= 100 | 80 | 20",
        "param p = 0;var x;minimize (x - 1)^2 + p^2 + 1 | 0 | 0"
      })
  void seeTiesAndOptimaThatAreNotUnique(String body, double below, double above) {
    Sensitivity p = solve(body.replace(';', '\n')).get("p");
    assertEquals(below != above, p.isOneSided());
    assertEquals(below, p.below(), 1e-5);
    assertEquals(above, p.above(), 1e-5);
  }

  @Test
  void dropGradientsThatRepeatEachOther() {
    Map<String, Sensitivity> found =
        solve(
            "param a = 2\n var x\n var y\n minimize x^2 + y^2\n require x + y == a\n require 2 * x + 2 * y == 2 * a");
    assertEquals(2, found.get("a").slope(), 1e-6);
  }

  @Test
  void anUndefinedOneLeavesTheOthers() {
    Map<String, Sensitivity> found =
        solve("param n = 2\n param c = 3\n var x in [0, 1]\n minimize (x - c)^n");
    assertEquals(4, found.get("c").slope(), 1e-6);
    assertEquals(Double.NaN, found.get("n").slope());
  }

  @Test
  void areUnknownWithoutAnOptimum() {
    assertEquals(
        Double.NaN,
        solve("param a = 2\n var x in [0, 1]\n minimize x\n require x >= a").get("a").slope());
  }

  private static Map<String, Sensitivity> solve(String body) {
    Result result = new Reference("model.echelon", "system s {\n " + body + "\n}\n").solve(WANTED);
    return result.sensitivities().orElseThrow().stream()
        .collect(Collectors.toMap(Sensitivity::path, each -> each));
  }

  private static List<Sensitivity> parameters(Result result) {
    return result.sensitivities().orElseThrow().stream()
        .filter(each -> each.kind() == Sensitivity.Kind.PARAMETER)
        .toList();
  }
}
