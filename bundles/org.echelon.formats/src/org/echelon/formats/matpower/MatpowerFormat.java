package org.echelon.formats.matpower;

import java.io.IOException;
import java.nio.file.Path;
import org.echelon.core.Format;
import org.echelon.model.files.TextFile;

/** MATPOWER's case files, of version 2. */
public final class MatpowerFormat implements Format {
  @Override
  public String read(Path file) throws IOException {
    CaseFile data = new CaseFile(file.toString(), TextFile.read(file).text());
    return new PowerFlow(data).text(file.getFileName().toString().replaceFirst("(?i)\\.m$", ""));
  }
}
