package org.echelon.core.method;

import java.io.Serializable;

/** The term {@code slope · (r − centre) + ½ curvature · (r − centre)²} on a response r. */
public record Penalty(int response, double centre, double slope, double curvature)
    implements Serializable {
  /** Its value. */
  public double at(double r) {
    return (slope + 0.5 * curvature * (r - centre)) * (r - centre);
  }

  /** Its derivative. */
  public double slopeAt(double r) {
    return slope + curvature * (r - centre);
  }
}
