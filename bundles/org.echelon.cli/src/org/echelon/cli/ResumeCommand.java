package org.echelon.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.echelon.core.BadRequestException;
import org.echelon.core.Cancellation;
import org.echelon.core.Event;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.echelon.runs.Pilot;
import org.echelon.runs.Setup;
import org.echelon.runs.record.RecordReader;
import org.echelon.runs.record.Recorder;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code echelon resume}. */
final class ResumeCommand implements Command {
  private final Console console;
  private final Consumer<Cancellation> onRun;

  ResumeCommand(Console console, Consumer<Cancellation> onRun) {
    this.console = console;
    this.onRun = onRun;
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec = Specs.command("resume", "Continues a recorded run that was cut short.");
    spec.addPositional(Specs.operand("RUN", true, "A file that --record wrote."));
    spec.addOption(Specs.json("Prints the result as one JSON object."));
    ModelArguments.addSettingsTo(spec);
    SolvingArguments.addTo(spec);
    return spec;
  }

  @Override
  public Exit run(ParseResult arguments) {
    Path file = ModelArguments.path(arguments.matchedPositionalValue(0, ""));
    Recording recording = new Recording(console, arguments);
    Setup recorded;
    Optional<Result> ended;
    Optional<Event.Iteration> latest;
    try (RecordReader reader = new RecordReader(file)) {
      recorded =
          reader
              .setup()
              .with(
                  reader
                      .setup()
                      .request()
                      .withEvaluations(reader.evaluations())
                      .withConsultant(recording.consultant()));
      ended = reader.result();
      latest = reader.latest();
    }
    Status status = ended.map(Result::status).orElse(Status.CANCELLED);
    // The limit that ended a run would only end it again.
    Request before =
        status == Status.LIMIT ? recorded.request().withoutLimits() : recorded.request();
    Setup setup =
        recorded
            .adjusting(ModelArguments.settings(arguments))
            .with(SolvingArguments.request(arguments, before))
            .settled();
    boolean same =
        setup.changesSince(recorded).isEmpty()
            && setup.request().sensitivities() == before.sensitivities();
    Path target =
        recording
            .file()
            .filter(other -> !other.equals(file))
            .map(other -> copy(file, other))
            .orElse(file);
    boolean json = arguments.hasMatchedOption(Specs.JSON);
    Result result;
    if (same && !EnumSet.of(Status.CANCELLED, Status.LIMIT, Status.FAILED).contains(status)) {
      console.error("the run had ended already; this is its result");
      result = ended.orElseThrow();
    } else {
      Cancellation cancellation = new Cancellation();
      onRun.accept(cancellation);
      result =
          recording.resume(
              target,
              Pilot.resuming(recorded, latest, setup, cancellation),
              new Progress(console, !json));
    }
    SolveCommand.print(console, setup.problem(), result, json);
    return recording.exit(result.status() == Status.CONVERGED);
  }

  private static Path copy(Path file, Path other) {
    Recorder.requireAbsent(other);
    try {
      return Files.copy(file, other);
    } catch (IOException e) {
      throw new BadRequestException("cannot write `" + other + "`: " + Output.reason(e));
    }
  }
}
