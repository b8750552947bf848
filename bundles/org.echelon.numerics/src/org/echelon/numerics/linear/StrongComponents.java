package org.echelon.numerics.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The strongly connected components of a directed graph, by Tarjan's method without recursion. */
public final class StrongComponents {
  private static final int DONE = Integer.MAX_VALUE;

  private final int[][] successors;
  private final int[] number;
  private final int[] lowest;
  private final int[] nextEdge;
  private final Deque<Integer> open = new ArrayDeque<>();
  private final List<int[]> components = new ArrayList<>();
  private int visited;

  private StrongComponents(int[][] successors) {
    this.successors = successors;
    number = new int[successors.length];
    lowest = new int[successors.length];
    nextEdge = new int[successors.length];
  }

  /** The components, each after all that it leads to. */
  public static List<int[]> of(int[][] successors) {
    StrongComponents search = new StrongComponents(successors);
    for (int vertex = 0; vertex < successors.length; vertex++) {
      if (search.number[vertex] == 0) {
        search.explore(vertex);
      }
    }
    return search.components;
  }

  /** Whether a component holds a cycle: several vertices, or one that leads to itself. */
  public static boolean isCycle(int[] component, int[][] successors) {
    boolean cycle = component.length > 1;
    for (int next : successors[component[0]]) {
      cycle |= next == component[0];
    }
    return cycle;
  }

  private void explore(int start) {
    Deque<Integer> path = new ArrayDeque<>();
    path.push(start);
    while (!path.isEmpty()) {
      int vertex = path.peek();
      if (number[vertex] == 0) {
        visited++;
        number[vertex] = visited;
        lowest[vertex] = visited;
        open.push(vertex);
      }
      if (nextEdge[vertex] == successors[vertex].length) {
        path.pop();
        if (lowest[vertex] == number[vertex]) {
          close(vertex);
        }
      } else if (number[successors[vertex][nextEdge[vertex]]] == 0) {
        path.push(successors[vertex][nextEdge[vertex]]);
      } else {
        lowest[vertex] = Math.min(lowest[vertex], lowest[successors[vertex][nextEdge[vertex]]]);
        nextEdge[vertex]++;
      }
    }
  }

  private void close(int root) {
    List<Integer> members = new ArrayList<>();
    while (lowest[root] != DONE) {
      int member = open.pop();
      lowest[member] = DONE;
      members.add(member);
    }
    int[] component = new int[members.size()];
    Arrays.setAll(component, members::get);
    Arrays.sort(component);
    components.add(component);
  }
}
