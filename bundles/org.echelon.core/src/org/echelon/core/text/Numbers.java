package org.echelon.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.echelon.core.Option;

/** Numbers as an engineer reads them, the same in every locale. */
public final class Numbers {
  private static final int DIGITS = 6;
  private static final int SMALLEST_PLAIN_EXPONENT = -4;

  private Numbers() {}

  /** A number to six significant digits. */
  public static String format(double value) {
    return format(value, DIGITS);
  }

  /** A number to so many significant digits, without trailing zeros. */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= SMALLEST_PLAIN_EXPONENT && exponent < Math.max(DIGITS, digits)
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A number to two significant digits. */
  public static String rough(double value) {
    return format(value, 2);
  }

  /** "1 node" or "3 nodes". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The finite number that a user has typed, written as in a model. */
  public static Optional<Double> parse(String text) {
    return Option.real("number").byDefault(0.0).help("").parse(text.strip());
  }
}
