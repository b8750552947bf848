package org.echelon.core.internal.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.echelon.core.method.Method;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.osgi.framework.Version;
import org.osgi.framework.VersionRange;

/**
 * The plug-ins in the user's folder. Each jar gets a class loader of its own that sees the API, so
 * the command line and the workbench load it alike, and a broken one harms no other.
 */
final class DropIns {
  private static final String VARIABLE = "ECHELON_PLUGINS";
  private static final Pattern CORE =
      Pattern.compile("org\\.echelon\\.core\\s*;[^,]*?bundle-version=\"([^\"]*)\"");

  /** The version of the API, which a plug-in may require in its manifest. */
  private static final Version API = new Version(0, 1, 0);

  final List<Jar> jars = new ArrayList<>();
  final List<String> faults = new ArrayList<>();

  /** One plug-in. */
  record Jar(String name, IExtensionRegistry registry, ClassLoader loader) {}

  DropIns(Path folder) {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .forEach(this::load);
    } catch (IOException | UncheckedIOException e) {
      faults.add("the plug-ins in " + folder + " cannot be listed (" + e.getMessage() + ")");
    }
  }

  static Path folder() {
    String chosen = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
    return chosen.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".echelon", "plugins")
        : Path.of(chosen);
  }

  private void load(Path file) {
    String name = file.getFileName().toString();
    try (JarFile jar = new JarFile(file.toFile())) {
      Optional<String> required =
          Optional.ofNullable(jar.getManifest())
              .map(manifest -> manifest.getMainAttributes().getValue("Require-Bundle"))
              .flatMap(header -> CORE.matcher(header).results().findFirst())
              .map(match -> match.group(1));
      if (required.filter(range -> !new VersionRange(range).includes(API)).isPresent()) {
        throw new IOException(
            "it needs version " + required.get() + " of Echelon, and this is " + API);
      }
      if (jar.getEntry("plugin.xml") == null) {
        throw new IOException("it has no plugin.xml");
      }
      try (InputStream in = jar.getInputStream(jar.getEntry("plugin.xml"))) {
        IExtensionRegistry registry = FlatRegistry.alone(name, in.readAllBytes());
        @SuppressWarnings("resource") // Its classes are needed until the process ends.
        ClassLoader loader =
            new URLClassLoader(
                name, new URL[] {file.toUri().toURL()}, Method.class.getClassLoader());
        jars.add(new Jar(name, registry, loader));
      }
    } catch (IOException | IllegalArgumentException e) {
      faults.add("the plug-in " + name + " is ignored: " + e.getMessage());
    }
  }
}
