package org.echelon.methods.atc.internal;

import java.util.List;

/** Solves all odd levels side by side, then all even ones. */
record Alternating(Cascade cascade) implements Schedule {
  @Override
  public void sweep(Demand demand) {
    cascade.solve(level -> level % 2 == 1, demand.accuracy());
    cascade.solve(level -> level % 2 == 0, demand.accuracy());
  }

  @Override
  public List<Side> carried() {
    return cascade.couplings.stream()
        .map(coupling -> new Side(coupling, coupling.child.level() % 2 == 1))
        .toList();
  }
}
