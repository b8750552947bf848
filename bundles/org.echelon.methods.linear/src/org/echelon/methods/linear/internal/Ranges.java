package org.echelon.methods.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Slopes;

/** The limits on extrapolated variables, which percolate up to the system (eq. 8). */
final class Ranges {
  /** An extrapolated variable this near its bound may cross it, or it could never get there. */
  private static final double NEAR = 0.05;

  private Ranges() {}

  /** Those of a node's children, as functions of its rows. */
  static List<Term> below(Subsystem node) {
    List<Term> terms = new ArrayList<>();
    for (int c = 0; c < node.children.size(); c++) {
      for (Representation representation : node.children.get(c).memory.all()) {
        if (representation.kind() == Representation.Kind.RANGE) {
          terms.add(node.term(c, representation));
        }
      }
    }
    return terms;
  }

  /** Those of a node and its children that its held values would reach first. */
  static List<Representation> of(Subsystem node, MoveLimits limits) {
    Extrapolation line = node.extrapolation;
    double[] point = line.point();
    if (line.rates().length == 0) {
      return List.of();
    }
    double[] held = node.held(point);
    double[] sizes = node.scaling().sizes(point, 0.1);
    List<Representation> ranges = new ArrayList<>();
    for (int j = 0; j < line.free(); j++) {
      for (int side = -1; side <= 1; side += 2) {
        double[] gradient = new double[point.length];
        gradient[j] = side / sizes[j];
        double room = node.functions.box().room(j, point[j], side) / sizes[j];
        ranges.add(
            Representation.through(Representation.Kind.RANGE, -room, held, line.slope(gradient)));
      }
    }
    for (Term term : below(node)) {
      double value = term.at(node.functions.values(point).orElseThrow().constraints());
      Slopes slopes = node.functions.slopes(point, node.scaling().differencing(point, false));
      ranges.add(
          Representation.through(
              Representation.Kind.RANGE, value, held, line.slope(term.gradient(slopes))));
    }
    double[] heldSizes = node.held(sizes);
    ToDoubleFunction<Representation> distance =
        range ->
            -range.at(held, limits)
                / Vectors.dot(heldSizes, Arrays.stream(range.slope()).map(Math::abs).toArray());
    return ranges.stream()
        .filter(
            range ->
                range.at(held, limits) < -NEAR
                    && distance.applyAsDouble(range) < 1
                    && distance.applyAsDouble(range) > 0.1 * limits.radius())
        .sorted(Comparator.comparingDouble(distance))
        .limit(2L * held.length)
        .toList();
  }
}
