package org.echelon.cli;

import java.util.function.Consumer;
import org.echelon.core.Cancellation;
import org.echelon.core.Compilation;
import org.echelon.core.Echelon;
import org.echelon.core.Event;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.echelon.model.Diagnostic;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code echelon solve}. */
final class SolveCommand implements Command {
  private static final String METHOD = "--method";

  private final Console console;
  private final Consumer<Cancellation> onRun;

  SolveCommand(Console console, Consumer<Cancellation> onRun) {
    this.console = console;
    this.onRun = onRun;
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec = Specs.command("solve", "Solves a model, and prints the design.");
    spec.addOption(
        Specs.valued(
            METHOD, "ID", "One of `echelon methods`. Default: the model's own, else auto."));
    spec.addOption(Specs.json("Prints the result as one JSON object."));
    ModelArguments.addTo(spec);
    SolvingArguments.addTo(spec);
    return spec;
  }

  @Override
  public Exit run(ParseResult arguments) {
    Request settings = SolvingArguments.request(arguments);
    Request request = Values.read(arguments, METHOD, settings::withMethod).orElse(settings);
    Echelon echelon = Echelon.installed();
    Compilation compilation = ModelArguments.compile(echelon, arguments);
    boolean overridden = compilation.problem().isPresent() && request.method().isPresent();
    if (!compilation.isValid() && !overridden) {
      compilation.diagnostics().forEach(console::report);
      return Exit.BAD_INPUT;
    }
    // Any error that is left lies in the `method` statement, which the request overrides.
    compilation.diagnostics().stream()
        .filter(Diagnostic::isError)
        .forEach(error -> console.report(Diagnostic.warning(error.place(), error.message())));

    Problem problem = compilation.problem().orElseThrow();
    boolean json = arguments.hasMatchedOption(Specs.JSON);
    Result result = solve(echelon, problem, request, new Progress(console, !json));
    if (json) {
      Json.print(console, generator -> ResultJson.write(result, generator));
    } else {
      new Summary(console, problem, result).print();
    }
    if (result.status() == Status.CONVERGED) {
      return Exit.SUCCESS;
    }
    // A warning may explain why the run did not converge.
    compilation.diagnostics().stream().filter(each -> !each.isError()).forEach(console::report);
    return Exit.UNFINISHED;
  }

  private Result solve(
      Echelon echelon, Problem problem, Request request, Consumer<Event> listener) {
    Cancellation cancellation = new Cancellation();
    onRun.accept(cancellation);
    try {
      return echelon.solve(problem, request, listener, cancellation);
    } finally {
      console.eraseProgress();
    }
  }
}
