package org.echelon.methods.atc.internal;

import java.util.List;

/** One end's copy in a coupling. */
record Side(Coupling coupling, boolean isTarget) {
  double value() {
    return isTarget ? coupling.target : coupling.response;
  }

  void set(double value) {
    if (isTarget) {
      coupling.target = value;
    } else {
      coupling.response = value;
    }
  }

  static double[] values(List<Side> sides) {
    return sides.stream().mapToDouble(Side::value).toArray();
  }

  /** Moves it by a share of its size, toward the end of the range that has more room. */
  void displace(double share) {
    boolean up = coupling.quantity.upper() - value() >= value() - coupling.quantity.lower();
    set(value() + (up ? share : -share) * Math.max(coupling.nominal, coupling.scale()));
  }
}
