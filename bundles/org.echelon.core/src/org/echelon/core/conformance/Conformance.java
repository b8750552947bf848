package org.echelon.core.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.echelon.core.Cancellation;
import org.echelon.core.Echelon;
import org.echelon.core.Event;
import org.echelon.core.InstalledMethod;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.echelon.core.text.Numbers;

/** The conformance kit: what every method must do, whatever its algorithm. */
public final class Conformance {
  private static final double TOLERANCE = 1e-4;
  private static final double SECONDS = 60;

  private static final List<Case> CASES =
      List.of(
          new Case(
              "shared variable",
              "var y in [-5, 5] = 1\n"
                  + part("a", "(x - y)^2 + (y - 1)^2 + 1", "x >= 2")
                  + part("b", "(x + y)^2 + (y - 2)^2", "x <= 4"),
              5.0 / 3),
          new Case(
              "shared resource",
              "require total: a.x + b.x <= 2\n"
                  + part("a", "(x - 3)^2", "x >= 0")
                  + part("b", "(x - 2)^2", "x >= 0"),
              4.5),
          new Case(
              "loose coupling",
              part("a", "(x - 1)^2 + 1", "x >= -4") + part("b", "(x - 0.1 * a.x)^2", "x <= 4"),
              1),
          new Case(
              "small units",
              "var y in [0, 5e-6] = 1e-6\nsubsystem a {\nvar x in [0, 5e-6] = 3e-6\nminimize 1e-9 * (1 + (1e6 * y - 2)^2 + (1e6 * x)^2)\nrequire x >= y\n}\n",
              3e-9),
          new Case(
              "undefined region",
              "var y in [-5, 5] = 4\n" + part("a", "(y - 1)^2 + x - log(x)", "x >= -4"),
              1),
          new Case(
              "conflict",
              "var y in [-5, 5]\n"
                  + part("a", "x^2 + y^2", "y <= 1")
                  + part("b", "x^2 + y^2", "y >= 3"),
              Double.NaN));

  private final Echelon echelon;
  private final String method;
  private final List<Check> checks = new ArrayList<>();

  /**
   * One requirement on one model.
   *
   * @param fault empty if it is met
   */
  public record Check(String model, String requirement, Optional<String> fault) {}

  /** A model and its optimum, or NaN if it has none. */
  private record Case(String name, String body, double optimum) {}

  private Conformance(Echelon echelon, String method) {
    this.echelon = echelon;
    this.method = method;
  }

  /** Runs an installed method through the kit. */
  public static List<Check> of(Echelon echelon, String method) {
    Conformance kit = new Conformance(echelon, method);
    InstalledMethod installed = echelon.method(method);
    kit.check(
        "",
        "loads, and explains itself and its options",
        !installed.description().isBlank()
            && installed.options().stream().noneMatch(option -> option.help().isBlank()),
        "a description or an option's help is missing");
    long solved = CASES.stream().filter(kit::examine).count();
    kit.check("", "converges on some model", solved > 0, "it refuses or misses all of them");
    return List.copyOf(kit.checks);
  }

  private static String part(String name, String objective, String constraint) {
    return "subsystem "
        + name
        + " {\nvar x in [-5, 5] = 3\nminimize "
        + objective
        + "\nrequire "
        + constraint
        + "\n}\n";
  }

  private boolean examine(Case model) {
    Problem problem =
        echelon
            .parse("kit.echelon", "system kit {\n" + model.body() + "}\n")
            .problem()
            .orElseThrow();
    String name = model.name();
    Optional<String> objection = echelon.method(method).objection(problem);
    if (objection.isPresent()) {
      check(name, "says why it does not apply", !objection.get().isBlank(), "the reason is blank");
      return false;
    }
    Request request =
        Request.defaults()
            .withMethod(method)
            .withTolerance(TOLERANCE)
            .withTimeLimit(SECONDS)
            .withWorkers(1);
    List<Integer> told = new ArrayList<>();
    Result result =
        echelon.solve(
            problem,
            request,
            event -> {
              if (event instanceof Event.Iteration iteration) {
                told.add(iteration.number());
              }
            },
            new Cancellation());
    boolean converged = result.status() == Status.CONVERGED;
    check(
        name,
        "keeps to the ranges, and does not break down",
        result.status() != Status.FAILED,
        result.message());
    check(name, "ends by itself", result.seconds() < SECONDS, "it took " + SECONDS + " s");
    check(
        name,
        "is right or honest",
        !converged || Math.abs(result.objective() / model.optimum() - 1) <= 100 * TOLERANCE,
        "it gives " + result.objective());
    check(
        name,
        "tells of its iterations in order",
        !told.isEmpty() && told.equals(told.stream().sorted().toList()),
        "it told of " + Numbers.count(told.size(), "iteration"));
    check(
        name,
        "keeps no state, and gives the same digits with more workers",
        result.values().equals(echelon.solve(problem, request.withWorkers(4)).values()),
        "the designs differ");
    Result limited = echelon.solve(problem, request.withMaxIterations(2));
    check(
        name,
        "keeps to a limit on iterations",
        limited.iterations() <= 2,
        "it made " + limited.iterations());
    Cancellation cancellation = new Cancellation();
    Result cancelled =
        echelon.solve(problem, request, event -> cancellation.request(), cancellation);
    check(
        name,
        "lets a cancellation pass",
        cancelled.status() == Status.CANCELLED,
        cancelled.message());
    Result differenced = echelon.solve(problem, request.withFiniteDifferences(true));
    check(
        name,
        "works without exact derivatives",
        differenced.status() != Status.FAILED && differenced.evaluations().derivatives() == 0,
        differenced.message());
    return converged;
  }

  private void check(String model, String requirement, boolean met, String fault) {
    checks.add(new Check(model, requirement, Optional.of(fault).filter(text -> !met)));
  }
}
