package org.echelon.methods.atc.internal;

import java.util.List;
import java.util.Optional;
import org.echelon.core.Option;
import org.echelon.core.Problem;
import org.echelon.core.Status;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Objections;
import org.echelon.core.method.Run;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Outcome;

/**
 * Analytical target cascading by the augmented Lagrangian with alternating directions (Li, Lu and
 * Michalek 2008, after Tosserams et al.). Each iteration solves the odd levels, then the even
 * levels, then updates the multipliers.
 */
public final class Alad implements Method {
  static final Option<Boolean> ADAPT_WEIGHTS =
      Option.flag("adapt-weights")
          .byDefault(true)
          .help(
              "Adapts each link's weight to balance its gap against its drift; if false, the first weights stay.");

  static final Option<Integer> ACCELERATION =
      Option.integer("acceleration")
          .atLeast(0)
          .byDefault(20)
          .help("How many past iterations Anderson acceleration combines; 0 turns it off.");

  private static final int DEFAULT_ITERATIONS = 20_000;

  @Override
  public List<Option<?>> options() {
    return List.of(ADAPT_WEIGHTS, ACCELERATION);
  }

  @Override
  public Optional<String> objection(Problem problem) {
    return Objections.toDecomposing(problem);
  }

  @Override
  public Ending solve(Run run) {
    Cascade cascade = new Cascade(run);
    Weights weights = new Weights(cascade);
    Acceleration acceleration = new Acceleration(cascade, run.options().get(ACCELERATION));
    Termination termination = new Termination(run, cascade);
    Pace pace = new Pace();
    boolean adapt = run.options().get(ADAPT_WEIGHTS);
    int limit = run.maxIterations().orElse(DEFAULT_ITERATIONS);
    double residual = 1;
    for (int iteration = 1; iteration <= limit; iteration++) {
      Cascade.Snapshot before = cascade.snapshot();
      acceleration.extrapolate();
      double[] evenSides = cascade.each(Coupling::evenSide);
      // The subproblems need be only somewhat more exact than the coordination is so far.
      double accuracy = Vectors.clamp(1e-4 * residual, 1e-14, 1e-5);
      cascade.solveLevels(1, accuracy);
      cascade.solveLevels(0, accuracy);
      cascade.couplings.forEach(Coupling::updateMultiplier);

      if (!cascade.endedWith(Outcome.UNBOUNDED).isEmpty()) {
        if (run.confirms(Status.UNBOUNDED, cascade.design())) {
          return Ending.unbounded(run, cascade.design());
        }
        // The relaxation was too weak to hold an element back.
        cascade.restore(before);
        weights.stiffen(10);
        acceleration.reset();
      } else if (acceleration.review()) {
        residual = Math.max(cascade.inconsistency(), weights.observe(evenSides));
      }
      double[] design = cascade.design();
      run.report(
          iteration, design, cascade.objective(), cascade.violation(), cascade.inconsistency());
      Optional<Ending> ending = termination.after(design, residual, weights.inflation());
      if (ending.isPresent()) {
        return ending.get();
      }

      pace.note(residual, cascade.objective());
      if (pace.isHopeless()) {
        return termination.stalled(design);
      }
      if (termination.needsShaking(residual)) {
        cascade.shake(iteration);
        acceleration.reset();
      }
      if (adapt && pace.isCycling()) {
        weights.stiffen(2);
        acceleration.reset();
      }
      if (adapt && pace.isTimeToRebalance() && weights.rebalance(residual)) {
        acceleration.reset();
      }
    }
    return new Ending(
        Status.LIMIT, cascade.design(), "that is the limit, and it has not converged");
  }
}
