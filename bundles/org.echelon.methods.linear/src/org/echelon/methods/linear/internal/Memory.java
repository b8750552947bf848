package org.echelon.methods.linear.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The linear representations that a parent has of one child. Earlier ones stay while they are
 * nearby and agree with the present design, so that the parent sees where the active set switches.
 * One thread writes at a time, and any may read.
 */
final class Memory {
  /** One that was made more than so many move limits ago is forgotten. */
  private static final double REACH = 8;

  private final int capacity;
  private volatile List<Representation> latest = List.of();
  private volatile List<Entry> earlier = List.of();
  private double latestMade;

  /** A representation, and how far the design had travelled when it was made. */
  private record Entry(Representation representation, double made) {}

  Memory(int capacity) {
    this.capacity = capacity;
  }

  List<Representation> all() {
    return Stream.concat(latest.stream(), earlier.stream().map(Entry::representation)).toList();
  }

  /** Takes the representations that were made at these held values. */
  void add(List<Representation> fresh, double[] held, MoveLimits limits) {
    List<Entry> candidates = new ArrayList<>();
    latest.forEach(representation -> candidates.add(new Entry(representation, latestMade)));
    candidates.addAll(earlier);
    List<Entry> kept = new ArrayList<>();
    for (Representation.Kind kind :
        List.of(Representation.Kind.OBJECTIVE, Representation.Kind.CUMULATIVE)) {
      candidates.stream()
          .filter(
              entry -> entry.representation.kind() == kind && !fresh.contains(entry.representation))
          .sorted(Comparator.comparingDouble(entry -> -entry.representation.least(held, limits)))
          .limit(capacity)
          .forEach(kept::add);
    }
    latest = List.copyOf(fresh);
    latestMade = limits.travelled();
    earlier = List.copyOf(kept);
  }

  /** Forgets those that are far away, and lowers the others where they overstate. */
  void review(ToDoubleFunction<Representation> overstatement, MoveLimits limits) {
    double horizon = limits.travelled() - REACH * limits.radius();
    latest = latest.stream().map(each -> lowered(each, overstatement)).toList();
    earlier =
        earlier.stream()
            .filter(entry -> entry.made >= horizon)
            .map(entry -> new Entry(lowered(entry.representation, overstatement), entry.made))
            .toList();
  }

  /**
   * Lowers earlier ones that exceed the latest where that was made, as none could if all were
   * convex.
   */
  void reconcile(double[] held, MoveLimits limits) {
    Map<Representation.Kind, Double> truth = new EnumMap<>(Representation.Kind.class);
    latest.forEach(each -> truth.merge(each.kind(), each.least(held, limits), Math::max));
    ToDoubleFunction<Representation> overstatement =
        each -> each.least(held, limits) - truth.getOrDefault(each.kind(), 0.0);
    earlier =
        earlier.stream()
            .map(entry -> new Entry(lowered(entry.representation, overstatement), entry.made))
            .toList();
  }

  private static Representation lowered(
      Representation representation, ToDoubleFunction<Representation> overstatement) {
    double excess = overstatement.applyAsDouble(representation);
    // Lowered only to the truth, it would block the way from there.
    return excess > 0 && representation.kind() != Representation.Kind.RESIDUAL
        ? representation.plus(-4 * excess)
        : representation;
  }

  /**
   * Forgets the earlier Ps of a child that hands up an equality, and tells whether there were any.
   * A curved equality is concave on one side, where they cut off feasible designs.
   */
  boolean forgetCurvedCuts() {
    int before = earlier.size();
    if (latest.stream().anyMatch(each -> each.kind() == Representation.Kind.RESIDUAL)) {
      earlier =
          earlier.stream()
              .filter(entry -> entry.representation.kind() != Representation.Kind.CUMULATIVE)
              .toList();
    }
    return earlier.size() < before;
  }

  void clear() {
    latest = List.of();
    earlier = List.of();
  }
}
