package org.echelon.formats;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as C, Fortran and MATLAB write them. */
public final class Decimal {
  private static final Pattern FINITE =
      Pattern.compile("[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(?:inity)?");

  private Decimal() {}

  /** Empty if a word is no number. */
  public static OptionalDouble parse(String word) {
    if (FINITE.matcher(word).matches()) {
      return OptionalDouble.of(Double.parseDouble(word.replace('d', 'e').replace('D', 'e')));
    }
    return INFINITE.matcher(word).matches()
        ? OptionalDouble.of(
            word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
        : OptionalDouble.empty();
  }
}
