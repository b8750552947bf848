import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * Copies jars without their signatures, which slow start-up and keep classes out of a class-data
 * archive: {@code CopyUnsigned FOLDER JAR...}.
 */
public final class CopyUnsigned {
  private CopyUnsigned() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    for (int i = 1; i < arguments.length; i++) {
      Path jar = Path.of(arguments[i]);
      Path copy = folder.resolve(jar.getFileName());
      if (Files.notExists(copy)) {
        unsign(Files.copy(jar, copy));
      }
    }
  }

  private static void unsign(Path jar) throws IOException {
    try (FileSystem contents = FileSystems.newFileSystem(jar);
        DirectoryStream<Path> signatures =
            Files.newDirectoryStream(contents.getPath("META-INF"), "*.{SF,RSA,DSA,EC}")) {
      for (Path signature : signatures) {
        Files.delete(signature);
      }
      dropDigests(contents.getPath(JarFile.MANIFEST_NAME));
      dropNested(contents.getPath("lib"));
    }
  }

  /** The jars inside a bundle are copied beside it. */
  private static void dropNested(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
        for (Path jar : jars) {
          Files.delete(jar);
        }
      }
    }
  }

  private static void dropDigests(Path file) throws IOException {
    Manifest manifest = new Manifest();
    try (InputStream in = Files.newInputStream(file)) {
      manifest.read(in);
    }
    manifest.getEntries().clear();
    try (OutputStream out = Files.newOutputStream(file)) {
      manifest.write(out);
    }
  }
}
