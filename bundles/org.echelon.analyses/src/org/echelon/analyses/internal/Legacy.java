package org.echelon.analyses.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.echelon.core.Option;
import org.echelon.core.analysis.AnalysisException;
import org.echelon.core.analysis.Analyst;
import org.echelon.core.analysis.Declaration;
import org.echelon.core.analysis.Reply;

/**
 * A program that knows no JSON. Each evaluation fills its template, and runs it in a scratch
 * folder.
 */
final class Legacy implements Analyst {
  private static final long MOST_BYTES = 256 << 20;

  private final Declaration declaration;
  private final Command command;
  private final BooleanSupplier stopping;
  private final Template template;
  private final List<Picker> pickers;
  private final String fingerprint;

  Legacy(Declaration declaration, Command command, BooleanSupplier stopping)
      throws AnalysisException {
    this.declaration = declaration;
    this.command = command;
    this.stopping = stopping;
    template =
        new Template(
            declaration.folder(),
            declaration.options().get(Programs.TEMPLATE),
            declaration.inputs());
    pickers = check(declaration);
    fingerprint = command.fingerprint();
  }

  /** Checks all that needs no file, and returns the pickers. */
  static List<Picker> check(Declaration declaration) throws AnalysisException {
    for (Option<String> option : List.of(Programs.INPUT, Programs.OUTPUT)) {
      if (declaration.options().get(option).matches("(?s).*[/\\\\].*|\\.\\.?")) {
        throw new AnalysisException(
            "`" + option.name() + "` names a file in the scratch folder; give it without a folder",
            true);
      }
    }
    List<Picker> pickers = new ArrayList<>();
    for (Declaration.Output output : declaration.outputs()) {
      pickers.add(new Picker(output));
    }
    return pickers;
  }

  @Override
  public Reply evaluate(double[] inputs) throws AnalysisException {
    try {
      Path scratch = Files.createTempDirectory("echelon");
      try {
        return evaluate(inputs, scratch);
      } finally {
        try (Stream<Path> files = Files.walk(scratch)) {
          files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new AnalysisException("its scratch folder cannot be used (" + e + ")");
    }
  }

  private Reply evaluate(double[] inputs, Path scratch) throws IOException, AnalysisException {
    for (String name : command.files()) {
      Path file = Command.sibling(declaration.folder(), name);
      Files.copy(file, scratch.resolve(file.getFileName()));
    }
    String input = declaration.options().get(Programs.INPUT);
    String output = declaration.options().get(Programs.OUTPUT);
    if (!input.isEmpty()) {
      Files.write(scratch.resolve(input), template.fill(inputs));
    }
    try (Child child = command.start(scratch)) {
      String printed =
          child.finish(input.isEmpty() ? template.fill(inputs) : new byte[0], stopping);
      try {
        String text = output.isEmpty() ? printed : read(scratch.resolve(output));
        double[] outputs = new double[pickers.size()];
        for (int o = 0; o < outputs.length; o++) {
          outputs[o] = pickers.get(o).pick(text);
        }
        return Reply.of(inputs.length, outputs);
      } catch (AnalysisException e) {
        throw child.failure("it ended with exit status 0, but " + e.getMessage());
      }
    }
  }

  private static String read(Path file) throws IOException, AnalysisException {
    if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
      throw new AnalysisException(
          "it wrote no " + file.getFileName() + ", or one of more than 256 MiB");
    }
    return new String(Files.readAllBytes(file), UTF_8);
  }

  @Override
  public String fingerprint() {
    return fingerprint;
  }
}
