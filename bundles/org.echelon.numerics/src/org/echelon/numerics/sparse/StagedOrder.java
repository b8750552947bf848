package org.echelon.numerics.sparse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An order of elimination that takes given stages in turn, and reduces fill within each. */
public final class StagedOrder {
  /** A stage with so few unknowns ends up dense in any order. */
  private static final int FEW = 24;

  private final SymmetricMatrix matrix;

  /** What is eliminated forms connected sets, each of which joins all its neighbours. */
  private final int[] sets;

  private final int[] local;

  private StagedOrder(SymmetricMatrix matrix) {
    this.matrix = matrix;
    sets = new int[matrix.size];
    local = new int[matrix.size];
    Arrays.fill(sets, -1);
    Arrays.fill(local, -1);
  }

  /**
   * The unknowns in their order.
   *
   * @param uncoupled for a stage, whether its unknowns share no entry, so that any order will do
   */
  public static int[] of(
      SymmetricMatrix matrix, int[] stageOfUnknown, int stages, IntPredicate uncoupled) {
    Buckets buckets = Buckets.of(stageOfUnknown, stages);
    int[] order = buckets.items();
    StagedOrder graph = new StagedOrder(matrix);
    int done = 0;
    for (int stage = 0; stage < stages; stage++) {
      int from = buckets.starts()[stage];
      if (buckets.starts()[stage + 1] - from > FEW && !uncoupled.test(stage)) {
        while (done < from) {
          graph.eliminate(order[done++]);
        }
        int[] members = buckets.of(stage);
        int[] ranks = graph.order(members);
        for (int k = 0; k < ranks.length; k++) {
          order[from + k] = members[ranks[k]];
        }
      }
    }
    return order;
  }

  private void eliminate(int unknown) {
    sets[unknown] = unknown;
    for (int p = matrix.starts[unknown]; p < matrix.starts[unknown + 1]; p++) {
      if (sets[matrix.columns[p]] >= 0) {
        sets[find(matrix.columns[p])] = unknown;
      }
    }
  }

  private int find(int unknown) {
    int at = unknown;
    while (sets[at] != at) {
      sets[at] = sets[sets[at]];
      at = sets[at];
    }
    return at;
  }

  private int[] order(int[] members) {
    MinimumDegree graph = new MinimumDegree(members.length);
    IntStream.range(0, members.length).forEach(v -> local[members[v]] = v);
    Map<Integer, Integer> elements = new HashMap<>();
    for (int v = 0; v < members.length; v++) {
      Set<Integer> met = new HashSet<>(Set.of(members[v]));
      for (int p = matrix.starts[members[v]]; p < matrix.starts[members[v] + 1]; p++) {
        int other = matrix.columns[p];
        if (sets[other] >= 0 && met.add(find(other))) {
          graph.include(elements.computeIfAbsent(find(other), key -> elements.size()), v);
        } else if (sets[other] < 0 && local[other] >= 0 && met.add(other)) {
          graph.join(v, local[other]);
        }
      }
    }
    return graph.order();
  }
}
