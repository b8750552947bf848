package org.echelon.ui.editor.internal.session;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/**
 * An editor's unsaved text.
 *
 * @param file empty for an untitled model
 * @param base the digest of the file's bytes that the text started from
 */
public record Draft(String id, Optional<Path> file, String base, String text) {
  private static final String FORMAT = "# Echelon draft 1";

  /** Three lines and then the text, so that any editor can rescue it. */
  byte[] bytes() {
    String address = file.map(path -> path.toUri().toString()).orElse("");
    return String.join("\n", FORMAT, address, base, text).getBytes(StandardCharsets.UTF_8);
  }

  static Draft of(String id, byte[] bytes) throws IOException {
    String[] parts = new String(bytes, StandardCharsets.UTF_8).split("\n", 4);
    if (parts.length < 4 || !FORMAT.equals(parts[0]) || !parts[1].matches("|file:.*")) {
      throw new IOException(id + " is not a draft that this version can read.");
    }
    try {
      Optional<Path> file =
          parts[1].isEmpty() ? Optional.empty() : Optional.of(Path.of(URI.create(parts[1])));
      return new Draft(id, file, parts[2], parts[3]);
    } catch (IllegalArgumentException e) {
      throw new IOException("The draft " + id + " names no valid file.", e);
    }
  }
}
