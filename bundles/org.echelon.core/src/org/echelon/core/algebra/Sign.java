package org.echelon.core.algebra;

/** How a function changes as a variable rises, anywhere within the ranges. */
public enum Sign {
  /** It never falls. */
  RISES("+", 1),
  /** It never rises. */
  FALLS("-", -1),
  /** It does not change. */
  NONE("", 0),
  /** Nothing is proved. */
  UNKNOWN("?", 0);

  private final String symbol;
  private final int direction;

  Sign(String symbol, int direction) {
    this.symbol = symbol;
    this.direction = direction;
  }

  /** The sign of a slope that lies between two numbers. */
  public static Sign between(double lower, double upper) {
    if (lower >= 0) {
      return upper == 0 ? NONE : RISES;
    }
    return upper <= 0 ? FALLS : UNKNOWN;
  }

  /** Its entry in a monotonicity table. */
  public String symbol() {
    return symbol;
  }

  /** 1, −1, or 0 if it has none. */
  public int direction() {
    return direction;
  }

  /** The sign over two regions together. */
  Sign and(Sign other) {
    if (this == NONE || this == other) {
      return other;
    }
    return other == NONE ? this : UNKNOWN;
  }
}
