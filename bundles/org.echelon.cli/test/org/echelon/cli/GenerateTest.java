package org.echelon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateTest {
  @TempDir Path folder;

  @Test
  void writesAModelThatHasTheStatedOptimum() throws IOException {
    Path file = folder.resolve("g.echelon");
    assertEquals(
        new Invocation(0, "", ""),
        Invocation.of(
            "generate",
            "--levels",
            "2",
            "--width",
            "3",
            "--upward",
            "--lateral",
            "-o",
            file.toString()));
    double stated = Double.parseDouble(Files.readAllLines(file).get(0).replaceAll(".*=", ""));
    assertEquals(
        stated,
        Double.parseDouble(
            Invocation.of("solve", file.toString(), "--json").json().get("/objective")),
        1e-6 * stated);
    String check = Invocation.of("check", file.toString(), "--json").out();
    assertTrue(
        check.contains("\"upward\"") && check.contains("\"lateral\"") && check.contains("s2_3"),
        check);
  }

  @Test
  void followsItsSeed() {
    assertEquals(
        Invocation.of("generate", "--seed", "5"), Invocation.of("generate", "--seed", "5"));
    assertNotEquals(
        Invocation.of("generate", "--seed", "5"), Invocation.of("generate", "--seed", "6"));
  }

  @Test
  void leavesAnExistingModelAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.echelon"), "mine");
    assertEquals(2, Invocation.of("generate", "-o", file.toString()).status());
    assertEquals("mine", Files.readString(file));
  }

  @ParameterizedTest
  @CsvSource({"--levels,0", "--levels,40", "--width,two", "--coupling,-1"})
  void refusesAValueOutOfRange(String option, String value) {
    Invocation run = Invocation.of("generate", option, value);
    assertEquals(2, run.status());
    assertTrue(run.err().contains(option), run.err());
  }
}
