package org.echelon.methods.atc.internal;

import java.util.List;
import java.util.Optional;

/**
 * Block coordinate descent: solves a level, and then whatever stands for the levels below it.
 *
 * @param below a further descent, or for the nested scheme an inner loop around one
 */
record Descent(Cascade cascade, int level, Optional<Schedule> below) implements Schedule {
  @Override
  public void sweep(Demand demand) {
    cascade.solve(other -> other == level, demand.accuracy());
    below.ifPresent(rest -> rest.sweep(demand));
  }

  @Override
  public List<Side> carried() {
    return cascade.couplings.stream()
        .filter(coupling -> coupling.child.level() > level)
        .map(coupling -> new Side(coupling, false))
        .toList();
  }
}
