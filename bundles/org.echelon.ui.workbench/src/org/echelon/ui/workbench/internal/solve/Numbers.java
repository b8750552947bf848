package org.echelon.ui.workbench.internal.solve;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as an engineer reads them, the same in every locale. */
final class Numbers {
  private static final int DIGITS = 6;
  private static final int SMALLEST_PLAIN_EXPONENT = -4;

  private Numbers() {}

  static String format(double value) {
    return rounded(value, DIGITS);
  }

  static String rough(double value) {
    return rounded(value, 2);
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= SMALLEST_PLAIN_EXPONENT && exponent < DIGITS
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
