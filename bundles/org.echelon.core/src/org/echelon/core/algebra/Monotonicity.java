package org.echelon.core.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.echelon.core.BadRequestException;
import org.echelon.core.Constraint;
import org.echelon.core.Problem;
import org.echelon.core.Quantity;
import org.echelon.core.internal.problem.CompiledProblem;
import org.echelon.model.Diagnostic;

/**
 * A problem's monotonicity table, and what Wilde's two rules conclude from it. The objective is the
 * minimized sum, and each constraint is an excess that is wanted at most 0.
 */
public final class Monotonicity {
  private final CompiledProblem problem;
  private final Map<Integer, Sign> objective;
  private final List<Map<Integer, Sign>> rows = new ArrayList<>();
  private final List<List<Integer>> columns = new ArrayList<>();
  private final BitSet active = new BitSet();
  private final Map<Integer, Push> pushes = new TreeMap<>();

  /**
   * A variable that is driven one way until something stops it.
   *
   * @param direction 1 if it is driven up, else −1
   * @param driver the constraint that drives it, if that is active; empty if the objective does
   * @param candidates the constraints that can stop it, by index
   * @param bounded whether its own range can, too
   */
  public record Push(
      Quantity variable,
      int direction,
      OptionalInt driver,
      List<Integer> candidates,
      boolean bounded) {
    /** Whether nothing stops it. */
    public boolean isUnbounded() {
      return candidates.isEmpty() && !bounded;
    }
  }

  /** Analyses a problem. */
  public Monotonicity(Algebra algebra) {
    problem = algebra.problem;
    objective = SlopeSigns.of(algebra, Algebra.sum(algebra.objective()));
    problem.variables().forEach(variable -> columns.add(new ArrayList<>()));
    for (Constraint constraint : problem.constraints()) {
      Map<Integer, Sign> signs = SlopeSigns.of(algebra, problem.excess(constraint));
      signs.keySet().forEach(j -> columns.get(j).add(rows.size()));
      rows.add(signs);
    }
    Deque<Integer> drivers = new ArrayDeque<>();
    objective.forEach((j, sign) -> push(j, sign, OptionalInt.empty(), drivers));
    // The second rule: a variable outside the objective is driven by what it can relieve.
    while (!drivers.isEmpty()) {
      int i = drivers.pop();
      rows.get(i)
          .forEach(
              (j, sign) -> {
                if (!objective.containsKey(j) && !pushes.containsKey(j)) {
                  push(j, sign, OptionalInt.of(i), drivers);
                }
              });
    }
  }

  /**
   * Analyses a problem for its user.
   *
   * @throws BadRequestException if it is too large
   */
  public static Monotonicity of(Problem problem) {
    if (problem.quantities().size() > Algebra.MOST_QUANTITIES) {
      throw new BadRequestException(
          "the monotonicity table takes at most "
              + Algebra.MOST_QUANTITIES
              + " quantities; use --set to shrink the families");
    }
    return new Monotonicity(new Algebra(problem));
  }

  /** The problem. */
  public Problem problem() {
    return problem;
  }

  /** The objective's row, by design index. Variables that do not change it are left out. */
  public Map<Integer, Sign> objective() {
    return Collections.unmodifiableMap(objective);
  }

  /** A constraint's row. */
  public Map<Integer, Sign> row(int constraint) {
    return Collections.unmodifiableMap(rows.get(constraint));
  }

  /** The constraints that a variable changes. */
  public List<Integer> column(int variable) {
    return Collections.unmodifiableList(columns.get(variable));
  }

  /** Whether a constraint is an equality, or the only thing that stops some variable. */
  public boolean mustBeActive(int constraint) {
    return active.get(constraint) || problem.constraints().get(constraint).isEquality();
  }

  /** The variables that the rules apply to. */
  public List<Push> pushes() {
    return List.copyOf(pushes.values());
  }

  /** What follows from a push, in a sentence. */
  public String conclusion(Push push) {
    List<String> stops = new ArrayList<>();
    push.candidates().forEach(i -> stops.add(problem.constraints().get(i).path()));
    if (push.bounded()) {
      stops.add(push.direction() > 0 ? "its upper bound" : "its lower bound");
    }
    String driver =
        push.driver().isEmpty()
            ? "The objective"
            : problem.constraints().get(push.driver().getAsInt()).path();
    String drive =
        (isCertain(push) ? driver : "If " + driver + " is active, it")
            + " drives "
            + push.variable().path()
            + (push.direction() > 0 ? " up" : " down");
    return drive
        + (stops.isEmpty()
            ? ", and nothing bounds it."
            : ", so "
                + (stops.size() > 1 ? "one of " : "")
                + String.join(", ", stops)
                + " must be active.");
  }

  /** A warning for each variable that nothing bounds. */
  public List<Diagnostic> warnings() {
    return pushes().stream()
        .filter(push -> push.isUnbounded() && isCertain(push))
        .map(
            push ->
                Diagnostic.warning(
                    problem.source(push.variable()).place(),
                    "nothing bounds `"
                        + push.variable().path()
                        + "` from "
                        + (push.direction() > 0 ? "above" : "below")
                        + ", and the objective gains that way; give it a range or a constraint"))
        .toList();
  }

  private void push(int j, Sign sign, OptionalInt driver, Deque<Integer> drivers) {
    int direction = -sign.direction();
    if (direction == 0) {
      return;
    }
    Quantity variable = problem.variables().get(j);
    List<Integer> candidates =
        columns.get(j).stream()
            .filter(
                i ->
                    problem.constraints().get(i).isEquality()
                        || rows.get(i).get(j).direction() != -direction)
            .toList();
    boolean bounded = Double.isFinite(direction > 0 ? variable.upper() : variable.lower());
    pushes.put(j, new Push(variable, direction, driver, candidates, bounded));
    if (!bounded && candidates.size() == 1 && isCertain(pushes.get(j))) {
      active.set(candidates.get(0));
      drivers.addFirst(candidates.get(0));
    } else {
      drivers.addAll(candidates);
    }
  }

  private boolean isCertain(Push push) {
    return push.driver().stream().allMatch(active::get);
  }
}
