package org.echelon.numerics.direct;

import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.echelon.numerics.direct.Program.OPEN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Minimizer;
import org.echelon.numerics.nlp.Outcome;
import org.echelon.numerics.nlp.Solution;
import org.echelon.numerics.nlp.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every derivative-free minimizer promises. */
abstract class DerivativeFreeTest {
  abstract Minimizer minimizer(int maxEvaluations);

  Solution solve(Program program) {
    return program.solve(minimizer(200_000));
  }

  static void assertOptimal(Solution solution, double tolerance, double... x) {
    assertEquals(Outcome.OPTIMAL, solution.outcome());
    assertArrayEquals(x, solution.iterate().x(), tolerance);
  }

  /** Its optimum is (1, 2, 2), with multipliers 2, −4 and 0. */
  private static Program projection() {
    return new Program(x -> pow(x[0] - 2, 2) + x[1] * x[1] + pow(x[2] - 2, 2))
        .variables(-OPEN, OPEN, 3, 0, 1)
        .atMost(x -> x[0], x -> 1)
        .equal(x -> x[1], x -> 2)
        .atMost(x -> x[2], x -> 5);
  }

  @ParameterizedTest
  @EnumSource
  void reachesTheKnownOptimumInAnyUnits(HockSchittkowski problem) {
    double[][] factors = {{1, 1, 1}, {1e6, 1e-6, 1e6}, {1e-6, 1e6, 1e-6}};
    for (double[] factor : factors) {
      Program program = problem.program().rescaled(factor[0], factor[1], factor[2]);
      Solution solution = solve(program);
      assertEquals(Outcome.OPTIMAL, solution.outcome());
      Values values = program.values(solution.iterate().x()).orElseThrow();
      assertEquals(1, values.objective() / factor[0] / problem.optimum, 1e-7);
      assertEquals(0, program.maxViolation(values), 1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e6, 1e-6})
  void multipliersAreInTheUsersUnits(double factor) {
    double[] found = solve(projection().rescaled(factor, 1 / factor, 1)).iterate().multipliers();
    double[] unscaled = {found[0] / factor / factor, found[1] / factor, found[2]};
    assertArrayEquals(new double[] {2, -4, 0}, unscaled, 1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e-6})
  void findsTheSizeOfAVariableThatStartsAtZero(double factor) {
    Program program =
        new Program(x -> pow(x[0] - 2, 4) + x[1] * x[1])
            .variables(-OPEN, OPEN, 0, 3)
            .atMost(x -> x[0] * x[0] + 1, x -> x[1] + 1);
    double[] x = solve(program.rescaled(1, 1, factor)).iterate().x();
    assertArrayEquals(new double[] {1, 1}, new double[] {x[0] / factor, x[1]}, 1e-6);
  }

  @Test
  void warmStartSavesWork() {
    Program program = HockSchittkowski.HS71.program();
    Solution cold = solve(program);
    int evaluations = program.evaluations();
    Solution warm = program.solve(minimizer(200_000), cold.iterate());
    assertOptimal(warm, 1e-6, cold.iterate().x());
    assertTrue(warm.iterations() <= 2 && program.evaluations() < evaluations / 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e3, 1e6})
  void followsAMovingTargetUnderAQuadraticPenalty(double weight) {
    Iterate iterate = new Iterate(new double[] {1, 1, 1});
    for (double shift = 1; shift > 1e-6; shift /= 10) {
      double target = 3 + shift;
      Program program =
          new Program(x -> x[2] + weight * pow(x[0] + x[1] - target, 2))
              .variables(-OPEN, OPEN, 1, 1, 1)
              .atMost(x -> x[0] * x[0] + x[1] * x[1], x -> x[2]);
      Solution solution = program.solve(minimizer(200_000), iterate);
      double half = weight * target / (1 + 2 * weight);
      assertOptimal(solution, 1e-5, half, half, 2 * half * half);
      iterate = solution.iterate();
      assertEquals(2 * half, iterate.x()[0] + iterate.x()[1], 1e-6);
    }
  }

  @Test
  void solvesForOneFreeVariable() {
    Program program = new Program(x -> pow(x[1] - x[0], 2)).variables(2, 2, 0).variables(0, 9, 7);
    assertOptimal(solve(program), 1e-7, 2, 2);
    assertOptimal(solve(program.atMost(x -> 3, x -> x[1])), 1e-10, 2, 3);
  }

  @Test
  void judgesAProgramWithoutFreeVariables() {
    assertOptimal(solve(new Program(x -> 1)), 0);
    Program program = new Program(x -> x[0]).variables(2, 2, 0).atMost(x -> x[0], x -> 3);
    assertOptimal(solve(program), 0, 2);
    assertEquals(Outcome.INFEASIBLE, solve(program.atMost(x -> x[0], x -> 1)).outcome());
    assertEquals(1, program.evaluations());
  }

  @Test
  void meetsBoundsExactlyInNarrowAndWideRanges() {
    Program program =
        new Program(x -> -1e6 * (x[0] - 1) + pow(x[1] - 5, 2) + x[2])
            .variables(1, 1 + 1e-9, 1)
            .variables(-1e20, 1e20, 1)
            .variables(0.1, OPEN, 1000);
    Solution solution = solve(program);
    assertOptimal(solution, 1e-6, 1, 5, 0.1);
    assertEquals(1 + 1e-9, solution.iterate().x()[0]);
    assertEquals(0.1, solution.iterate().x()[2]);
  }

  @Test
  void findsAFeasiblePointOfDependentEqualities() {
    Program program =
        new Program(x -> 0)
            .variables(0, OPEN, 5, 0)
            .equal(x -> x[0] * x[0] + x[1] * x[1], x -> 2)
            .equal(x -> x[0], x -> x[1])
            .equal(x -> 2 * x[1], x -> 2 * x[0]);
    assertOptimal(solve(program), 1e-10, 1, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {9, 5.001, 1})
  void stepsBackFromUndefinedPoints(double start) {
    Program program =
        new Program(x -> x[0] - 0.01 * log(x[0] - 5) + pow(x[1] - 1, 2))
            .variables(-OPEN, OPEN, start, 3);
    assertOptimal(solve(program), 1e-6, 5.01, 1);
  }

  @Test
  void doesNotCallTheEdgeOfTheDefinedRegionOptimal() {
    Solution solution = solve(new Program(x -> x[0] + 0 * sqrt(x[0] - 1)).variables(0, 9, 3));
    assertEquals(Outcome.STALLED, solution.outcome());
    assertEquals(1, solution.iterate().x()[0], 1e-6);
  }

  @Test
  void reportsAProgramThatIsNowhereDefined() {
    assertEquals(
        Outcome.UNDEFINED, solve(new Program(x -> log(x[0])).variables(-2, -1, 0)).outcome());
  }

  @Test
  void marksTheConstraintsThatConflict() {
    Solution solution = solve(projection().atMost(x -> 1.5, x -> x[0]));
    assertEquals(Outcome.INFEASIBLE, solution.outcome());
    double[] found = solution.iterate().multipliers();
    assertTrue(found[0] > 0 && found[1] == 0 && found[2] == 0 && found[3] > 0);
  }

  @Test
  void tellsUnboundedFromDistant() {
    Program ray = new Program(x -> -x[0]).variables(0, OPEN, 1, 1);
    assertEquals(Outcome.UNBOUNDED, solve(ray).outcome());
    assertEquals(Outcome.UNBOUNDED, solve(ray.equal(x -> x[0], x -> 2 * x[1])).outcome());
    assertOptimal(solve(ray.atMost(x -> x[1], x -> 1e9)), 1, 2e9, 1e9);
    assertOptimal(solve(new Program(x -> -x[0]).variables(0, 1e25, 1)), 0, 1e25);
  }

  @Test
  void keepsItsBestPointWhenTheBudgetEnds() {
    Program program = new Program(x -> pow(x[0] - 2, 4) + x[1] * x[1]).variables(-9, 9, 5, 5);
    Solution solution = program.solve(minimizer(25));
    assertEquals(Outcome.LIMIT, solution.outcome());
    assertEquals(25, program.evaluations());
    assertTrue(program.values(solution.iterate().x()).orElseThrow().objective() < 106);
  }

  @Test
  void obeysTheIterationLimitAndTheObserver() {
    Program program = projection();
    List<Integer> heard = new ArrayList<>();
    Goal limited = program.goal(2, (iteration, x, values) -> heard.add(iteration));
    assertEquals(
        Outcome.LIMIT, minimizer(200_000).minimize(program, program.start(), limited).outcome());
    assertEquals(List.of(1, 2), heard);
    Goal refusing = program.goal(100, (iteration, x, values) -> false);
    Solution stopped = minimizer(200_000).minimize(program, program.start(), refusing);
    assertEquals(Outcome.LIMIT, stopped.outcome());
    assertEquals(1, stopped.iterations());
  }

  @Test
  void letsPassEvenAnExceptionThatCommonsMathCatches() {
    RuntimeException stop = new TooManyEvaluationsException(1);
    Program program =
        new Program(
                x -> {
                  if (x[0] < 2) {
                    throw stop;
                  }
                  return x[0];
                })
            .variables(0, 9, 5);
    assertSame(stop, assertThrows(RuntimeException.class, () -> solve(program)));
  }

  @Test
  void repeatsItselfExactly() {
    Minimizer minimizer = minimizer(200_000);
    assertArrayEquals(
        projection().solve(minimizer).iterate().x(), projection().solve(minimizer).iterate().x());
  }
}
