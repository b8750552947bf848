package org.echelon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What users stored with each release. A folder is added for a release, and never changed. */
class CompatibilityTest {
  static Stream<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of(Invocation.file("test-models/compatibility")))) {
      return folders.sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void opensItsModelsAndRecords(Path release, @TempDir Path copy) throws IOException {
    try (Stream<Path> files = Files.list(release)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    Map<String, String> then =
        new Invocation(0, Files.readString(copy.resolve("result.json")), "").json();
    double objective = Double.parseDouble(then.get("/objective"));
    for (String call : List.of("solve wing.echelon", "solve wing.xmi", "resume cut.run")) {
      Invocation run =
          Invocation.of(call.split(" ")[0], copy.resolve(call.split(" ")[1]).toString(), "--json");
      assertEquals(0, run.status(), call + run.err());
      assertEquals(
          objective, Double.parseDouble(run.json().get("/objective")), 1e-4 * objective, call);
    }
    String finished = copy.resolve("finished.run").toString();
    assertTrue(Invocation.of("report", finished).out().contains("rib[2].t[1]"));
    Map<String, String> now = Invocation.of("resume", finished, "--json").json();
    then.forEach((key, value) -> assertEquals(value, now.get(key), key));
  }

  @Test
  void refusesARecordOfANewerFormat(@TempDir Path folder) throws IOException {
    byte[] record =
        Files.readAllBytes(
            Path.of(Invocation.file("test-models/compatibility/0.1.0/finished.run")));
    // SQLite keeps user_version at this offset.
    ByteBuffer.wrap(record).putInt(60, 999);
    Invocation run =
        Invocation.of("report", Files.write(folder.resolve("new.run"), record).toString());
    assertEquals(2, run.status());
    assertTrue(
        run.err().contains("has format 999") && run.err().contains("upgrade Echelon"), run.err());
  }
}
