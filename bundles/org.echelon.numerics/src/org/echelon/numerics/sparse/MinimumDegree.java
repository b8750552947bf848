package org.echelon.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff 1996). What has been
 * eliminated is kept as elements: cliques, which take no more room than their members.
 */
final class MinimumDegree {
  private final Ints[] neighbours;
  private final Ints[] elementsOf;
  private final List<Ints> elements = new ArrayList<>();
  private final BitSet absorbed = new BitSet();
  private final boolean[] gone;
  private final int[] degrees;
  private final int[] marks;
  private final PriorityQueue<Long> queue = new PriorityQueue<>();
  private int[] outside;
  private int[] seen;
  private int stamp;

  /** A graph without edges. */
  MinimumDegree(int size) {
    neighbours = Stream.generate(Ints::new).limit(size).toArray(Ints[]::new);
    elementsOf = Stream.generate(Ints::new).limit(size).toArray(Ints[]::new);
    gone = new boolean[size];
    degrees = new int[size];
    marks = new int[size];
  }

  /** Notes one direction of an edge. */
  void join(int vertex, int other) {
    neighbours[vertex].add(other);
  }

  /** Puts a vertex into an element. These are numbered from 0, without gaps. */
  void include(int element, int vertex) {
    if (element == elements.size()) {
      elements.add(new Ints());
    }
    elements.get(element).add(vertex);
    elementsOf[vertex].add(element);
  }

  int[] order() {
    int size = gone.length;
    outside = new int[elements.size() + size];
    seen = new int[outside.length];
    // A vertex that is joined to very many would be visited at every step, and ends last anyway.
    IntPredicate dense =
        v -> neighbours[v].size() + elementsOf[v].size() > 20 + 10 * Math.sqrt(size);
    int[] last = IntStream.range(0, size).filter(dense).toArray();
    Arrays.stream(last).forEach(v -> gone[v] = true);
    elements.forEach(element -> element.retain(v -> !gone[v]));
    for (int v = 0; v < size; v++) {
      neighbours[v].retain(u -> !gone[u]);
      long degree = neighbours[v].size();
      for (int k = 0; k < elementsOf[v].size(); k++) {
        degree += elements.get(elementsOf[v].get(k)).size() - 1;
      }
      offer(v, degree);
    }
    Ints order = new Ints();
    while (!queue.isEmpty()) {
      long next = queue.poll();
      int pivot = (int) next;
      if (!gone[pivot] && next >> Integer.SIZE == degrees[pivot]) {
        eliminate(pivot, order);
      }
    }
    Arrays.stream(last).forEach(order::add);
    return order.toArray();
  }

  private void offer(int vertex, long degree) {
    degrees[vertex] = (int) Math.max(0, Math.min(gone.length, degree));
    queue.add((long) degrees[vertex] << Integer.SIZE | vertex);
  }

  private void eliminate(int pivot, Ints order) {
    stamp++;
    gone[pivot] = true;
    order.add(pivot);
    Ints clique = new Ints();
    gather(neighbours[pivot], clique);
    for (int k = 0; k < elementsOf[pivot].size(); k++) {
      gather(elements.get(elementsOf[pivot].get(k)), clique);
      absorbed.set(elementsOf[pivot].get(k));
    }
    for (int c = 0; c < clique.size(); c++) {
      Ints own = elementsOf[clique.get(c)];
      for (int k = 0; k < own.size(); k++) {
        int e = own.get(k);
        outside[e] = (seen[e] == stamp ? outside[e] : elements.get(e).size()) - 1;
        seen[e] = stamp;
      }
    }
    // One that reaches nothing beyond the clique follows at no cost.
    clique.retain(
        v -> {
          neighbours[v].retain(u -> !gone[u] && marks[u] != stamp);
          elementsOf[v].retain(e -> !absorbed.get(e) && outside[e] > 0);
          gone[v] = neighbours[v].size() + elementsOf[v].size() == 0;
          if (gone[v]) {
            order.add(v);
          }
          return !gone[v];
        });
    for (int c = 0; c < clique.size(); c++) {
      int v = clique.get(c);
      long degree = neighbours[v].size() + clique.size() - 1L;
      for (int k = 0; k < elementsOf[v].size(); k++) {
        degree += outside[elementsOf[v].get(k)];
      }
      elementsOf[v].add(elements.size());
      offer(v, degree);
    }
    elements.add(clique);
  }

  private void gather(Ints vertices, Ints clique) {
    for (int k = 0; k < vertices.size(); k++) {
      int v = vertices.get(k);
      if (!gone[v] && marks[v] != stamp) {
        marks[v] = stamp;
        clique.add(v);
      }
    }
  }
}
