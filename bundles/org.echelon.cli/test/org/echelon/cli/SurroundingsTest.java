package org.echelon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole processes with little memory, and in other locales. */
class SurroundingsTest {
  @TempDir Path folder;

  static Stream<Arguments> excesses() {
    String template = "template T%d(a) {\nsubsystem x[1..100] = T%d(a: a + a)\n}\n";
    return Stream.of(
        Arguments.of("m.echelon", "system s {\nvar x[1..1e9]\n}"),
        Arguments.of(
            "m.echelon", "system s {\nvar x\nminimize sum(i in 1..1e5, sum(j in 1..1e5, x))\n}"),
        Arguments.of(
            "m.echelon",
            "system s {\nvar x\nminimize "
                + "(".repeat(200_000)
                + "x"
                + ")".repeat(200_000)
                + "\n}"),
        Arguments.of(
            "m.echelon",
            "system s {\n" + "subsystem a {\n".repeat(100_000) + "}\n".repeat(100_001)),
        Arguments.of(
            "m.echelon",
            IntStream.range(0, 6)
                    .mapToObj(k -> template.formatted(k, k + 1))
                    .collect(Collectors.joining())
                + "template T6(a) {\nvar x\n}\nsystem s {\nsubsystem t = T0(a: 1)\n}"),
        Arguments.of("m.nl", "g3 1 1 0\n1000000000 0 1 0 0\n" + "0 0 0 0 0\n".repeat(8)),
        Arguments.of("m.m", "mpc.bus = " + "[".repeat(200_000)),
        Arguments.of("m.xmi", "<a>".repeat(200_000)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("excesses")
  void refusesWhatIsPastALimit(String name, String text) throws Exception {
    Files.writeString(folder.resolve(name), text);
    Invocation run = run("-Xmx512m", "check", name);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().matches("(?s)m\\.\\w+:\\d+:\\d+: .*"), run.err());
  }

  @Test
  void refusesAHugeFileUnread() throws Exception {
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("m.nl").toFile(), "rw")) {
      sparse.setLength(1L << 30);
    }
    assertTrue(run("-Xmx32m", "check", "m.nl").err().contains("256 MiB"));
  }

  @Test
  void saysHowToGiveMoreMemory() throws Exception {
    Invocation run = run("-Xmx32m", "solve", Invocation.model(folder, "var x[1..2e6]\n"));
    assertEquals(
        new Invocation(
            1, "", "echelon: out of memory; give Java more, as in ECHELON_JAVA_OPTIONS=-Xmx2g\n"),
        run);
  }

  /**
   * In this process, so that what the workbench shares is tried without the command line's own
   * reset.
   */
  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "ar-EG", "de-DE"})
  void theLocaleChangesNothing(String tag) throws IOException {
    String grid = Invocation.file("test-models/formats/villages.m");
    Supplier<List<String>> outputs =
        () ->
            Stream.of(
                    "solve --sensitivities --method all-in-one",
                    "check --monotonicity",
                    "draw",
                    "solve --method atc-alad --max-iterations 3")
                .map(
                    call ->
                        Invocation.of(
                                Stream.concat(Stream.of(call.split(" ")), Stream.of(grid))
                                    .toArray(String[]::new))
                            .out()
                            .replaceAll("[\\d.e-]+ s\\n", ""))
                .toList();
    List<String> plain = outputs.get();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertEquals(plain, outputs.get());
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void theDefaultCharsetChangesNothing() throws Exception {
    String model =
        Invocation.model(folder, "var σ in [1, 2]\nvar größe in [2, 3]\nminimize σ × größe\n");
    for (String name : List.of("m.nl", "m.xmi", "n.echelon")) {
      assertEquals(0, run("-Dfile.encoding=ISO-8859-1", "convert", model, "-o", name).status());
      Map<String, String> json = run("-Dfile.encoding=US-ASCII", "solve", name, "--json").json();
      assertEquals(
          List.of("1.0", "2.0"), List.of(json.get("/values/σ"), json.get("/values/größe")));
    }
  }

  private Invocation run(String option, String... arguments) throws Exception {
    try (Spawned process = new Spawned(folder, List.of(option), arguments)) {
      return process.finish();
    }
  }
}
