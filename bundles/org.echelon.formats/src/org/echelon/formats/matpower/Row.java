package org.echelon.formats.matpower;

import org.echelon.core.BadRequestException;
import org.echelon.model.Place;
import org.echelon.model.flat.FlatText;

/** One row of a case's table, whose columns count from 1 as in MATPOWER's manual. */
record Row(double[] numbers, Place place) {
  /** A column that must be there, and finite. */
  double get(int column) {
    if (!Double.isFinite(limit(column))) {
      throw error("column " + column + " must be finite");
    }
    return limit(column);
  }

  /** A column that must be there. */
  double limit(int column) {
    if (column > numbers.length) {
      throw error("this row has " + numbers.length + " columns, and needs " + column);
    }
    if (Double.isNaN(numbers[column - 1])) {
      throw error("column " + column + " is NaN");
    }
    return numbers[column - 1];
  }

  int whole(int column) {
    double value = get(column);
    if (value != Math.rint(value) || value < 0 || value > Integer.MAX_VALUE) {
      throw error("column " + column + " must be a whole number that is not negative");
    }
    return (int) value;
  }

  /** Two columns, each divided by a unit, as the range of a variable. */
  String range(int lower, int upper, double unit) {
    if (limit(lower) > limit(upper)
        || limit(lower) == Double.POSITIVE_INFINITY
        || limit(upper) == Double.NEGATIVE_INFINITY) {
      throw error("the minimum in column " + lower + " is above the maximum in column " + upper);
    }
    return " in [" + number(limit(lower) / unit) + ", " + number(limit(upper) / unit) + "]";
  }

  /** A number that comes of this row, without the noise of its last digits. */
  String number(double value) {
    if (Double.isNaN(value)) {
      throw error("the numbers of this row are too large or too small to compute with");
    }
    return FlatText.number(rounded(value));
  }

  /** The same, which must be finite. */
  String finite(double value) {
    return number(Math.abs(value) < 1e300 ? value : Double.NaN);
  }

  BadRequestException error(String message) {
    return new BadRequestException(message, place);
  }

  /** To 14 digits. A quotient of two exact numbers is the double nearest to the decimal. */
  private static double rounded(double value) {
    double digits = 13 - Math.floor(Math.log10(Math.abs(value)));
    return digits >= 0 && digits <= 22
        ? Math.rint(value * Math.pow(10, digits)) / Math.pow(10, digits)
        : value;
  }
}
