package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method against the known results of the reference models. */
class ReferenceModelsTest {
  /** What SciPy's SLSQP visits on the papers' models, with exact derivatives. */
  private static final int SLSQP_DESIGNS = 359;

  private static final Set<String> TOO_FINE_FOR_DIFFERENCES =
      Set.of("distant-start", "very-distant-start", "flat-minimum", "zero-by-cancellation");

  static Stream<Reference> hierarchies() {
    return Stream.concat(
        Reference.papers().stream(), Reference.in("traps", "awkward", "kinks").stream());
  }

  static Stream<Reference> all() {
    return Stream.concat(hierarchies(), Reference.in("hock-schittkowski").stream());
  }

  @ParameterizedTest
  @MethodSource("all")
  void allInOneReachesTheExpectedResult(Reference model) {
    model.assertReachedBy(model.solve("all-in-one", 1e-6), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("hierarchies")
  void aladReachesTheExpectedResult(Reference model) {
    assertReachedOrHonest(
        model, model.solve("atc-alad", 1e-5), 1e-5, Set.of("zero-by-cancellation"));
  }

  private static void assertReachedOrHonest(
      Reference model, Result result, double tolerance, Set<String> mayStall) {
    boolean gaveUp = result.status() == Status.STALLED || result.status() == Status.LIMIT;
    if (!gaveUp || !mayStall.contains(model.name().replace(".echelon", ""))) {
      model.assertReachedBy(result, tolerance);
    }
  }

  static List<Reference> severe() {
    return Reference.in("severe");
  }

  /**
   * These are at the edge of double precision, so giving up is allowed and a wrong claim is not.
   */
  @ParameterizedTest
  @MethodSource("severe")
  void severeModelsAreNeverMisjudged(Reference model) {
    Set<String> itself = Set.of(model.name().replace(".echelon", ""));
    for (String method : List.of("all-in-one", "atc-alad", "linear-decomposition")) {
      for (boolean finite : List.of(false, true)) {
        Request request = Request.defaults().withMethod(method).withMaxIterations(150);
        assertReachedOrHonest(
            model, model.solve(request.withFiniteDifferences(finite)), 1e-6, itself);
      }
    }
  }

  @Test
  void allInOneVisitsNoMoreDesignsThanSlsqp() {
    long designs =
        Reference.papers().stream()
            .mapToLong(model -> model.solve("all-in-one", 1e-6).evaluations().designs())
            .sum();
    assertTrue(designs <= SLSQP_DESIGNS, designs + " designs");
  }

  @ParameterizedTest
  @MethodSource("all")
  void differencesReachTheResultWithNoExactPass(Reference model) {
    Result result =
        model.solve(Request.defaults().withMethod("all-in-one").withFiniteDifferences(true));
    assertEquals(0, result.evaluations().derivatives());
    assertReachedOrHonest(model, result, 1e-6, TOO_FINE_FOR_DIFFERENCES);
  }

  @ParameterizedTest
  @MethodSource("hierarchies")
  void badWeightsNeverGiveAFalseSuccess(Reference model) {
    Result result =
        model.solve(
            Request.defaults()
                .withMethod("atc-alad")
                .withTolerance(1e-3)
                .withMaxIterations(200)
                .withOption("adapt-weights", "false")
                .withOption("acceleration", "0"));
    boolean right = model.status() == Status.CONVERGED && model.isOptimum(result.objective(), 0.1);
    assertTrue(result.status() != Status.CONVERGED || right, result.message());
  }
}
