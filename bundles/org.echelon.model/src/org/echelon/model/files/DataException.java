package org.echelon.model.files;

import java.nio.file.Path;

/** A data file that cannot be read for certain. The message gives the place, cause and remedy. */
public final class DataException extends Exception {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN_CHARACTERS = 40;

  DataException(Path file, String problem) {
    super(file + ": " + problem);
  }

  DataException(Path file, long line, String problem) {
    super(file + ":" + line + ": " + problem);
  }

  /** A cell as a message shows it: short, and on one line. */
  static String quote(String cell) {
    String shown =
        cell.length() > SHOWN_CHARACTERS ? cell.substring(0, SHOWN_CHARACTERS) + "…" : cell;
    return "`" + shown.replaceAll("\\p{Cc}", " ") + "`";
  }
}
