package org.echelon.methods.classic.internal.monotonicity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.echelon.core.Problem;
import org.echelon.core.Quantity;
import org.echelon.core.algebra.Monotonicity;
import org.echelon.core.algebra.Sign;
import org.echelon.numerics.linear.StrongComponents;
import org.echelon.numerics.nlp.Slopes;

/**
 * Chooses the local variables. Driving one must never harm the objective, no constraint may stop
 * more than one, and none may wait for itself. Driving each as far as it goes, in turn, is then the
 * first level's optimum. All other variables belong to the second level.
 */
final class Selection {
  private final Monotonicity table;
  private final Problem problem;
  private final Slopes local;
  private final Map<Integer, Elimination> chosen = new LinkedHashMap<>();

  /** For each constraint, the variable that it stops, or -1. */
  private final int[] stops;

  private Selection(Monotonicity table, Slopes local) {
    this.table = table;
    this.local = local;
    problem = table.problem();
    stops = new int[problem.constraints().size()];
    Arrays.fill(stops, -1);
  }

  /**
   * The eliminations, each after those that it reads.
   *
   * @param slopes at one point, which stand in for the signs that are not proved
   * @param barred variables that stay global
   */
  static List<Elimination> of(Monotonicity table, Slopes slopes, BitSet barred) {
    Selection selection = new Selection(table, slopes);
    // Those in the objective first, for the first rule; among them, those that tie up few
    // constraints.
    List<Integer> candidates =
        candidates(table.problem())
            .filter(j -> !barred.get(j))
            .boxed()
            .sorted(
                Comparator.comparing((Integer j) -> !selection.isProved(j))
                    .thenComparing(j -> !table.objective().containsKey(j))
                    .thenComparing(j -> table.column(j).size()))
            .toList();
    int before = -1;
    while (selection.chosen.size() > before) {
      before = selection.chosen.size();
      candidates.stream()
          .filter(j -> !selection.chosen.containsKey(j))
          .forEach(selection::consider);
    }
    List<Elimination> all = List.copyOf(selection.chosen.values());
    return StrongComponents.of(selection.reads()).stream()
        .map(component -> all.get(component[0]))
        .toList();
  }

  /** The subsystems' variables; in a flat model, all. */
  static IntStream candidates(Problem problem) {
    return problem.variables().stream()
        .filter(
            each ->
                each.lower() < each.upper()
                    && (problem.elements().size() == 1 || each.owner().level() > 1))
        .mapToInt(Quantity::designIndex);
  }

  /** Whether a variable's unproved signs are the same at two points. */
  static boolean agree(Monotonicity table, int j, Slopes a, Slopes b) {
    Selection first = new Selection(table, a);
    Selection second = new Selection(table, b);
    return first.ofObjective(j) == second.ofObjective(j)
        && table.column(j).stream().allMatch(i -> first.sign(i, j) == second.sign(i, j));
  }

  private boolean isProved(int j) {
    return table.objective().get(j) != Sign.UNKNOWN
        && table.column(j).stream().noneMatch(i -> table.row(i).get(j) == Sign.UNKNOWN);
  }

  private int ofObjective(int j) {
    Sign sign = table.objective().getOrDefault(j, Sign.NONE);
    return sign == Sign.UNKNOWN ? (int) Math.signum(local.objective()[j]) : sign.direction();
  }

  private int sign(int i, int j) {
    Sign sign = table.row(i).get(j);
    return sign == Sign.UNKNOWN
        ? (int) Math.signum(local.constraints()[i].entry(j))
        : sign.direction();
  }

  private void consider(int j) {
    List<Integer> column = table.column(j);
    List<Integer> equalities =
        column.stream().filter(i -> problem.constraints().get(i).isEquality()).toList();
    if (!equalities.isEmpty()) {
      equalities.stream()
          .filter(i -> stops[i] < 0 && sign(i, j) != 0)
          .findFirst()
          .ifPresent(
              i -> adopt(new Elimination(j, 0, List.of(i), table.row(i).get(j) != Sign.UNKNOWN)));
      return;
    }
    int direction =
        table.objective().containsKey(j)
            ? -ofObjective(j)
            : column.stream()
                .filter(i -> stops[i] >= 0)
                .findFirst()
                .map(i -> -sign(i, j))
                .orElse(0);
    List<Integer> against = column.stream().filter(i -> sign(i, j) != -direction).toList();
    Quantity variable = problem.variables().get(j);
    boolean stopped =
        !against.isEmpty() || Double.isFinite(direction > 0 ? variable.upper() : variable.lower());
    if (direction != 0
        && stopped
        && against.stream().allMatch(i -> stops[i] < 0 && sign(i, j) != 0)) {
      adopt(new Elimination(j, direction, against, isProved(j)));
    }
  }

  private void adopt(Elimination elimination) {
    chosen.put(elimination.variable(), elimination);
    if (StrongComponents.of(reads()).size() < chosen.size()) {
      chosen.remove(elimination.variable());
    } else {
      elimination.constraints().forEach(i -> stops[i] = elimination.variable());
    }
  }

  /** For each chosen variable, the places of those that its constraints read. */
  private int[][] reads() {
    Map<Integer, Integer> places = new HashMap<>();
    chosen.keySet().forEach(j -> places.put(j, places.size()));
    return chosen.values().stream()
        .map(
            each ->
                each.constraints().stream()
                    .flatMap(i -> table.row(i).keySet().stream())
                    .filter(places::containsKey)
                    .mapToInt(places::get)
                    .toArray())
        .toArray(int[][]::new);
  }
}
