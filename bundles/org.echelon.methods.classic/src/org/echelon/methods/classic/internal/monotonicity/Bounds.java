package org.echelon.methods.classic.internal.monotonicity;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.echelon.core.Constraint;
import org.echelon.core.algebra.Algebra;
import org.echelon.core.method.Run;
import org.echelon.methods.classic.internal.coordination.Sizes;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Nudge;
import org.echelon.numerics.nlp.Scaling;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;

/** Finds a local variable's value: the tightest of the bounds that its constraints set. */
final class Bounds {
  private static final int ITERATIONS = 80;

  final Elimination elimination;
  private final int[] inputs;
  private final int place;
  private final Scaling scaling;
  private final Nlp program;

  /**
   * A variable's value.
   *
   * @param value it may lie outside the range, where the constraint is extended linearly
   * @param deciding the position of the constraint that gives it; -1 if its range does
   * @param gradient its derivatives by the other variables, by design index
   */
  record Root(double value, int deciding, SparseVector gradient) {}

  Bounds(Run run, Algebra algebra, Sizes sizes, Elimination elimination) {
    this.elimination = elimination;
    List<Constraint> constraints =
        elimination.constraints().stream().map(run.problem().constraints()::get).toList();
    inputs =
        IntStream.concat(
                IntStream.of(elimination.variable()),
                constraints.stream().flatMapToInt(each -> algebra.excess(each).variables()))
            .distinct()
            .sorted()
            .toArray();
    place = Arrays.binarySearch(inputs, elimination.variable());
    scaling = sizes.of(inputs);
    program = algebra.analysis(run, inputs, List.of(), constraints, List.of()).program(List.of());
  }

  /** Newton's method on the tightest constraint, within a bracket; empty if nothing stops it. */
  Optional<Root> at(double[] design) {
    double[] wanted = Sizes.gather(design, inputs);
    double[] x = scaling.box().project(wanted);
    double[] beyond = Vectors.along(wanted, -1, x);
    beyond[place] = 0;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double defined = Double.NaN;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      Optional<Root> estimate = estimate(x, beyond);
      double here = x[place];
      double size = Math.abs(here) + 1e-3 * scaling.nominal()[place];
      double target = estimate.map(Root::value).orElse(defined);
      if (Double.isNaN(target)) {
        return Optional.empty();
      }
      double next =
          Vectors.clamp(target, scaling.box().lower()[place], scaling.box().upper()[place]);
      if (estimate.isPresent() && Math.min(Math.abs(next - here), high - low) <= 1e-12 * size) {
        return estimate.filter(root -> Double.isFinite(root.value()));
      }
      defined = estimate.isPresent() ? here : defined;
      low = target > here ? here : low;
      high = target < here ? here : high;
      next =
          Vectors.clamp(
              next,
              here - 1e3 * size - scaling.nominal()[place],
              here + 1e3 * size + scaling.nominal()[place]);
      x[place] = low < next && next < high ? next : 0.5 * (low + high);
    }
    return Optional.empty();
  }

  /** Where the linearized constraints stop the variable. */
  private Optional<Root> estimate(double[] x, double[] beyond) {
    int direction = elimination.direction();
    Root tightest =
        new Root(
            direction > 0 ? scaling.box().upper()[place] : scaling.box().lower()[place],
            -1,
            SparseVector.NONE);
    Optional<Values> values = program.values(x);
    Optional<Slopes> slopes =
        values.flatMap(found -> Nudge.slopes(program, x, scaling.differencing(x, false)));
    if (slopes.isEmpty()) {
      return Optional.empty();
    }
    for (int i = 0; i < program.constraints(); i++) {
      SparseVector row = slopes.get().constraints()[i];
      double excess = values.get().constraints()[i] + row.dot(beyond);
      double slope = row.entry(place);
      boolean opposes = direction == 0 ? slope != 0 : slope * direction > 0;
      double root =
          opposes
              ? x[place] - excess / slope
              : (excess > 0 ? -direction : direction) * Double.POSITIVE_INFINITY;
      if (direction == 0 || direction * root < direction * tightest.value()) {
        double[] rates =
            Vectors.of(
                row.indices().length,
                k -> row.indices()[k] == place ? 0 : -row.values()[k] / slope);
        tightest =
            new Root(root, i, new SparseVector(row.indices(), rates).renumbered(k -> inputs[k]));
      }
    }
    return Optional.of(tightest);
  }
}
