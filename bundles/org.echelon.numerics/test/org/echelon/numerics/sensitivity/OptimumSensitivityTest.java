package org.echelon.numerics.sensitivity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.echelon.numerics.linear.MatrixSink;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Differencing;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Scaling;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The least x² + 2y² with x + y ≥ u and x ≤ 2, whose optimum is known for every held u. */
class OptimumSensitivityTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final Box BOX =
      new Box(new double[] {-OPEN, -OPEN, -OPEN}, new double[] {2, OPEN, OPEN});

  /** The constraint is stated twice, so that one gradient is dependent. */
  private record Program(boolean isExact) implements Nlp {
    @Override
    public Box box() {
      return BOX;
    }

    @Override
    public int constraints() {
      return 2;
    }

    @Override
    public boolean isEquality(int constraint) {
      return false;
    }

    @Override
    public Optional<Values> values(double[] x) {
      double shortfall = x[2] - x[0] - x[1];
      return Optional.of(
          new Values(
              x[0] * x[0] + 2 * x[1] * x[1],
              new double[] {shortfall, 3 * shortfall},
              new double[] {x[2], 3 * x[2]}));
    }

    @Override
    public Slopes slopes(double[] x, Differencing differencing) {
      SparseVector row = new SparseVector(new int[] {0, 1, 2}, new double[] {-1, -1, 1});
      return new Slopes(
          new double[] {2 * x[0], 4 * x[1], 0}, new SparseVector[] {row, row.times(3)});
    }

    @Override
    public void hessian(double[] x, double weight, double[] multipliers, MatrixSink sink) {
      sink.add(0, 0, 2 * weight);
      sink.add(1, 1, 4 * weight);
    }
  }

  private static OptimumSensitivity at(boolean exact, double... x) {
    return OptimumSensitivity.at(
            new Program(exact), x, 2, new Scaling(BOX, new double[] {1, 1, 1}), false)
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void freeVariablesShareTheChange(boolean exact) {
    OptimumSensitivity found = at(exact, 1, 0.5, 1.5);
    assertEquals(2, found.slopes()[2], 1e-9);
    assertEquals(found.sides(2).below(), found.sides(2).above());
    assertArrayEquals(new double[] {2 / 3.0, 1 / 3.0}, found.rates().orElseThrow()[0], 1e-7);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aVariableOnItsBoundStays(boolean exact) {
    OptimumSensitivity found = at(exact, 2, 3, 5);
    assertEquals(12, found.slopes()[2], 1e-9);
    assertArrayEquals(new double[] {-8, 0}, found.bounds(), 1e-9);
    assertArrayEquals(new double[] {0, 1}, found.rates().orElseThrow()[0], 1e-7);
  }
}
