package org.echelon.numerics.nlp;

import java.io.Serializable;
import org.echelon.numerics.linear.Vectors;

/** The ranges of some variables. An open side is infinite. Neither array is ever changed. */
public record Box(double[] lower, double[] upper) implements Serializable {
  /** The number of variables. */
  public int size() {
    return lower.length;
  }

  /** The width of one range. */
  public double width(int j) {
    return upper[j] - lower[j];
  }

  /** The nearest point within the ranges, newly made. */
  public double[] project(double[] x) {
    return Vectors.of(x.length, j -> Vectors.clamp(x[j], lower[j], upper[j]));
  }

  /** +1 or −1: the direction in which a variable has more room. */
  public double inward(int j, double x) {
    return upper[j] - x >= x - lower[j] ? 1 : -1;
  }

  /** How far a variable can move in the direction of this sign. */
  public double room(int j, double x, double direction) {
    return direction > 0 ? upper[j] - x : x - lower[j];
  }
}
