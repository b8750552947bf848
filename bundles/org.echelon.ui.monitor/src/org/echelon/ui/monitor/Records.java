package org.echelon.ui.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.echelon.runs.Setup;
import org.eclipse.core.runtime.Platform;

/** Where the workbench keeps its records, and where it looks for others. */
public final class Records {
  private static final String EXTENSION = ".run";
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT);
  private static final Set<Path> FOLDERS = ConcurrentHashMap.newKeySet();
  private static final Set<Path> OPENED = ConcurrentHashMap.newKeySet();

  private Records() {}

  /** From now on the records beside a file are listed too. */
  public static void lookBeside(Path file) {
    FOLDERS.add(file.toAbsolutePath().normalize().getParent());
  }

  /** Whether a file is an SQLite database, whatever its name. */
  public static boolean isRecord(Path file) {
    byte[] magic = "SQLite format 3".getBytes(UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(magic, in.readNBytes(magic.length));
    } catch (IOException e) {
      return false;
    }
  }

  static void remember(Path file) {
    OPENED.add(file);
    lookBeside(file);
  }

  /** A name for a new record. */
  static Path fresh(Setup setup) {
    String name = setup.problem().root().name().replaceAll("[^A-Za-z0-9_]", "_");
    return own()
        .resolve(
            name.substring(0, Math.min(60, name.length()))
                + "-"
                + STAMP.format(LocalDateTime.now())
                + EXTENSION);
  }

  static Set<Path> all() {
    Set<Path> files = new HashSet<>(OPENED);
    files.removeIf(Files::notExists);
    for (Path folder : Stream.concat(Stream.of(own()), FOLDERS.stream()).toList()) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "*" + EXTENSION)) {
        entries.forEach(files::add);
      } catch (IOException | DirectoryIteratorException e) {
        // A folder that is gone has no records.
      }
    }
    return files;
  }

  private static Path own() {
    return Platform.getLocation().toPath().resolve("runs").toAbsolutePath().normalize();
  }
}
