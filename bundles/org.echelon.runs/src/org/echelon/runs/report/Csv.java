package org.echelon.runs.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.echelon.core.Event;
import org.echelon.core.Problem;
import org.echelon.core.Result;
import org.echelon.core.text.Remarks;
import org.echelon.runs.Sweep;
import org.echelon.runs.record.RecordReader;

/**
 * Writes runs for spreadsheets. A path starts with a letter or an underscore, so no cell is taken
 * for a formula. A number that is not finite leaves its cell empty.
 */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private Csv() {}

  /** A row for each point of a sweep. */
  public static void sweep(String system, String param, List<Sweep.Point> points, Appendable out)
      throws IOException {
    // The param may be the size of a family, so the points need not have the same values.
    Set<String> paths = new LinkedHashSet<>();
    points.forEach(point -> paths.addAll(point.result().values().keySet()));
    List<String> fixed = List.of("status", "objective");
    List<String> header = new ArrayList<>(List.of(heading(param, fixed, system)));
    header.addAll(fixed);
    paths.forEach(path -> header.add(heading(path, fixed, system)));
    row(header, out);
    for (Sweep.Point point : points) {
      Result result = point.result();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  cell(point.value()), Remarks.word(result.status()), cell(result.objective())));
      paths.forEach(path -> cells.add(cell(result.values().getOrDefault(path, Double.NaN))));
      row(cells, out);
    }
  }

  /** A row for each iteration of a record. */
  public static void history(Path file, Appendable out) throws IOException {
    try (RecordReader reader = new RecordReader(file)) {
      Problem problem = reader.setup().problem();
      List<String> fixed =
          List.of("iteration", "objective", "violation", "inconsistency", "evaluations", "seconds");
      List<String> header = new ArrayList<>(fixed);
      problem
          .variables()
          .forEach(each -> header.add(heading(each.path(), fixed, problem.root().name())));
      row(header, out);
      reader.replay(
          event -> {
            if (event instanceof Event.Iteration it) {
              row(it, out);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void row(Event.Iteration it, Appendable out) {
    List<String> cells =
        new ArrayList<>(
            List.of(
                Integer.toString(it.number()),
                cell(it.objective()),
                cell(it.violation()),
                cell(it.inconsistency()),
                Long.toString(it.evaluations()),
                cell(it.seconds())));
    Arrays.stream(it.design()).forEach(value -> cells.add(cell(value)));
    try {
      row(cells, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void row(List<String> cells, Appendable out) throws IOException {
    FORMAT.printRecord(out, cells.toArray());
  }

  /**
   * A quantity that has a fixed column's name gets the system's before it, as a model may write.
   */
  private static String heading(String path, List<String> fixed, String system) {
    return fixed.contains(path) ? system + "." + path : path;
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }
}
