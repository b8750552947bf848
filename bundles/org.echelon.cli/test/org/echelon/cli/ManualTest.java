package org.echelon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and docs/ against the product. */
class ManualTest {
  private static final Path ROOT = Path.of(Invocation.file(""));
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```\\w*\\n(.*?)^```");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https:)([^)#]*)(?:#([^)]+))?\\)");

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(ROOT.resolve("README.md")), files.filter(Files::isRegularFile).sorted())
          .toList()
          .stream();
    }
  }

  static Stream<String> commands() throws IOException {
    return Files.readAllLines(ROOT.resolve("README.md")).stream()
        .filter(line -> line.matches("\\./echelon \\w.*"));
  }

  static Stream<String> models() throws IOException {
    List<String> blocks = new ArrayList<>();
    for (Path page : pages().toList()) {
      BLOCK.matcher(Files.readString(page)).results().forEach(block -> blocks.add(block.group(1)));
    }
    // Those that read files are in the language's own tests.
    return blocks.stream()
        .filter(
            block ->
                block.matches("(?ms).*^system .*")
                    && !block.matches("(?s).*(import \"|column\\().*"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theReadmesCommandsRun(String line) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder("sh", "-c", line)
            .directory(ROOT.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), said);
    Pattern.compile("prints (\\S+)")
        .matcher(line)
        .results()
        .forEach(promise -> assertTrue(said.contains(promise.group(1)), said));
  }

  @ParameterizedTest
  @MethodSource("models")
  void itsModelsConverge(String text, @TempDir Path folder) throws IOException {
    Invocation run =
        Invocation.of("solve", Files.writeString(folder.resolve("m.echelon"), text).toString());
    assertEquals(0, run.status(), run.out() + run.err());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsLinksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link :
        LINK.matcher(BLOCK.matcher(Files.readString(page)).replaceAll("")).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertTrue(Files.exists(target), link.group());
      assertTrue(
          link.group(2) == null
              || Files.readAllLines(target).stream()
                  .filter(line -> line.startsWith("#"))
                  .map(
                      line ->
                          line.toLowerCase(Locale.ROOT)
                              .replaceAll("[^\\w -]", "")
                              .strip()
                              .replace(' ', '-'))
                  .anyMatch(link.group(2)::equals),
          link.group());
    }
  }

  @Test
  void theOptionReferenceIsCurrent() throws IOException {
    assertEquals(
        Invocation.of("methods", "--reference").out(),
        Files.readString(ROOT.resolve("docs/options.md")),
        "run ./echelon methods --reference > docs/options.md");
  }

  @Test
  void completionKnowsCommandsOptionsAndMethods() {
    String script = Invocation.of("completion").out();
    assertTrue(Stream.of("sweep", "--allow-programs", "atc-alad").allMatch(script::contains));
  }
}
