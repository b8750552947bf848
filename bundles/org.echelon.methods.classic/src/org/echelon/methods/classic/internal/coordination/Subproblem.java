package org.echelon.methods.classic.internal.coordination;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.echelon.core.algebra.Algebra;
import org.echelon.core.method.Run;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Differencing;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Nudge;
import org.echelon.numerics.nlp.Outcome;
import org.echelon.numerics.nlp.Scaling;
import org.echelon.numerics.nlp.Solution;
import org.echelon.numerics.nlp.Values;
import org.echelon.numerics.sensitivity.Held;
import org.echelon.numerics.sensitivity.OptimumSensitivity;

/** A first-level problem: a block, optimized while its foreign variables are held. */
final class Subproblem {
  private static final int ITERATIONS = 200;

  final Block block;
  private final Run run;
  private final Nlp program;
  private final Scaling scaling;
  private final double[] scales;
  private double[] multipliers = new double[0];
  private boolean wasInfeasible;

  /**
   * An optimum.
   *
   * @param value the optimal objective, with the prices and the penalty
   * @param objective the block's own terms there
   * @param slopes the value's derivatives by the foreign variables
   * @param rates those of the own variables, by each foreign one
   */
  record Reply(
      double[] own,
      double value,
      double objective,
      double violation,
      double[] slopes,
      Supplier<Optional<double[][]>> rates) {}

  Subproblem(Run run, Algebra algebra, Sizes sizes, Block block) {
    this.run = run;
    this.block = block;
    program = block.analysis(run, algebra, List.of()).program(List.of());
    scaling = sizes.of(block.inputs());
    scales = block.constraints().stream().mapToDouble(sizes::of).toArray();
  }

  /** What is asked of a subproblem whose optimum is differentiated. */
  static Goal goal(Nlp program, Scaling scaling) {
    return new Goal(program.isExact() ? 1e-10 : 1e-8, ITERATIONS, scaling, Goal.Observer.NONE);
  }

  /**
   * Optimizes from a design. The constraints are elastic, which changes nothing while the
   * multipliers stay below the penalty.
   *
   * @param prices on the own variables
   */
  Optional<Reply> solve(double[] design, double[] prices, double penalty) {
    double[] inputs = Sizes.gather(design, block.inputs());
    Optional<Reply> strict =
        wasInfeasible
            ? Optional.empty()
            : solve(new Elastic(program, prices, new double[0], penalty), inputs, true);
    if (strict.isPresent()
        && IntStream.range(0, multipliers.length)
            .allMatch(i -> Math.abs(multipliers[i]) * scales[i] <= penalty)) {
      return strict;
    }
    Optional<Reply> elastic = solve(new Elastic(program, prices, scales, penalty), inputs, false);
    wasInfeasible = elastic.filter(reply -> reply.violation() > 1e-10).isPresent();
    return elastic;
  }

  private Optional<Reply> solve(Elastic joint, double[] inputs, boolean strict) {
    int free = joint.free();
    double[] start = joint.point(inputs);
    Held held = new Held(joint, start, free);
    Scaling all = new Scaling(joint.box(), joint.spread(scaling.nominal(), s -> 1));
    Goal goal = goal(program, new Scaling(held.box(), Arrays.copyOf(all.nominal(), free)));
    Solution solution =
        run.minimize(
            block.head(), held, new Iterate(Arrays.copyOf(start, free), multipliers), goal);
    double[] point = held.complete(solution.iterate().x());
    Optional<Values> values = joint.values(point);
    Outcome outcome = solution.outcome();
    if (values.isEmpty() || outcome == Outcome.UNBOUNDED || strict && outcome != Outcome.OPTIMAL) {
      multipliers = new double[0];
      return Optional.empty();
    }
    Supplier<Optional<OptimumSensitivity>> sensitivity =
        () -> OptimumSensitivity.at(joint, point, free, all, true);
    multipliers = solution.iterate().multipliers();
    if (multipliers.length != scales.length) {
      multipliers =
          sensitivity.get().map(OptimumSensitivity::multipliers).orElse(new double[scales.length]);
    }
    Differencing differencing = all.differencing(point, true);
    double[] gradient =
        Nudge.slopes(joint, point, differencing)
            .orElseGet(() -> joint.slopes(point, differencing))
            .ofLagrangian(1, multipliers);
    Values own = program.values(joint.inputs(point)).orElseThrow();
    // The Lagrangian is off by only the square of what the optimizer has left.
    double value = values.get().objective() + Vectors.dot(multipliers, values.get().constraints());
    return Optional.of(
            new Reply(
                Arrays.copyOf(point, block.own().length),
                value,
                own.objective(),
                program.maxViolation(own),
                Arrays.copyOfRange(gradient, free, point.length),
                () -> sensitivity.get().flatMap(OptimumSensitivity::rates)))
        .filter(reply -> Vectors.isFinite(reply.slopes()));
  }
}
