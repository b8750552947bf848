package org.echelon.runs.record;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.echelon.core.Status;
import org.echelon.core.text.Remarks;

/**
 * What a list of runs shows of a record. Reading it compiles nothing.
 *
 * @param status empty until the run has a result
 * @param live whether a process is writing the record
 */
public record RunInfo(
    Path file,
    String model,
    Instant created,
    boolean live,
    Optional<Status> status,
    String method,
    double objective,
    int iterations,
    double seconds) {
  /** Reads a record's head. */
  public static RunInfo of(Path file) {
    try (Database database = Schema.open(file)) {
      return database
          .select(
              """
              SELECT model, created, writer, status,
                coalesce(r.method, i.method, (SELECT method FROM legs)),
                iif(status IS NULL, i.objective, r.objective), coalesce(iterations, iteration),
                coalesce(r.seconds, i.seconds, 0)
              FROM run LEFT JOIN result r
                LEFT JOIN iterations i ON step = (SELECT max(step) FROM iterations)
              """,
              row ->
                  new RunInfo(
                      file,
                      row.text(),
                      Instant.parse(row.text()),
                      Writers.isAlive(row.text()),
                      Optional.of(row.text())
                          .filter(word -> !word.isEmpty())
                          .map(word -> Status.valueOf(word.toUpperCase(Locale.ROOT))),
                      row.text(),
                      row.real(),
                      row.integer(),
                      row.real()))
          .get(0);
    } catch (SQLException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | DateTimeException e) {
      throw new RecordException("read", file, e);
    }
  }

  /** The status, or else whether the run goes on. */
  public String state() {
    return status.map(Remarks::word).orElse(live ? "running" : "cut short");
  }
}
