package org.echelon.formats.nl;

import java.io.IOException;
import java.nio.file.Path;
import org.echelon.core.BadRequestException;
import org.echelon.core.Format;
import org.echelon.core.Problem;
import org.echelon.core.internal.problem.CompiledProblem;

/** AMPL's .nl files, after Gay's "Writing .nl Files" (2005). */
public final class NlFormat implements Format {
  @Override
  public void write(String text, Problem problem, Path file) throws IOException {
    if (!problem.analyses().isEmpty()) {
      throw new BadRequestException(
          "an .nl file holds only formulas, and "
              + problem.analyses().get(0)
              + " is an analysis without one");
    }
    new NlWriter(new Flat((CompiledProblem) problem)).write(file);
  }

  /** The file beside a problem that has its variables' or its constraints' names. */
  static Path sibling(Path file, String extension) {
    return file.resolveSibling(
        file.getFileName().toString().replaceFirst("(?i)\\.nl$", "") + extension);
  }

  @Override
  public String read(Path file) throws IOException {
    return new NlReader(file).text();
  }
}
