package org.echelon.methods.classic.internal.monotonicity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echelon.core.Constraint;
import org.echelon.core.Quantity;
import org.echelon.core.algebra.Algebra;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Run;
import org.echelon.methods.classic.internal.coordination.Answer;
import org.echelon.methods.classic.internal.coordination.FeasibleSearch;
import org.echelon.methods.classic.internal.coordination.SecondLevel;
import org.echelon.methods.classic.internal.coordination.Sizes;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Nudge;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;

/**
 * Inserts the local variables' values into the objective. Each constraint that stops none of them
 * moves up to the second level, as do the far ends of their ranges.
 */
final class FirstLevel {
  private final Run run;
  private final Sizes sizes;
  private final List<Bounds> locals;
  private final int[] globals;
  private final List<Constraint> movedUp;
  private final List<End> ends = new ArrayList<>();
  private final Nlp rest;
  private double[] warm;

  /** One end of a local variable's range. */
  private record End(int variable, int side) {}

  FirstLevel(
      Run run, Algebra algebra, Sizes sizes, List<Elimination> eliminations, double[] start) {
    this.run = run;
    this.sizes = sizes;
    warm = start;
    locals = eliminations.stream().map(each -> new Bounds(run, algebra, sizes, each)).toList();
    BitSet local = new BitSet();
    BitSet used = new BitSet();
    for (Elimination each : eliminations) {
      local.set(each.variable());
      each.constraints().forEach(used::set);
      IntStream.of(-1, 1)
          .filter(
              side ->
                  side != each.direction()
                      && !each.constraints().isEmpty()
                      && Double.isFinite(run.scaling().box().room(each.variable(), 0, side)))
          .forEach(side -> ends.add(new End(each.variable(), side)));
    }
    globals = IntStream.range(0, start.length).filter(j -> !local.get(j)).toArray();
    List<Constraint> all = run.problem().constraints();
    movedUp = IntStream.range(0, all.size()).filter(i -> !used.get(i)).mapToObj(all::get).toList();
    rest =
        algebra
            .analysis(
                run,
                IntStream.range(0, start.length).toArray(),
                algebra.objective(),
                movedUp,
                List.of())
            .program(List.of());
  }

  Ending solve(FeasibleSearch search) {
    List<SecondLevel.Row> rows = new ArrayList<>();
    movedUp.forEach(each -> rows.add(new SecondLevel.Row(each.isEquality(), sizes.of(each))));
    ends.forEach(
        end -> rows.add(new SecondLevel.Row(false, run.scaling().nominal()[end.variable()])));
    SecondLevel level = new SecondLevel(sizes.of(globals), rows, y -> answer(y).map(search::noted));
    return search.solve(level, Sizes.gather(warm, globals), false);
  }

  /** What gives each local variable its value in a design, and which constraints bind the rest. */
  List<String> remarks(double[] design) {
    List<String> remarks = new ArrayList<>();
    for (Bounds local : locals) {
      Elimination each = local.elimination;
      Quantity variable = run.problem().variables().get(each.variable());
      List<String> names =
          new ArrayList<>(
              each.constraints().stream()
                  .map(i -> run.problem().constraints().get(i).path())
                  .toList());
      if (each.direction() != 0
          && Double.isFinite(each.direction() > 0 ? variable.upper() : variable.lower())) {
        names.add(each.direction() > 0 ? "its upper bound" : "its lower bound");
      }
      String decided =
          local
              .at(design)
              .filter(root -> names.size() > 1)
              .map(
                  root ->
                      "; "
                          + names.get(root.deciding() < 0 ? names.size() - 1 : root.deciding())
                          + " decides")
              .orElse("");
      String rule =
          names.size() == 1
              ? " follows from "
              : each.direction() > 0
                  ? " is the least of the bounds from "
                  : " is the largest of the bounds from ";
      remarks.add(
          variable.path()
              + rule
              + String.join(", ", names)
              + decided
              + (each.proved() ? "." : " (by local analysis)."));
    }
    rest.values(design)
        .ifPresent(
            values ->
                IntStream.range(0, movedUp.size())
                    .filter(
                        i -> values.constraints()[i] > -10 * run.tolerance() * values.sizes()[i])
                    .forEach(
                        i ->
                            remarks.add(
                                movedUp.get(i).path() + " is active at the second level.")));
    if (locals.isEmpty()) {
      remarks.add("No variable stays eliminated, so the second level has the whole problem.");
    }
    return remarks;
  }

  private Optional<Answer> answer(double[] y) {
    double[] wanted = warm.clone();
    Sizes.scatter(y, globals, wanted);
    List<SparseVector> rates = new ArrayList<>();
    for (Bounds local : locals) {
      Optional<Bounds.Root> root = local.at(wanted);
      if (root.isEmpty()) {
        return Optional.empty();
      }
      wanted[local.elimination.variable()] = root.get().value();
      rates.add(root.get().gradient());
    }
    double[] design = run.scaling().box().project(wanted);
    return rest.values(design)
        .flatMap(
            values ->
                Nudge.slopes(rest, design, run.scaling().differencing(design, true))
                    .map(slopes -> answer(wanted, design, values, slopes, rates)));
  }

  private Answer answer(
      double[] wanted, double[] design, Values values, Slopes slopes, List<SparseVector> rates) {
    warm = design;
    double[] beyond = Vectors.along(wanted, -1, design);
    int m = movedUp.size();
    double[] excess = Arrays.copyOf(values.constraints(), m + ends.size());
    double[] magnitudes = Arrays.copyOf(values.sizes(), excess.length);
    SparseVector[] rows = Arrays.copyOf(slopes.constraints(), excess.length);
    double violation = rest.maxViolation(values);
    for (int i = 0; i < excess.length; i++) {
      if (i < m) {
        excess[i] += rows[i].dot(beyond);
      } else {
        int j = ends.get(i - m).variable();
        int side = ends.get(i - m).side();
        excess[i] = -run.scaling().box().room(j, wanted[j], side);
        magnitudes[i] = Math.max(Math.abs(wanted[j]), 1e-3 * run.scaling().nominal()[j]);
        rows[i] = SparseVector.unit(j, side);
        violation = Math.max(violation, excess[i] / magnitudes[i]);
      }
      double[] dense = new double[design.length];
      rows[i].addTo(dense, 1);
      rows[i] =
          new SparseVector(IntStream.range(0, globals.length).toArray(), reduced(dense, rates));
    }
    double objective = values.objective() + Vectors.dot(slopes.objective(), beyond);
    return new Answer(
        design,
        new Values(objective, excess, magnitudes),
        new Slopes(reduced(slopes.objective().clone(), rates), rows),
        values.objective(),
        violation);
  }

  /** A gradient by the global variables alone, by the chain rule from the last local one. */
  private double[] reduced(double[] gradient, List<SparseVector> rates) {
    for (int k = locals.size() - 1; k >= 0; k--) {
      rates.get(k).addTo(gradient, gradient[locals.get(k).elimination.variable()]);
    }
    return Sizes.gather(gradient, globals);
  }
}
