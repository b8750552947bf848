package org.echelon.numerics.sparse;

import java.util.Arrays;

/**
 * The factors L D Lᵀ of a sparse symmetric indefinite matrix, in an order that is fixed beforehand.
 * The pattern is analysed once, and factoring allocates nothing. Each branch of the elimination
 * tree condenses into a Schur complement of its own, and the trunk adds them up in order.
 */
public final class Ldl {
  /** A pivot that has cancelled to this share of its own entry is rounding. */
  private static final double NEGLIGIBLE = 1e-15;

  private final SymmetricMatrix matrix;
  private final Team team;
  private final Branches branches;
  private final int[] order;
  private final int[] positions;
  private final int trunk;

  /** By column: the rows below the diagonal, ascending. */
  private final int[][] rows;

  private final int[] starts;

  /** For each entry of the matrix, its place among the factors; -1 above the diagonal. */
  private final int[] places;

  /** By column: the pivot, then L. */
  private final double[] factors;

  private final double[][] complements;
  private final double[] diagonal;
  private final double[] work;
  private final int[] negatives;

  /** Analyses a pattern. */
  public Ldl(SymmetricMatrix matrix, int[] wanted, Team team) {
    this.matrix = matrix;
    this.team = team;
    int n = matrix.size;
    branches = Branches.of(matrix, wanted);
    order = branches.order();
    positions = Branches.inverse(order);
    trunk = branches.starts()[branches.count()];
    rows = new int[n][];
    Buckets children = Buckets.of(branches.parents(), n);
    team.run(branches.count(), b -> analyse(b, children));
    analyse(branches.count(), children);
    starts = new int[n + 1];
    for (int j = 0; j < n; j++) {
      starts[j + 1] = Math.addExact(starts[j], 1 + rows[j].length);
    }
    places = new int[matrix.columns.length];
    team.sum(n, this::place);
    factors = new double[starts[n]];
    complements = new double[branches.count()][starts[n] - starts[trunk]];
    diagonal = new double[n];
    work = new double[n];
    negatives = new int[branches.count() + 1];
  }

  /**
   * Factors the matrix plus a diagonal. Returns the negative eigenvalues' number; -1 if singular.
   */
  public int factor(double[] shift) {
    int count = branches.count();
    team.run(
        count,
        b -> {
          load(b, shift);
          Arrays.fill(complements[b], 0);
          negatives[b] = eliminate(b, complements[b], starts[trunk]);
        });
    load(count, shift);
    for (double[] complement : complements) {
      for (int p = 0; p < complement.length; p++) {
        factors[starts[trunk] + p] += complement[p];
      }
    }
    negatives[count] = eliminate(count, factors, 0);
    return Arrays.stream(negatives).anyMatch(k -> k < 0) ? -1 : Arrays.stream(negatives).sum();
  }

  /** Solves for a right side. The two arrays may be the same. */
  public void solve(double[] right, double[] solution) {
    int count = branches.count();
    int n = order.length;
    team.run(
        count,
        b -> {
          Arrays.fill(complements[b], 0, n - trunk, 0);
          gather(b, right);
          forward(b, complements[b], trunk);
        });
    gather(count, right);
    for (double[] complement : complements) {
      for (int j = trunk; j < n; j++) {
        work[j] += complement[j - trunk];
      }
    }
    forward(count, work, 0);
    backward(count, solution);
    team.run(count, b -> backward(b, solution));
  }

  private void analyse(int branch, Buckets children) {
    int[] marks = new int[order.length];
    Ints found = new Ints();
    for (int j = branches.starts()[branch]; j < branches.starts()[branch + 1]; j++) {
      rows[j] = pattern(j, children, marks, found);
    }
  }

  private int[] pattern(int j, Buckets children, int[] marks, Ints found) {
    found.clear();
    for (int p = matrix.starts[order[j]]; p < matrix.starts[order[j] + 1]; p++) {
      note(positions[matrix.columns[p]], j, marks, found);
    }
    for (int c = children.starts()[j]; c < children.starts()[j + 1]; c++) {
      for (int i : rows[children.items()[c]]) {
        note(i, j, marks, found);
      }
    }
    int[] pattern = found.toArray();
    Arrays.sort(pattern);
    return pattern;
  }

