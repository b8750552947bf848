package org.echelon.numerics.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits a hypergraph into balanced parts with a small {@link Hypergraph#cut}: by recursive
 * multilevel bisection, and then by cutting each two neighbours afresh. It is deterministic.
 */
public final class Partitioner {
  /** The share by which a part may exceed the mean weight. */
  private static final double IMBALANCE = 0.25;

  private static final int ROUNDS = 4;

  private final Hypergraph graph;
  private final int[] parts;
  private final double largest;
  private final int tries;
  private final Random random = new Random(1);

  private Partitioner(Hypergraph graph, int count, int tries) {
    this.graph = graph;
    this.tries = tries;
    parts = new int[graph.size()];
    largest = (1 + IMBALANCE) * graph.total / count;
  }

  /**
   * Each vertex's part, from 0. Parts with near numbers are near each other. A part is empty only
   * if the vertices are too few or too uneven.
   *
   * @param thorough whether a better cut is worth several times as long
   */
  public static int[] partition(Hypergraph graph, int count, boolean thorough) {
    int tries = thorough ? Math.max(2, Math.min(12, 100_000 / Math.max(1, graph.size()))) : 1;
    Partitioner partitioner = new Partitioner(graph, count, tries);
    partitioner.split(IntStream.range(0, graph.size()).toArray(), 0, count);
    long cut = Long.MAX_VALUE;
    for (int round = 0;
        thorough && count > 2 && round < ROUNDS && graph.cut(partitioner.parts) < cut;
        round++) {
      cut = graph.cut(partitioner.parts);
      partitioner.recutNeighbours(count);
    }
    return partitioner.parts;
  }

  private void split(int[] vertices, int first, int count) {
    if (count == 1 || vertices.length < 2) {
      Arrays.stream(vertices).forEach(v -> parts[v] = first);
      return;
    }
    Hypergraph piece = graph.induced(vertices);
    // The slack that is left is spread over the levels to come.
    double slack =
        Math.pow(
            Math.max(1, largest * count / piece.total),
            1 / Math.ceil(Math.log(count) / Math.log(2) - 1e-9));
    int left = count / 2;
    int[] sides =
        bisect(
                piece,
                new long[] {
                  limit(piece, slack * left / count), limit(piece, slack * (count - left) / count)
                },
                tries)
            .sides;
    split(on(0, sides, vertices), first, left);
    split(on(1, sides, vertices), first + left, count - left);
  }

  /** Neither side is to be left with next to nothing. */
  private static long limit(Hypergraph piece, double share) {
    return Math.max(
        1, Math.min(piece.total - 1, (long) Math.ceil(Math.min(share, 0.75) * piece.total)));
  }

  private Bisection bisect(Hypergraph piece, long[] limits, int times) {
    return Stream.generate(() -> Multilevel.bisect(piece, limits, random))
        .limit(times)
        .min(Comparator.comparingDouble(Bisection::score))
        .orElseThrow();
  }

  private void recutNeighbours(int count) {
    List<int[]> members = new ArrayList<>(Collections.nCopies(count, new int[0]));
    IntStream.range(0, parts.length)
        .boxed()
        .collect(Collectors.groupingBy(v -> parts[v]))
        .forEach((part, own) -> members.set(part, own.stream().mapToInt(v -> v).toArray()));
    for (long pair : neighbours(count)) {
      int a = (int) (pair / count);
      int b = (int) (pair % count);
      int[] both =
          IntStream.concat(Arrays.stream(members.get(a)), Arrays.stream(members.get(b))).toArray();
      Hypergraph piece = graph.induced(both);
      long most = limit(piece, largest / piece.total);
      long[] limits = {most, most};
      Bisection kept =
          new Bisection(
                  piece, Arrays.stream(both).map(v -> parts[v] == a ? 0 : 1).toArray(), limits)
              .refined();
      Bisection fresh = bisect(piece, limits, 1);
      int[] sides = fresh.score() < kept.score() ? fresh.sides : kept.sides;
      members.set(a, on(0, sides, both));
      members.set(b, on(1, sides, both));
      IntStream.range(0, both.length).forEach(k -> parts[both[k]] = sides[k] == 0 ? a : b);
    }
  }

  /** The pairs of parts that share the most nets, each as a · count + b. */
  private List<Long> neighbours(int count) {
    Map<Long, Double> shared = new TreeMap<>();
    for (int[] net : graph.nets) {
      int[] touched = Arrays.stream(net).map(v -> parts[v]).distinct().sorted().limit(16).toArray();
      for (int j = 1; j < touched.length; j++) {
        for (int i = 0; i < j; i++) {
          shared.merge(
              (long) touched[i] * count + touched[j], 1.0 / (touched.length - 1), Double::sum);
        }
      }
    }
    return shared.keySet().stream()
        .sorted(Comparator.comparingDouble(pair -> -shared.get(pair)))
        .limit(3L * count)
        .toList();
  }

  private static int[] on(int side, int[] sides, int[] vertices) {
    return IntStream.range(0, sides.length)
        .filter(k -> sides[k] == side)
        .map(k -> vertices[k])
        .toArray();
  }
}
