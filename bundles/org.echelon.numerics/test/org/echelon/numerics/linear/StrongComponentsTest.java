package org.echelon.numerics.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StrongComponentsTest {
  @Property(seed = "1", tries = 300)
  void componentsAreTheMutuallyReachableVerticesInOrder(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(12);
    int[][] graph = new int[n][];
    Arrays.setAll(graph, v -> random.ints(random.nextInt(3), 0, n).toArray());
    List<int[]> components = StrongComponents.of(graph);
    assertEquals(n, components.stream().mapToInt(component -> component.length).sum());
    int[] position = new int[n];
    for (int c = 0; c < components.size(); c++) {
      for (int v : components.get(c)) {
        position[v] = c;
      }
    }
    boolean[][] reaches = new boolean[n][n];
    for (int v = 0; v < n; v++) {
      mark(graph, v, reaches[v]);
    }
    for (int v = 0; v < n; v++) {
      assertEquals(reaches[v][v], StrongComponents.isCycle(components.get(position[v]), graph));
      for (int w = 0; w < n; w++) {
        assertEquals(v == w || reaches[v][w] && reaches[w][v], position[v] == position[w]);
        assertTrue(!reaches[v][w] || position[w] <= position[v]);
      }
    }
  }

  @Test
  void longRingNeedsNoStack() {
    int[][] ring = new int[100_000][];
    Arrays.setAll(ring, v -> new int[] {(v + 1) % ring.length});
    assertEquals(ring.length, StrongComponents.of(ring).get(0).length);
  }

  private static void mark(int[][] graph, int from, boolean[] reached) {
    for (int next : graph[from]) {
      if (!reached[next]) {
        reached[next] = true;
        mark(graph, next, reached);
      }
    }
  }
}
