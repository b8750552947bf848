package org.echelon.numerics.partition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.echelon.numerics.sparse.Ints;

/**
 * Bisects by merging close vertices, cutting the small hypergraph, and refining on the way back.
 */
final class Multilevel {
  private static final int COARSEST = 80;
  private static final int SEEDS = 8;

  /** A larger net says little about which of its pins belong together. */
  private static final int LARGE_NET = 100;

  private Multilevel() {}

  static Bisection bisect(Hypergraph graph, long[] limits, Random random) {
    int[] image = graph.size() > COARSEST ? cluster(graph, random) : new int[0];
    int count = Arrays.stream(image).max().orElse(graph.size()) + 1;
    if (count < 0.95 * graph.size()) {
      int[] coarse = bisect(graph.contracted(image, count), limits, random).sides;
      return new Bisection(graph, Arrays.stream(image).map(v -> coarse[v]).toArray(), limits)
          .refined();
    }
    // One side starts as a single vertex, and grows by the best moves until the other fits.
    return random
        .ints(graph.size() > 10 * COARSEST ? 1 : SEEDS, 0, graph.size())
        .mapToObj(
            seed -> {
              int side = random.nextInt(2);
              int[] sides =
                  IntStream.range(0, graph.size()).map(v -> v == seed ? side : 1 - side).toArray();
              return new Bisection(graph, sides, limits).refined();
            })
        .min(Comparator.comparingDouble(Bisection::score))
        .orElseThrow();
  }

  /** Each vertex that is still alone joins the cluster with which it shares the most small nets. */
  private static int[] cluster(Hypergraph graph, Random random) {
    int[] image = new int[graph.size()];
    Arrays.fill(image, -1);
    int[] loads = new int[graph.size()];
    int[] leaders = new int[graph.size()];
    Arrays.setAll(leaders, v -> v);
    System.arraycopy(graph.weights, 0, loads, 0, loads.length);
    long heaviest = Math.max(2, 2 * graph.total / COARSEST);
    double[] ratings = new double[graph.size()];
    Ints near = new Ints();
    int count = 0;
    int loner = -1;
    for (int v : shuffled(graph.size(), random)) {
      if (image[v] >= 0) {
        continue;
      }
      rate(graph, v, leaders, ratings, near);
      // Vertices without neighbours pair up, or they would keep the hypergraph large.
      int best = near.size() == 0 && loner >= 0 && loads[loner] + loads[v] <= heaviest ? loner : v;
      loner = near.size() > 0 ? loner : best == v ? v : -1;
      double most = 0;
      for (int k = 0; k < near.size(); k++) {
        int other = near.get(k);
        double rating = ratings[other] / Math.sqrt(loads[other]);
        if (rating > most && loads[other] + loads[v] <= heaviest) {
          most = rating;
          best = other;
        }
        ratings[other] = 0;
      }
      image[best] = image[best] < 0 ? count++ : image[best];
      image[v] = image[best];
      leaders[v] = best;
      loads[best] += best == v ? 0 : loads[v];
    }
    return image;
  }

  private static void rate(Hypergraph graph, int v, int[] leaders, double[] ratings, Ints near) {
    near.clear();
    for (int e : graph.incident[v]) {
      int[] net = graph.nets[e];
      for (int k = 0; k < net.length && net.length <= LARGE_NET; k++) {
        if (net[k] != v) {
          if (ratings[leaders[net[k]]] == 0) {
            near.add(leaders[net[k]]);
          }
          ratings[leaders[net[k]]] += 1.0 / (net.length - 1);
        }
      }
    }
  }

  private static int[] shuffled(int count, Random random) {
    int[] order = new int[count];
    for (int k = 0; k < count; k++) {
      int other = random.nextInt(k + 1);
      order[k] = order[other];
      order[other] = k;
    }
    return order;
  }
}
