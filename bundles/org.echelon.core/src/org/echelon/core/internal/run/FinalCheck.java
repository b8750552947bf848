package org.echelon.core.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.echelon.core.Constraint;
import org.echelon.core.Status;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Minimizer;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Nudge;
import org.echelon.numerics.nlp.Outcome;
import org.echelon.numerics.nlp.Scaling;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Solution;
import org.echelon.numerics.nlp.Values;
import org.echelon.numerics.sqp.Sqp;

/**
 * Judges a design against the all-in-one problem, and alone confirms that a run has converged, is
 * infeasible or is unbounded.
 *
 * <p>The promise behind "converged" is that a local solver started at the design would gain next to
 * nothing. So one is started there, on trial: what it gains is measured, and where it gets to is
 * thrown away. At a good design it sees at once that there is nothing to gain.
 */
final class FinalCheck {
  /** The gain that is allowed, in tolerances. The promise is 100; the rest is a safety margin. */
  private static final double ALLOWED_GAIN = 5;

  private static final int TRIAL_ITERATIONS = 500;

  /** The trial's first steps may overshoot, so they settle nothing. */
  private static final int FREE_ITERATIONS = 3;

  private final Nlp whole;
  private final Minimizer solver;
  private final List<Constraint> constraints;
  private final Scaling scaling;
  private final double tolerance;

  /**
   * The check's answer.
   *
   * @param doubt why the claim is not confirmed, as a clause; empty if it is
   * @param multipliers of a confirmed optimum or conflict
   * @param reached where the trial ended, at which the multipliers hold
   */
  record Verdict(Optional<String> doubt, double[] multipliers, double[] reached) {
    static Verdict doubted(String format, Object... arguments) {
      return new Verdict(
          Optional.of(String.format(Locale.ROOT, format, arguments)), new double[0], new double[0]);
    }
  }

  FinalCheck(
      Nlp whole,
      Minimizer solver,
      List<Constraint> constraints,
      Scaling scaling,
      double tolerance) {
    this.whole = whole;
    this.solver = solver;
    this.constraints = constraints;
    this.scaling = scaling;
    this.tolerance = tolerance;
  }

  Verdict judge(Status claim, double[] design) {
    Optional<Values> values = whole.values(design);
    Optional<Slopes> slopes =
        values.flatMap(defined -> Nudge.slopes(whole, design, scaling.differencing(design, false)));
    if (slopes.isEmpty()) {
      return Verdict.doubted("the model or its slope is undefined at this design");
    }
    double[] violations = scaling.violations(whole, design, values.get(), slopes.get());
    boolean feasible = Vectors.largest(violations) <= tolerance;
    if (claim == Status.UNBOUNDED) {
      return confirm(design, Outcome.UNBOUNDED, "the objective was not shown to be unbounded");
    }
    if (claim == Status.INFEASIBLE) {
      return feasible
          ? Verdict.doubted("the design is feasible but was not improved")
          : confirm(design, Outcome.INFEASIBLE, "the constraints are broken, but may yet be met");
    }
    if (!feasible) {
      int worst = 0;
      for (int i = 0; i < violations.length; i++) {
        worst = violations[i] > violations[worst] ? i : worst;
      }
      return Verdict.doubted(
          "%s is broken by %.2g of its size (tolerance %.2g)",
          constraints.get(worst).path(), violations[worst], tolerance);
    }
    return judgeStationarity(design, values.get().objective());
  }

  private Verdict confirm(double[] design, Outcome expected, String doubt) {
    Solution trial = trial(design, scaling, Goal.Observer.NONE);
    return trial.outcome() == expected
        ? new Verdict(Optional.empty(), trial.iterate().multipliers(), trial.iterate().x())
        : Verdict.doubted(doubt);
  }

  private Verdict judgeStationarity(double[] design, double objective) {
    // A feasible point that is clearly better, and not on its way to zero, settles the matter.
    Goal.Observer undecided =
        (iteration, x, values) ->
            iteration < FREE_ITERATIONS
                || values.objective() >= objective - ALLOWED_GAIN * tolerance * Math.abs(objective)
                || whole.maxViolation(values) > tolerance
                || Math.abs(values.objective()) < 0.5 * Math.abs(objective);
    Solution trial = trial(design, scaling, undecided);
    double[] end = trial.iterate().x();
    Optional<Scaling> close = scaling.shrunkTo(end);
    if (close.isPresent() && solver instanceof Sqp && trial.outcome() == Outcome.OPTIMAL) {
      // On the scale of a distant start, the trial may have been too coarse to see a gain.
      double[] further = trial(end, close.get(), undecided).iterate().x();
      if (at(further).objective() < at(end).objective()
          && whole.maxViolation(at(further)) <= tolerance) {
        end = further;
      }
    }
    double reached = at(end).objective();
    if (!isNegligible(design, end, Math.abs(reached - objective))) {
      return Verdict.doubted(
          reached < objective
              ? "the objective can still be improved by %.2g or more"
              : "meeting the constraints exactly would worsen the objective by %.2g",
          Math.abs(reached - objective));
    }
    return trial.outcome() == Outcome.OPTIMAL
        ? new Verdict(Optional.empty(), trial.iterate().multipliers(), end)
        : Verdict.doubted("the design could not be shown to be stationary");
  }

  private Values at(double[] design) {
    return whole.values(design).orElseThrow();
  }

  /** Whether the gain on the way from the design to the trial's end is within the promise. */
  private boolean isNegligible(double[] design, double[] end, double gain) {
    double needed = gain / (ALLOWED_GAIN * tolerance);
    if (needed <= Math.abs(at(design).objective())) {
      return true;
    }
    // The variation counts only if the optimum proves to be zero, not merely small beside it.
    double variation = scaling.variation(whole, design, Vectors.along(end, -1, design), 1e-2);
    double left = Math.abs(at(end).objective());
    return needed <= variation
        && (left <= 1e-9 * gain
            || left <= roundingAt(end)
            || left <= 1e-6 * variation && keepsFalling(end));
  }

  /** Whether one more trial still lowers the objective, as it would not at a positive minimum. */
  private boolean keepsFalling(double[] design) {
    double[] next = trial(design, scaling, Goal.Observer.NONE).iterate().x();
    return Math.abs(at(next).objective()) < 0.9999 * Math.abs(at(design).objective());
  }

  /** How much the objective changes with the last two digits of a design. */
  private double roundingAt(double[] design) {
    double[] digits = Vectors.of(design.length, j -> 100 * Math.ulp(design[j]));
    double objective = at(design).objective();
    return whole
        .values(scaling.probe(design, digits, 1))
        .map(near -> Math.abs(near.objective() - objective))
        .orElse(0.0);
  }

  private Solution trial(double[] design, Scaling sizes, Goal.Observer observer) {
    // However loose the user's tolerance, the trial must be good enough to measure with.
    Goal goal = new Goal(Math.min(tolerance, 1e-5), TRIAL_ITERATIONS, sizes, observer);
    return solver.minimize(whole, new Iterate(design), goal);
  }
}
