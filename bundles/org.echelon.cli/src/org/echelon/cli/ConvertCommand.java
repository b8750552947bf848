package org.echelon.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.echelon.core.BadRequestException;
import org.echelon.core.Echelon;
import org.echelon.runs.Snapshot;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code echelon convert}. */
final class ConvertCommand implements Command {
  private final Console console;

  ConvertCommand(Console console) {
    this.console = console;
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec = Specs.command("convert", "Converts a model between formats, by extension.");
    spec.addOption(Output.option("The file to write."));
    ModelArguments.addTo(spec);
    return spec;
  }

  @Override
  public Exit run(ParseResult arguments) {
    Echelon echelon = Echelon.installed();
    Output output =
        Output.of(
            arguments,
            "convert",
            echelon.formats().keySet().stream().map(id -> "." + id).toArray(String[]::new));
    Path file =
        output
            .file()
            .orElseThrow(() -> new BadRequestException("give the file to write, as in -o wing.nl"));
    Snapshot.Taken model = ModelArguments.take(arguments, ModelArguments.settings(arguments));
    if (!model.compilation().isValid()) {
      model.compilation().diagnostics().forEach(console::report);
      return Exit.BAD_INPUT;
    }
    try {
      echelon
          .format(file)
          .orElseThrow()
          .write(model.snapshot().text(), model.compilation().problem().orElseThrow(), file);
      return Exit.SUCCESS;
    } catch (IOException e) {
      console.error("cannot write `" + file + "`: " + Output.reason(e));
      return Exit.UNFINISHED;
    }
  }
}
