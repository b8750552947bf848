package org.echelon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Imports point down only. */
class ArchitectureTest {
  private static final String PREFIX = "org.echelon.";

  /** A bundle may import those of earlier layers. */
  private static final List<String> LAYERS =
      List.of(
          "numerics|gef.compat",
          "model",
          "core",
          "methods\\..*|analyses|formats|diagrams",
          "runs",
          "cluster",
          "cli|ui.editor",
          "ui.monitor",
          "ui.workbench");

  /** Each library, and the bundles that may know it. */
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "org\\.eclipse\\.(swt|jface|ui|gef|draw2d)\\b", "ui\\..*|gef.compat",
          "org\\.eclipse\\.emf|org\\.echelon\\.model\\.metamodel", "model|ui\\..*",
          "org\\.eclipse", "(?!numerics|methods).*",
          "org\\.apache\\.ignite", "cluster",
          "picocli|org\\.echelon\\.cli", "cli",
          "org\\.echelon\\.methods", "methods\\..*");

  static Stream<String> bundles() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of(Invocation.file("bundles")))) {
      return folders
          .map(folder -> folder.getFileName().toString())
          .filter(name -> name.startsWith(PREFIX))
          .map(name -> name.substring(PREFIX.length()))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void importsOnlyWhatLiesBelow(String bundle) throws IOException {
    List<String> all = bundles().toList();
    List<String> wrong = new ArrayList<>();
    try (Stream<Path> files =
        Files.walk(Path.of(Invocation.file("bundles/" + PREFIX + bundle + "/src")))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".java")).toList()) {
        Files.readAllLines(file).stream()
            .filter(line -> line.startsWith("import "))
            .map(line -> line.replaceFirst("import (static )?", ""))
            .filter(
                name ->
                    isForeign(name, bundle)
                        || all.stream()
                            .anyMatch(
                                other ->
                                    name.startsWith(PREFIX + other + ".")
                                        && !other.equals(bundle)
                                        && layer(other) >= layer(bundle)))
            .forEach(name -> wrong.add(file.getFileName() + " imports " + name));
      }
    }
    assertEquals(List.of(), wrong);
  }

  private static boolean isForeign(String name, String bundle) {
    return LIBRARIES.entrySet().stream()
        .anyMatch(
            library ->
                Pattern.compile(library.getKey()).matcher(name).lookingAt()
                    && !bundle.matches(library.getValue()));
  }

  private static int layer(String bundle) {
    return IntStream.range(0, LAYERS.size())
        .filter(k -> bundle.matches(LAYERS.get(k)))
        .findFirst()
        .orElseThrow();
  }
}