  private static void note(int i, int j, int[] marks, Ints found) {
    if (i > j && marks[i] != j + 1) {
      marks[i] = j + 1;
      found.add(i);
    }
  }

  private double place(int from, int to) {
    for (int j = from; j < to; j++) {
      for (int p = matrix.starts[order[j]]; p < matrix.starts[order[j] + 1]; p++) {
        int i = positions[matrix.columns[p]];
        places[p] =
            i < j ? -1 : i == j ? starts[j] : starts[j] + 1 + Arrays.binarySearch(rows[j], i);
      }
    }
    return 0;
  }

  private void load(int branch, double[] shift) {
    int from = branches.starts()[branch];
    int to = branches.starts()[branch + 1];
    Arrays.fill(factors, starts[from], starts[to], 0);
    for (int j = from; j < to; j++) {
      int unknown = order[j];
      factors[starts[j]] = shift[unknown];
      for (int p = matrix.starts[unknown]; p < matrix.starts[unknown + 1]; p++) {
        if (places[p] >= 0) {
          factors[places[p]] += matrix.values[p];
        }
      }
      diagonal[j] = factors[starts[j]];
    }
  }

  /** What falls on the trunk goes to an array whose first entry stands for place {@code base}. */
  private int eliminate(int branch, double[] above, int base) {
    int negative = 0;
    for (int j = branches.starts()[branch]; j < branches.starts()[branch + 1]; j++) {
      double pivot = factors[starts[j]];
      if (!Double.isFinite(pivot) || Math.abs(pivot) <= NEGLIGIBLE * Math.abs(diagonal[j])) {
        return -1;
      }
      negative += pivot < 0 ? 1 : 0;
      condense(j, 1 / pivot, above, base);
    }
    return negative;
  }

  private void condense(int j, double inverse, double[] above, int base) {
    int[] pattern = rows[j];
    int first = starts[j] + 1;
    for (int a = 0; a < pattern.length; a++) {
      int i = pattern[a];
      double[] target = i < trunk ? factors : above;
      int at = i < trunk ? starts[i] : starts[i] - base;
      double l = factors[first + a] * inverse;
      target[at] -= l * factors[first + a];
      int[] into = rows[i];
      if (into.length == pattern.length - a - 1) {
        for (int b = 1; b <= into.length; b++) {
          target[at + b] -= l * factors[first + a + b];
        }
      } else {
        int q = 0;
        for (int b = a + 1; b < pattern.length; b++) {
          while (into[q] != pattern[b]) {
            q++;
          }
          target[at + 1 + q] -= l * factors[first + b];
        }
      }
      factors[first + a] = l;
    }
  }

  private void gather(int branch, double[] right) {
    for (int j = branches.starts()[branch]; j < branches.starts()[branch + 1]; j++) {
      work[j] = right[order[j]];
    }
  }

  private void forward(int branch, double[] above, int base) {
    for (int j = branches.starts()[branch]; j < branches.starts()[branch + 1]; j++) {
      int[] pattern = rows[j];
      double value = work[j];
      for (int a = 0; a < pattern.length; a++) {
        int i = pattern[a];
        if (i < trunk) {
          work[i] -= factors[starts[j] + 1 + a] * value;
        } else {
          above[i - base] -= factors[starts[j] + 1 + a] * value;
        }
      }
    }
  }

  private void backward(int branch, double[] solution) {
    for (int j = branches.starts()[branch + 1] - 1; j >= branches.starts()[branch]; j--) {
      int[] pattern = rows[j];
      double value = work[j] / factors[starts[j]];
      for (int a = 0; a < pattern.length; a++) {
        value -= factors[starts[j] + 1 + a] * work[pattern[a]];
      }
      work[j] = value;
      solution[order[j]] = value;
    }
  }
}
