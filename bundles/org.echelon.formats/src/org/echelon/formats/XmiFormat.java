package org.echelon.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.echelon.core.BadRequestException;
import org.echelon.core.Format;
import org.echelon.core.Problem;
import org.echelon.model.Place;
import org.echelon.model.files.TextFile;
import org.echelon.model.text.Xmi;
import org.xml.sax.SAXParseException;

/** The metamodel's XMI, for other EMF tools. */
public final class XmiFormat implements Format {
  @Override
  public String read(Path file) throws IOException {
    try {
      return Xmi.read(TextFile.bytes(file));
    } catch (SAXParseException e) {
      throw new BadRequestException(
          e.getMessage(),
          new Place(
              file.toString(), Math.max(1, e.getLineNumber()), Math.max(1, e.getColumnNumber())));
    }
  }

  @Override
  public void write(String text, Problem problem, Path file) throws IOException {
    Files.write(file, Xmi.write(text));
  }
}
