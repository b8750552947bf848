package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.echelon.core.NotApplicableException;
import org.echelon.core.Result;
import org.echelon.core.algebra.Monotonicity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MonotonicityTest {
  private static List<String> remarks(String name) {
    Reference model = Reference.example(name);
    Result result = model.solve("monotonicity", 1e-6);
    model.assertReachedBy(result, 1e-6);
    return result.findings().remarks().stream()
        .map(remark -> remark.replaceAll("\\w+\\.(?=\\w)", ""))
        .toList();
  }

  private static Monotonicity table(String body) {
    return Monotonicity.of(new Reference("m.echelon", "system s {\n" + body + "\n}").problem());
  }

  @Test
  void findsThePapersCandidatesAndTheActiveOnes() {
    assertEquals(
        List.of(
            "c is the largest of the bounds from g1, g25, g6, g8, its lower bound; g6 decides.",
            "g7 is active at the second level."),
        remarks("spring"));
    assertEquals(
        List.of(
            "x1 is the largest of the bounds from g1, g2, g3, its lower bound; its lower bound decides.",
            "x3 is the largest of the bounds from g4, g5, g6, its lower bound; its lower bound decides."),
        remarks("four-variable"));
    assertEquals(
        List.of(
            "x6 is the least of the bounds from g1, its upper bound; g1 decides.",
            "x1 is the largest of the bounds from g4, its lower bound; g4 decides.",
            "x7 is the least of the bounds from g2, its upper bound; g2 decides.",
            "x2 is the largest of the bounds from g5, its lower bound; g5 decides.",
            "x8 is the least of the bounds from g3, its upper bound; g3 decides.",
            "x3 is the largest of the bounds from g6, its lower bound; g6 decides."),
        remarks("heat-exchanger"));
  }

  static List<Reference> flat() {
    return Reference.in("hock-schittkowski");
  }

  @ParameterizedTest
  @MethodSource("flat")
  void solvesTheFlatProblemsOfTableOne(Reference model) {
    model.assertReachedBy(model.solve("monotonicity", 1e-6), 1e-6);
  }

  @Test
  void refusesAModelWithNothingToBoundAVariable() {
    assertThrows(
        NotApplicableException.class,
        () ->
            new Reference("m.echelon", "system s {\n var x\n minimize x^2\n}")
                .solve("monotonicity", 1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 / x; -1, 1; ?",
        "1 / x; 1, 2; -",
        "x^-1; -1, 1; ?",
        "x^3; -1, 1; +",
        "x^2; -1, 1; ?",
        "tan(x); 0, 3; ?",
        "tan(x); 0, 1; +",
        "sin(x); -1, 1; +",
        "sin(x); 0, 2; ?",
        "x / (1 + x); 0, 3; +",
        "x * exp(-x); 1.5, 4; -",
        "max(x, 2); 0, 5; +",
        "abs(x); -2, -1; -",
        "2^-x; -3, 3; -",
        "sqrt(x) - 3 * x; 1, inf; -"
      })
  void provesASignOnlyWhereItHolds(String formula, String range, String sign) {
    assertEquals(
        sign,
        table("var x in [" + range + "] = 1\nminimize " + formula).objective().get(0).symbol());
  }

  @Test
  void marksCriticalConstraintsByBothRules() {
    Monotonicity table =
        table(
            "var x\nvar y\nvar z\nminimize x + z\nrequire a: x >= y\nrequire b: y >= 1\nrequire c: x <= 9");
    assertEquals(
        List.of(true, true, false), IntStream.range(0, 3).mapToObj(table::mustBeActive).toList());
    assertEquals(1, table.warnings().size());
    assertTrue(table.warnings().get(0).message().contains("`z` from below"));
  }
}
