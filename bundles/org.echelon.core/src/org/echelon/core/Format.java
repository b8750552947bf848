package org.echelon.core;

import java.io.IOException;
import java.nio.file.Path;

/**
 * A kind of file besides Echelon's own, contributed through the extension point {@code
 * org.echelon.core.formats}. One instance serves every use, so it keeps no state.
 */
public interface Format {
  /**
   * Translates a file into the text of a model.
   *
   * @throws IOException with a message for the user, which does not repeat the file's name
   * @throws BadRequestException with the place, if the file is malformed or cannot be solved
   */
  default String read(Path file) throws IOException {
    throw new IOException("this format can be written, but not read");
  }

  /**
   * Writes a model.
   *
   * @param text the model as its author wrote it
   * @param problem what that compiles to
   * @throws BadRequestException if the format cannot hold the model
   */
  default void write(String text, Problem problem, Path file) throws IOException {
    throw new BadRequestException("`" + file + "` has a format that can be read, but not written");
  }
}
