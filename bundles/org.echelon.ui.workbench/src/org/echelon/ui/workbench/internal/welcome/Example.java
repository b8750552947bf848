package org.echelon.ui.workbench.internal.welcome;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;

/** A model that comes with the product. */
public record Example(Path file, String title, String summary) {
  private static final Pattern TITLE = Pattern.compile("(?m)^system \\S+ \"([^\"]*)\"");
  private static final Pattern END_OF_SENTENCE = Pattern.compile("(?<!et al|eqs?)[.:](\\s|$)");

  /** The ones that show a newcomer the most. */
  private static final List<String> FIRST =
      Stream.of("sellar", "portal-frame", "transport-aircraft", "wing-and-fuselage")
          .map(name -> name + ".echelon")
          .toList();

  /** The examples of the checkout that the launcher names. */
  public static List<Example> all() {
    Path folder = Path.of(System.getProperty("echelon.root", ""), "examples");
    List<Example> examples = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.filter(Example::isModel).toList()) {
          examples.add(read(file));
        }
      } catch (IOException e) {
        ILog.of(Example.class).warn("The examples cannot be read.", e);
      }
    }
    examples.sort(Comparator.comparingInt(Example::rank).thenComparing(Example::title));
    return examples;
  }

  /** The user's own copy, which is made the first time, along with the data files it may read. */
  public Path copy() throws IOException {
    Path folder = Files.createDirectories(Platform.getLocation().toPath().resolve("examples"));
    try (Stream<Path> files = Files.list(file.getParent())) {
      for (Path each : files.filter(Files::isRegularFile).toList()) {
        Path target = folder.resolve(each.getFileName());
        if ((each.equals(file) || !isModel(each)) && !Files.exists(target)) {
          // Not Files.copy, which would keep a read-only installation's permissions.
          Files.write(target, Files.readAllBytes(each));
        }
      }
    }
    return folder.resolve(file.getFileName());
  }

  private static Example read(Path file) throws IOException {
    String text = Files.readString(file);
    Matcher title = TITLE.matcher(text);
    String comment =
        text.lines()
            .takeWhile(line -> line.startsWith("#"))
            .filter(line -> !line.startsWith("# expect:"))
            .map(line -> line.substring(1).strip())
            .collect(Collectors.joining(" "));
    return new Example(
        file,
        title.find() ? title.group(1) : file.getFileName().toString(),
        END_OF_SENTENCE.split(comment, 2)[0]);
  }

  private static boolean isModel(Path file) {
    return file.toString().endsWith(".echelon");
  }

  private int rank() {
    int index = FIRST.indexOf(file.getFileName().toString());
    return index < 0 ? FIRST.size() : index;
  }
}
