package org.echelon.numerics.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.echelon.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LdlTest {
  /** A random quasi-definite matrix on a tree, with some edges between siblings. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 30, 400, 9000})
  void solvesAndCountsTheNegativeEigenvalues(int n) {
    Random random = new Random(n);
    int[] rows = IntStream.range(0, 2 * n).map(e -> e % n).toArray();
    int[] columns =
        IntStream.range(0, 2 * n)
            .map(e -> e < n ? e / 3 : e % n - random.nextInt(1 + e % n % 3))
            .toArray();
    SymmetricMatrix matrix = new SymmetricMatrix(n, rows, columns);
    assertTrue(
        matrix.load(
            Vectors.of(2 * n, e -> random.nextDouble() - 0.5), Vectors.filled(n, 1), Team.ALONE));
    double[] shift = Vectors.of(n, k -> k % 4 == 1 ? -9 : 9);
    Team backwards =
        (tasks, task) -> IntStream.range(0, tasks).forEach(k -> task.accept(tasks - 1 - k));
    double[] right = Vectors.of(n, k -> random.nextGaussian());
    List<double[]> solutions = new ArrayList<>();
    for (Team team : List.of(Team.ALONE, backwards)) {
      Ldl factors =
          new Ldl(
              matrix,
              StagedOrder.of(
                  matrix,
                  IntStream.range(0, n).map(k -> k < n / 10 ? 1 : 0).toArray(),
                  2,
                  stage -> false),
              team);
      assertEquals((n + 2) / 4, factors.factor(shift));
      double[] x = new double[n];
      factors.solve(right, x);
      assertArrayEquals(right, Vectors.of(n, k -> matrix.times(k, x) + shift[k] * x[k]), 1e-12);
      solutions.add(x);
    }
    assertArrayEquals(solutions.get(0), solutions.get(1), "the order of the tasks must not matter");
  }

  @Test
  void theHubOfAnArrowComesLast() {
    int n = 100;
    SymmetricMatrix arrow = new SymmetricMatrix(n, IntStream.range(0, n).toArray(), new int[n]);
    int[] order = StagedOrder.of(arrow, new int[n], 1, stage -> false);
    assertTrue(order[n - 1] == 0 || order[n - 2] == 0);
  }

  @Test
  void tellsOfASingularMatrix() {
    SymmetricMatrix ones = new SymmetricMatrix(2, new int[] {0, 1, 1}, new int[] {0, 0, 1});
    ones.load(new double[] {1, 1, 1}, new double[] {1, 1}, Team.ALONE);
    assertEquals(-1, new Ldl(ones, new int[] {0, 1}, Team.ALONE).factor(new double[2]));
  }
}
