package org.echelon.numerics.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.echelon.numerics.sparse.Ints;

/** Weighted vertices, and nets that each join some of them. */
public final class Hypergraph {
  final int[] weights;
  final int[][] nets;

  /** For each vertex, the nets that it is a pin of. */
  final int[][] incident;

  final long total;

  /** A net must not hold a vertex twice. One of fewer than two pins is dropped. */
  public Hypergraph(int[] weights, List<int[]> pins) {
    this.weights = weights.clone();
    nets = pins.stream().filter(net -> net.length > 1).toArray(int[][]::new);
    total = Arrays.stream(weights).asLongStream().sum();
    int[] degrees = new int[weights.length];
    for (int[] net : nets) {
      for (int pin : net) {
        degrees[pin]++;
      }
    }
    incident = Arrays.stream(degrees).mapToObj(int[]::new).toArray(int[][]::new);
    for (int e = 0; e < nets.length; e++) {
      for (int pin : nets[e]) {
        incident[pin][--degrees[pin]] = e;
      }
    }
  }

  int size() {
    return weights.length;
  }

  /** The sum over the nets of the parts that each touches, less one. */
  public long cut(int[] parts) {
    int[] seen = new int[Arrays.stream(parts).max().orElse(0) + 1];
    long cut = 0;
    for (int e = 0; e < nets.length; e++) {
      for (int pin : nets[e]) {
        cut += seen[parts[pin]] == e + 1 ? 0 : 1;
        seen[parts[pin]] = e + 1;
      }
      cut--;
    }
    return cut;
  }

  /** The hypergraph in which each vertex has become the one of its image, from 0 to the count. */
  Hypergraph contracted(int[] image, int count) {
    int[] merged = new int[count];
    for (int v = 0; v < image.length; v++) {
      merged[image[v]] += weights[v];
    }
    int[] seen = new int[count];
    int[] buffer = new int[count];
    List<int[]> pins = new ArrayList<>();
    for (int e = 0; e < nets.length; e++) {
      int length = 0;
      for (int pin : nets[e]) {
        if (seen[image[pin]] != e + 1) {
          seen[image[pin]] = e + 1;
          buffer[length++] = image[pin];
        }
      }
      pins.add(Arrays.copyOf(buffer, length));
    }
    return new Hypergraph(merged, pins);
  }

  /** These vertices alone, in this order. A net keeps its pins among them. */
  Hypergraph induced(int[] vertices) {
    Map<Integer, Ints> pins = new LinkedHashMap<>();
    for (int k = 0; k < vertices.length; k++) {
      for (int e : incident[vertices[k]]) {
        pins.computeIfAbsent(e, net -> new Ints()).add(k);
      }
    }
    return new Hypergraph(
        Arrays.stream(vertices).map(v -> weights[v]).toArray(),
        pins.values().stream().map(Ints::toArray).toList());
  }
}
