package org.echelon.numerics.sparse;

/**
 * Cuts an elimination tree into branches that can be factored side by side, and the trunk above.
 *
 * @param order the unknowns of each branch, then those of the trunk
 * @param starts where each branch begins in that order, then the trunk, then the end
 * @param parents in the tree, by position in that order; -1 at a root
 */
record Branches(int[] order, int[] starts, int[] parents) {
  private static final int MOST = 16;
  private static final int LEAST_SIZE = 2000;

  static Branches of(SymmetricMatrix matrix, int[] given) {
    int n = given.length;
    int[] parents = tree(matrix, given);
    int count = Math.min(MOST, n / LEAST_SIZE);
    int[] sizes = new int[n];
    for (int k = 0; k < n; k++) {
      sizes[k]++;
      if (parents[k] >= 0) {
        sizes[parents[k]] += sizes[k];
      }
    }
    int[] branch = new int[n];
    long dealt = 0;
    for (int k = n - 1; k >= 0; k--) {
      if (count < 2 || sizes[k] > n / count / 2) {
        branch[k] = count;
      } else if (parents[k] >= 0 && branch[parents[k]] < count) {
        branch[k] = branch[parents[k]];
      } else {
        branch[k] = count - 1 - (int) (dealt * count / n);
        dealt += sizes[k];
      }
    }
    Buckets sorted = Buckets.of(branch, count + 1);
    int[] moved = inverse(sorted.items());
    int[] order = new int[n];
    int[] movedParents = new int[n];
    for (int k = 0; k < n; k++) {
      order[moved[k]] = given[k];
      movedParents[moved[k]] = parents[k] < 0 ? -1 : moved[parents[k]];
    }
    return new Branches(order, sorted.starts(), movedParents);
  }

  static int[] inverse(int[] order) {
    int[] positions = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      positions[order[k]] = k;
    }
    return positions;
  }

  int count() {
    return starts.length - 2;
  }

  /** Liu's algorithm. */
  private static int[] tree(SymmetricMatrix matrix, int[] order) {
    int[] positions = inverse(order);
    int[] parents = new int[order.length];
    int[] ancestors = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      parents[k] = -1;
      ancestors[k] = -1;
      for (int p = matrix.starts[order[k]]; p < matrix.starts[order[k] + 1]; p++) {
        int i = positions[matrix.columns[p]];
        while (i >= 0 && i < k) {
          int next = ancestors[i];
          ancestors[i] = k;
          parents[i] = next < 0 ? k : parents[i];
          i = next;
        }
      }
    }
    return parents;
  }
}
