package org.echelon.core.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.echelon.core.BadRequestException;
import org.echelon.core.Cancellation;
import org.echelon.core.Constraint;
import org.echelon.core.Event;
import org.echelon.core.Quantity;
import org.echelon.core.Result;
import org.echelon.core.Sensitivity;
import org.echelon.core.Status;
import org.echelon.core.internal.problem.CompiledProblem;
import org.echelon.core.internal.problem.SmoothForm;
import org.echelon.core.method.Analysis;
import org.echelon.core.method.Ending;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Outcome;
import org.echelon.numerics.nlp.Values;
import org.echelon.numerics.sqp.Sqp;

/** Runs a method, has its claim checked, and writes the result. */
public final class Runner {
  private final SmoothForm form;
  private final CompiledProblem problem;
  private final Plan plan;
  private final Session session;
  private final Ledger ledger;
  private double[] multipliers = new double[0];

  private double[] smoothMultipliers = new double[0];
  private double[] optimum = new double[0];

  private Runner(SmoothForm form, Plan plan, Session session, Ledger ledger) {
    this.form = form;
    this.plan = plan;
    problem = form.original();
    this.session = session;
    this.ledger = ledger;
  }

  /** Solves a problem as planned. The planned method must apply to it. */
  public static Result solve(
      CompiledProblem problem, Plan plan, Consumer<Event> listener, Cancellation cancellation) {
    Ledger ledger = new Ledger(problem.elements().size(), cancellation, plan.timeLimit());
    try (Workers workers = new Workers(plan.workers(), ledger)) {
      SmoothForm form = new SmoothForm(problem);
      Runner runner =
          new Runner(form, plan, new Session(form, plan, ledger, workers, listener), ledger);
      Result result = runner.result(runner.run());
      listener.accept(new Event.Finished(result));
      return result;
    }
  }

  // A method is someone's plug-in: whatever breaks in it, the user still gets the best design.
  private Ending run() {
    try {
      Ending ending = session.begin();
      session.credit(ending);
      return check(ending);
    } catch (Interruption e) {
      return new Ending(e.status(), bestSoFar(), e.getMessage());
    } catch (BadRequestException e) {
      // Some options can be checked only against the problem.
      throw e;
    } catch (RuntimeException e) {
      String reason = "the method " + session.method() + " broke down (" + e + ")";
      return new Ending(Status.FAILED, bestSoFar(), reason);
    }
  }

  private double[] bestSoFar() {
    ledger.setInterruptible(false);
    return session.progress().bestSoFar(session.whole().program(List.of()));
  }

  private Ending check(Ending ending) {
    Status claim = ending.claim();
    double[] design = ending.design();
    if (claim == Status.FAILED || claim == Status.LIMIT || claim == Status.CANCELLED) {
      return ending;
    }
    // A method that gave up may have arrived all the same.
    Status judged = claim == Status.STALLED ? Status.CONVERGED : claim;
    FinalCheck.Verdict verdict = session.judge(judged, design);
    if (verdict.doubt().isPresent()) {
      return new Ending(
          Status.STALLED,
          design,
          ending.reason() + (claim == Status.STALLED ? "; " : ", but ") + verdict.doubt().get());
    }
    multipliers = form.userMultipliers(verdict.multipliers());
    smoothMultipliers = verdict.multipliers();
    optimum = verdict.reached();
    return new Ending(judged, design, ending.reason());
  }

  private Result result(Ending ending) {
    ledger.setInterruptible(false);
    // The result speaks of the problem as the user wrote it.
    Analysis gate = form.isRewritten() ? Gate.whole(problem, ledger, true) : session.whole();
    Nlp whole = gate.program(List.of());
    double[] design = form.userDesign(ending.design());
    Optional<Values> values = whole.values(design);
    double[] quantities = gate.responses(design);
    Map<String, Double> byPath = new LinkedHashMap<>(2 * quantities.length);
    for (Quantity quantity : problem.quantities()) {
      byPath.put(quantity.path(), quantities[quantity.index()] + 0.0);
    }
    List<Result.Active> active = new ArrayList<>();
    List<Result.Conflict> conflicts = new ArrayList<>();
    for (int i = 0; i < multipliers.length; i++) {
      Constraint constraint = problem.constraints().get(i);
      if (ending.claim() == Status.CONVERGED && (multipliers[i] != 0 || constraint.isEquality())) {
        active.add(new Result.Active(constraint, multipliers[i]));
      } else if (ending.claim() == Status.INFEASIBLE && multipliers[i] != 0) {
        double excess = whole.excess(i, values.orElseThrow().constraints()[i]);
        boolean met = excess <= 1e-12 * values.get().sizes()[i];
        conflicts.add(new Result.Conflict(constraint, met ? 0 : excess));
      }
    }
    Optional<List<Sensitivity>> sensitivities =
        plan.sensitivities()
            ? Optional.of(sensitivities(ending.claim(), values))
            : Optional.empty();
    return new Result(
        ending.claim(),
        session.method(),
        Sentence.of(ending, session.progress().iterations(), session.tolerance(), conflicts),
        problem.reported(values.map(Values::objective).orElse(Double.NaN)),
        values.map(whole::maxViolation).orElse(Double.NaN),
        session.progress().inconsistency(),
        session.progress().iterations(),
        ledger.evaluations(problem),
        ledger.seconds(),
        Collections.unmodifiableMap(byPath),
        List.copyOf(active),
        List.copyOf(conflicts),
        session.links(),
        session.findings(),
        sensitivities);
  }

  /** A design within the tolerance would give only half its digits, so the optimum is refined. */
  private List<Sensitivity> sensitivities(Status status, Optional<Values> values) {
    Sensitivities sensitivities = new Sensitivities(form);
    if (status != Status.CONVERGED) {
      return sensitivities.unknown();
    }
    Goal goal = new Goal(1e-9, 50, session.scaling(), Goal.Observer.NONE);
    double[] point =
        Optional.of(optimum)
            .filter(design -> design.length <= Sensitivities.MOST_DENSE)
            .map(
                design ->
                    new Sqp()
                        .minimize(session.whole().program(List.of()), new Iterate(design), goal))
            .filter(refined -> refined.outcome() == Outcome.OPTIMAL)
            .map(refined -> refined.iterate().x())
            .orElse(optimum);
    List<Sensitivity> all =
        new ArrayList<>(
            sensitivities.at(point, smoothMultipliers, session.scaling(), ledger, plan.exact()));
    for (int i = 0; i < multipliers.length; i++) {
      if (multipliers[i] != 0) {
        double slope = problem.reported(-multipliers[i]);
        String path = problem.constraints().get(i).path();
        all.add(
            new Sensitivity(
                Sensitivity.Kind.CONSTRAINT, path, values.orElseThrow().sizes()[i], slope, slope));
      }
    }
    return List.copyOf(all);
  }
}
