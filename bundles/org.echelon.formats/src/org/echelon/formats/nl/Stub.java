package org.echelon.formats.nl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echelon.core.Constraint;
import org.echelon.core.Problem;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.echelon.model.flat.FlatText;

/** A problem that AMPL, Pyomo or JuMP has handed over, and the .sol file that answers it. */
public final class Stub {
  private final Path file;
  private final NlReader reader;

  /** Reads an .nl file, as {@link NlFormat} does. */
  public Stub(Path file) throws IOException {
    this.file = file;
    reader = new NlReader(file);
  }

  /** The model. */
  public String text() {
    return reader.text();
  }

  /**
   * Writes the solution beside the problem.
   *
   * @param message one line for the modeller
   */
  public void answer(Problem problem, Result result, String message) throws IOException {
    List<String> options = reader.header.options();
    int count =
        options.isEmpty() || !options.get(0).matches("\\d")
            ? 0
            : Math.min(Integer.parseInt(options.get(0)), options.size() - 1);
    // AMPL's second option, if it is 3, brings a tolerance along, which counts as two more.
    boolean tolerance = count >= 2 && "3".equals(options.get(2)) && options.size() > count + 1;
    List<String> duals = result.status() == Status.CONVERGED ? duals(problem, result) : List.of();
    List<String> lines = new ArrayList<>(List.of(message, ""));
    if (count > 0) {
      lines.addAll(List.of("Options", String.valueOf(tolerance ? count + 2 : count)));
      lines.addAll(options.subList(1, count + 1));
      IntStream.of(
              reader.header.constraints(),
              duals.size(),
              reader.header.variables(),
              reader.header.variables())
          .mapToObj(String::valueOf)
          .forEach(lines::add);
      lines.addAll(tolerance ? List.of(options.get(count + 1)) : List.of());
    }
    lines.addAll(
        duals.isEmpty() && count == 0
            ? Collections.nCopies(reader.header.constraints(), "0")
            : duals);
    reader.labels.variables.forEach(
        name -> lines.add(FlatText.number(result.values().get(name.replace(" ", "")))));
    lines.add("objno 0 " + code(result.status()));
    Files.write(NlFormat.sibling(file, ".sol"), lines);
  }

  /** Each is the derivative of the objective by the constraint's active limit. */
  private List<String> duals(Problem problem, Result result) {
    Map<String, Constraint> firstSides = new HashMap<>();
    problem
        .constraints()
        .forEach(constraint -> firstSides.putIfAbsent(constraint.path(), constraint));
    Map<String, List<Result.Active>> active =
        result.active().stream().collect(Collectors.groupingBy(each -> each.constraint().path()));
    List<String> duals = new ArrayList<>();
    for (String name : reader.labels.constraints) {
      double gain = 0;
      for (Result.Active each : active.getOrDefault(name.replace(" ", ""), List.of())) {
        Constraint side = each.constraint();
        boolean lower =
            !side.isEquality()
                && reader.hasLower(duals.size())
                && firstSides.get(side.path()) == side;
        gain += lower ? -each.multiplier() : each.multiplier();
      }
      duals.add(FlatText.number(problem.maximizes() ? gain : -gain));
    }
    return duals;
  }

  /** Callers take 100 to 199 for solved, so a stalled run counts as a failure. */
  private static int code(Status status) {
    return switch (status) {
      case CONVERGED -> 0;
      case INFEASIBLE -> 200;
      case UNBOUNDED -> 300;
      case LIMIT -> 400;
      case CANCELLED -> 401;
      case STALLED -> 500;
      case FAILED -> 501;
    };
  }
}
