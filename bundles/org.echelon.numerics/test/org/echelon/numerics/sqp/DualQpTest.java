package org.echelon.numerics.sqp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.echelon.numerics.linear.Cholesky;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;

class DualQpTest {
  private static final double HARD = Double.POSITIVE_INFINITY;
  private static final double SLACK = 1e-12;
  private static final double NOISE = 1e-14;

  enum Curvature {
    ORDINARY,
    NEARLY_LINEAR,
    PARTLY_LINEAR
  }

  @Test
  void projectsOntoAHalfPlane() {
    Cholesky identity = Cholesky.of(new double[2][2], 1).orElseThrow();
    List<QpRow> rows = List.of(row(new double[] {1, 1}, -1, false, HARD));
    DualQp.Answer answer =
        DualQp.solve(identity, new double[] {-2, -1}, rows, NOISE, i -> false).orElseThrow();
    assertArrayEquals(new double[] {1, 0}, answer.step(), 1e-15);
    assertArrayEquals(new double[] {1}, answer.multipliers(), 1e-15);
  }

  @Property(seed = "1", tries = 1000)
  void feasibleRowsAreSolved(@ForAll long seed, @ForAll Curvature curvature) {
    new Program(seed, curvature).assertSolved();
  }

  @Property(seed = "2", tries = 1000)
  void dependentRowsAreSolved(@ForAll long seed, @ForAll Curvature curvature) {
    Program program = new Program(seed, curvature);
    for (int i = 0; i < 4; i++) {
      program.rows.add(program.implied(1, 0));
    }
    program.assertSolved();
  }

  @Property(seed = "3", tries = 1000)
  void contradictoryRowsAreRefused(@ForAll long seed, @ForAll Curvature curvature) {
    Program program = new Program(seed, curvature);
    program.rows.add(program.implied(-1, 0.01));
    assertTrue(program.solve().isEmpty());
  }

  @Property(seed = "4", tries = 1000)
  void elasticRowsPayForTheirViolation(@ForAll long seed, @ForAll Curvature curvature) {
    Program program = new Program(seed, curvature);
    Random random = program.random;
    for (int i = 0; i < 6; i++) {
      SparseVector normal =
          random.nextBoolean() ? program.implied(-1, 0).normal() : sparse(program.vector());
      double price = Math.pow(10, random.nextInt(-1, 5));
      program.rows.add(new QpRow(normal, random.nextGaussian(), i % 2 == 0, price, SLACK));
    }
    program.assertSolved();
  }

  private static SparseVector sparse(double[] dense) {
    int[] indices = IntStream.range(0, dense.length).filter(j -> dense[j] != 0).toArray();
    return new SparseVector(indices, Vectors.of(indices.length, k -> dense[indices[k]]));
  }

  private static QpRow row(double[] normal, double offset, boolean equality, double price) {
    return new QpRow(sparse(normal), offset, equality, price, SLACK);
  }

  /** A random program within a box. Many of its rows pass through one feasible point. */
  private static final class Program {
    final Random random;
    final List<QpRow> rows = new ArrayList<>();
    private final int size;
    private final double[][] hessian;
    private final double[] gradient;

    Program(long seed, Curvature curvature) {
      random = new Random(seed);
      size = 1 + random.nextInt(8);
      gradient = vector();
      hessian = new double[size][size];
      int rank = curvature == Curvature.PARTLY_LINEAR ? size / 2 : size;
      double scale = curvature == Curvature.NEARLY_LINEAR ? 1e-10 : 1;
      for (int k = 0; k < rank; k++) {
        SparseVector term = sparse(vector());
        term.addOuter(term, scale, (i, j, entry) -> hessian[i][j] += entry);
      }
      double[] feasible = vector();
      for (int j = 0; j < size; j++) {
        hessian[j][j] += curvature == Curvature.ORDINARY ? 0.01 : 1e-10;
        rows.add(new QpRow(SparseVector.unit(j, 1), -2, false, HARD, SLACK));
        rows.add(new QpRow(SparseVector.unit(j, -1), -2, false, HARD, SLACK));
      }
      for (int i = random.nextInt(2 * size); i > 0; i--) {
        double[] normal = vector();
        int kind = random.nextInt(4);
        double room = kind < 2 ? 0 : random.nextDouble();
        rows.add(row(normal, -Vectors.dot(normal, feasible) - room, kind == 0, HARD));
      }
    }

    double[] vector() {
      return Vectors.of(size, j -> random.nextInt(4) == 0 ? 0 : random.nextDouble(-1, 1));
    }

    /** A positive combination of two rows, multiplied by a sign and then tightened. */
    QpRow implied(double sign, double tightening) {
      double[] normal = new double[size];
      double offset = tightening;
      boolean equality = true;
      for (int k = 0; k < 2; k++) {
        QpRow part = rows.get(random.nextInt(rows.size()));
        double weight = sign * random.nextDouble(0.5, 2);
        part.normal().addTo(normal, weight);
        offset += weight * part.offset();
        equality &= part.equality();
      }
      return row(normal, offset, equality, HARD);
    }

    Optional<DualQp.Answer> solve() {
      Collections.shuffle(rows, random);
      int period = 1 + random.nextInt(4);
      return DualQp.solve(
          Cholesky.of(hessian, 0).orElseThrow(), gradient, rows, NOISE, i -> i % period == 1);
    }

    /** The Karush–Kuhn–Tucker conditions, which for a convex program prove the optimum. */
    void assertSolved() {
      DualQp.Answer answer = solve().orElseThrow();
      double[] d = answer.step();
      double[] force = Vectors.of(size, j -> gradient[j] + Vectors.dot(hessian[j], d));
      for (int i = 0; i < rows.size(); i++) {
        QpRow row = rows.get(i);
        double multiplier = answer.multipliers()[i];
        double residual = row.normal().dot(d) + row.offset();
        assertTrue(row.lowestMultiplier() <= multiplier && multiplier <= row.price());
        if (Math.abs(residual) > 1e-9) {
          assertEquals(residual > 0 ? row.price() : row.lowestMultiplier(), multiplier, 0);
        }
        row.normal().addTo(force, multiplier);
      }
      double largest = Vectors.largest(answer.multipliers());
      assertTrue(largest < 1e10, () -> Arrays.toString(answer.multipliers()));
      assertEquals(0, Vectors.largest(force), 1e-8 * (1 + largest));
    }
  }
}
