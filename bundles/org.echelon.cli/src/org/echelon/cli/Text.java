package org.echelon.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Numbers and words as a person reads them, the same in every locale. */
final class Text {
  private static final int DIGITS = 6;
  private static final int SMALLEST_PLAIN_EXPONENT = -4;

  private Text() {}

  /** A number to six significant digits. */
  static String number(double value) {
    return number(value, DIGITS);
  }

  /** A number to so many significant digits, without trailing zeros. */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= SMALLEST_PLAIN_EXPONENT && exponent < DIGITS
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Leaves room for a sign, so that the first digits of a column line up. */
  static String signed(double value) {
    return (value < 0 ? "" : " ") + number(value);
  }

  /** "1 node" or "3 nodes". */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The word by which scripts know a constant. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Breaks a paragraph between words, into lines of at most this width where it can. */
  static List<String> wrap(String paragraph, int width) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (String word : paragraph.strip().split("\\s+")) {
      if (!line.isEmpty() && line.length() + 1 + word.length() > width) {
        lines.add(line.toString());
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(word);
    }
    if (!line.isEmpty()) {
      lines.add(line.toString());
    }
    return lines;
  }

  /** The text with an escape in place of each character that a terminal would obey. */
  static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c)) {
        shown.append(escape(c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** Whether a character is a control code, breaks a line, or overrides the direction of text. */
  static boolean isControl(int c) {
    return Character.isISOControl(c) || c >= 0x2028 && c <= 0x202E || c >= 0x2066 && c <= 0x2069;
  }

  /** A character's escape, as in JSON. */
  static String escape(char c) {
    return "\\u" + HexFormat.of().toHexDigits(c);
  }
}
