package org.echelon.numerics.expression;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** An interval holds every value that its formula can take. */
class IntervalTest {
  private static final double[] ENDS = {-3, -2, -1, -0.5, 0, 0.5, 1, 2, 3};

  private static Interval any(Random random) {
    return Interval.between(ENDS[random.nextInt(ENDS.length)], ENDS[random.nextInt(ENDS.length)]);
  }

  private static double inside(Interval range, Random random) {
    return range.lower() + random.nextDouble() * (range.upper() - range.lower());
  }

  private static void assertHolds(Interval range, double value, String what) {
    double slack = 1e-12 * Math.abs(value);
    assertTrue(
        !Double.isFinite(value) || range.lower() <= value + slack && value - slack <= range.upper(),
        what + " gave " + range + " for " + value);
  }

  @Test
  void enclosesEveryFunction() {
    Random random = new Random(3);
    for (int i = 0; i < 5000; i++) {
      Interval a = any(random);
      Interval b = any(random);
      double x = inside(a, random);
      double y = inside(b, random);
      for (UnaryFunction function : UnaryFunction.values()) {
        assertHolds(a.apply(function), function.value(x), function + " " + a);
      }
      for (BinaryFunction function : BinaryFunction.values()) {
        assertHolds(a.apply(function, b), function.value(x, y), function + " " + a + b);
      }
    }
  }
}
