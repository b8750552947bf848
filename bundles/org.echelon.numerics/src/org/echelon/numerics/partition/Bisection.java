package org.echelon.numerics.partition;

import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.echelon.numerics.sparse.Ints;

/** Two sides of a hypergraph, improved by Fiduccia and Mattheyses's passes. */
final class Bisection {
  /** A pass ends after so many moves in a row that find nothing better. */
  private static final int PATIENCE = 150;

  private static final int MOST_PASSES = 8;

  final int[] sides;
  private final Hypergraph graph;
  private final long[] limits;
  private final long[] loads = new long[2];
  private final int[][] pinsOn;
  private final int[] gains;
  private long cut;

  private record Move(int vertex, int gain, int age) {}

  /** Starts from some sides, each with the most weight that it should have. */
  Bisection(Hypergraph graph, int[] sides, long[] limits) {
    this.graph = graph;
    this.sides = sides;
    this.limits = limits;
    pinsOn = new int[2][graph.nets.length];
    gains = new int[sides.length];
    for (int v = 0; v < sides.length; v++) {
      loads[sides[v]] += graph.weights[v];
      for (int e : graph.incident[v]) {
        pinsOn[sides[v]][e]++;
      }
    }
    for (int e = 0; e < graph.nets.length; e++) {
      cut += pinsOn[0][e] > 0 && pinsOn[1][e] > 0 ? 1 : 0;
      for (int pin : graph.nets[e]) {
        gains[pin] +=
            (pinsOn[sides[pin]][e] == 1 ? 1 : 0) - (pinsOn[1 - sides[pin]][e] == 0 ? 1 : 0);
      }
    }
  }

  /** Lower is better: first the excess weight, then the cut, then the fuller side. */
  double score() {
    long excess = Math.max(0, loads[0] - limits[0]) + Math.max(0, loads[1] - limits[1]);
    double fullest = Math.max((double) loads[0] / limits[0], (double) loads[1] / limits[1]);
    return (double) excess * (graph.nets.length + 2) + cut + 0.5 * Math.min(1, fullest);
  }

  Bisection refined() {
    double before = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES && score() < before; pass++) {
      before = score();
      new Pass().run();
    }
    return this;
  }

  /** Moves a vertex across, and tells of each whose gain that changes. */
  private void flip(int v, IntConsumer changed) {
    int from = sides[v];
    int gain = gains[v];
    for (int e : graph.incident[v]) {
      int stay = --pinsOn[from][e];
      int there = pinsOn[1 - from][e]++;
      if (stay <= 1 || there <= 1) {
        int behind = (there == 0 ? 1 : 0) + (stay == 1 ? 1 : 0);
        int ahead = (stay == 0 ? -1 : 0) + (there == 1 ? -1 : 0);
        for (int pin : graph.nets[e]) {
          int change = sides[pin] == from ? behind : ahead;
          if (pin != v && change != 0) {
            gains[pin] += change;
            changed.accept(pin);
          }
        }
      }
    }
    gains[v] = -gain;
    cut -= gain;
    sides[v] = 1 - from;
    loads[from] -= graph.weights[v];
    loads[1 - from] += graph.weights[v];
  }

  /** Moves each vertex at most once, the best first, and keeps the best state on the way. */
  private final class Pass {
    private final BitSet moved = new BitSet();
    private final List<PriorityQueue<Move>> queues =
        Stream.generate(
                () ->
                    new PriorityQueue<Move>(
                        (a, b) -> a.gain() == b.gain() ? b.age() - a.age() : b.gain() - a.gain()))
            .limit(2)
            .toList();
    private int age;

    void run() {
      for (int v = 0; v < sides.length; v++) {
        if (loads[sides[v]] > limits[sides[v]] || isOnBorder(v)) {
          offer(v);
        }
      }
      Ints moves = new Ints();
      double best = score();
      int kept = 0;
      for (int v = next(); v >= 0 && moves.size() - kept < PATIENCE; v = next()) {
        moved.set(v);
        flip(v, this::offer);
        moves.add(v);
        if (score() < best) {
          best = score();
          kept = moves.size();
        }
      }
      for (int k = moves.size() - 1; k >= kept; k--) {
        flip(moves.get(k), pin -> {});
      }
    }

    private boolean isOnBorder(int v) {
      for (int e : graph.incident[v]) {
        if (pinsOn[1 - sides[v]][e] > 0) {
          return true;
        }
      }
      return false;
    }

    private void offer(int v) {
      if (!moved.get(v)) {
        queues.get(sides[v]).add(new Move(v, gains[v], age++));
      }
    }

    /** A side may overflow by one vertex, so that two can change places. */
    private int next() {
      int best = -1;
      for (int side = 0; side < 2; side++) {
        PriorityQueue<Move> queue = queues.get(side);
        while (!queue.isEmpty()
            && (moved.get(queue.peek().vertex())
                || gains[queue.peek().vertex()] != queue.peek().gain())) {
          queue.poll();
        }
        if (!queue.isEmpty()
            && loads[1 - side] <= limits[1 - side]
            && (best < 0 || queue.peek().gain() > gains[best])) {
          best = queue.peek().vertex();
        }
      }
      return best;
    }
  }
}
