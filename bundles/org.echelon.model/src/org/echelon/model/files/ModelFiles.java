package org.echelon.model.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a model's imports and data come from. */
public interface ModelFiles {
  /** The files as they are now. */
  ModelFiles DISK =
      new ModelFiles() {
        @Override
        public Path identity(Path file) throws IOException {
          return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath();
        }

        @Override
        public String read(Path file) throws IOException {
          return TextFile.read(file).text();
        }
      };

  /** One path for a file, whatever links and detours name it. */
  Path identity(Path file) throws IOException;

  /**
   * A file's text.
   *
   * @throws IOException with a message for the user, which does not repeat the file's name
   */
  String read(Path file) throws IOException;
}
