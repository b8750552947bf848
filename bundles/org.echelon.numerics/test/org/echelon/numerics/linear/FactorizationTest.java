package org.echelon.numerics.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FactorizationTest {
  @Property(seed = "1", tries = 200)
  void luSolvesBothWaysWhateverTheRowsUnits(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(8);
    double[][] a = sparse(random, n);
    double[] units = Vectors.of(n, i -> Math.pow(10, random.nextInt(-12, 13)));
    int shift = random.nextInt(n);
    for (int i = 0; i < n; i++) {
      a[i][(i + shift) % n] += n + 1;
      a[i] = Vectors.along(new double[n], units[i], a[i]);
    }
    double[] x = Vectors.of(n, j -> random.nextGaussian());
    double[] b = times(a, x);
    double[] c = times(transposed(a), Vectors.of(n, i -> x[i] / units[i]));
    Lu lu = Lu.of(a).orElseThrow();
    assertArrayEquals(x, lu.solve(b), 1e-12);
    double[] y = lu.solveTransposed(c);
    assertArrayEquals(x, Vectors.of(n, i -> y[i] * units[i]), 1e-12);
  }

  @Test
  void luRefusesSingularAndUndefinedMatrices() {
    assertTrue(Lu.of(new double[][] {{1, 2}, {2, 4}}).isEmpty());
    assertTrue(Lu.of(new double[][] {{0, 0}, {1, 1}}).isEmpty());
    assertTrue(Lu.of(new double[][] {{1, 0}, {Double.NaN, 1}}).isEmpty());
  }

  @Property(seed = "2", tries = 200)
  void choleskySolvesAndInvertsTheShiftedMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(8);
    double[][] root = sparse(random, n);
    double[][] a = new double[n][];
    Arrays.setAll(a, i -> times(root, root[i]));
    double[] x = Vectors.of(n, j -> random.nextGaussian());
    double[] b = Vectors.along(times(a, x), 0.5, x);
    Cholesky cholesky = Cholesky.of(a, 0.5).orElseThrow();
    assertArrayEquals(x, cholesky.solve(b), 1e-12);
    double[][] inverse = cholesky.inverseFactor();
    assertArrayEquals(x, times(transposed(inverse), times(inverse, b)), 1e-12);
  }

  @Test
  void choleskyRefusesWhatIsNotPositiveDefinite() {
    assertTrue(Cholesky.of(new double[][] {{1, 2}, {2, 1}}, 0).isEmpty());
    assertTrue(Cholesky.of(new double[][] {{0.1, 0.3}, {0.3, 0.9}}, 0).isEmpty());
    assertTrue(Cholesky.of(new double[][] {{Double.NaN}}, 1).isEmpty());
    assertTrue(Cholesky.of(new double[][] {{1e-20, 0}, {0, 1e20}}, 0).isPresent());
  }

  private static double[][] sparse(Random random, int n) {
    double[][] a = new double[n][];
    Arrays.setAll(a, i -> Vectors.of(n, j -> random.nextBoolean() ? 0 : random.nextDouble(-1, 1)));
    return a;
  }

  private static double[] times(double[][] a, double[] x) {
    return Vectors.of(a.length, i -> Vectors.dot(a[i], x));
  }

  private static double[][] transposed(double[][] a) {
    double[][] transposed = new double[a.length][];
    Arrays.setAll(transposed, j -> Vectors.of(a.length, i -> a[i][j]));
    return transposed;
  }
}
