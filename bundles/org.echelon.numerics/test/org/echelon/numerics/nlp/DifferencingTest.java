package org.echelon.numerics.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DifferencingTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** The slope of a function that fails the test when it is asked outside its range. */
  private static double slope(
      DoubleUnaryOperator function, double x, double lower, double upper, boolean central) {
    return new Differencing(new double[] {1}, central)
        .column(
            point -> {
              assertTrue(lower <= point[0] && point[0] <= upper);
              return new double[] {function.applyAsDouble(point[0])};
            },
            new Box(new double[] {lower}, new double[] {upper}),
            new double[] {x},
            new double[] {function.applyAsDouble(x)},
            0)[0];
  }

  @Property(seed = "1", tries = 500)
  void staysWithinAnyRange(@ForAll long seed, @ForAll boolean central) {
    Random random = new Random(seed);
    double x = random.nextBoolean() ? 0 : random.nextDouble(-1, 1);
    double[] rooms = {0, 1e-9, 1e-7, 1e-5, 1, OPEN};
    double below = rooms[random.nextInt(rooms.length)];
    double above = rooms[random.nextInt(rooms.length)];
    double tolerance = central && Math.max(below, above) >= 1e-5 ? 1e-8 : 1e-5;
    double expected = below + above == 0 ? 0 : Math.exp(x);
    assertEquals(expected, slope(Math::exp, x, x - below, x + above, central), tolerance);
    assertEquals(0, slope(t -> 3, x, x - below, x + above, central), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void turnsRoundWhereUndefinedAndKeepsItsOrder(int side) {
    DoubleUnaryOperator function = t -> side * (t - 1) > 0 ? Double.NaN : Math.exp(t);
    assertEquals(Math.E, slope(function, 1, -OPEN, OPEN, false), 1e-6);
    assertEquals(Math.E, slope(function, 1, -OPEN, OPEN, true), 1e-9);
  }

  @Test
  void isUndefinedWithoutADefinedSide() {
    assertEquals(Double.NaN, slope(t -> t == 1 ? 0 : Double.NaN, 1, -OPEN, OPEN, true));
    assertEquals(Double.NaN, slope(t -> Math.sqrt(-t), 0, 0, 1, false));
  }

  @Test
  void lengthensAStepFromZeroUntilItIsFelt() {
    assertEquals(1e-10, slope(t -> 1 + 1e-10 * t, 0, -OPEN, OPEN, false), 1e-14);
  }
}
