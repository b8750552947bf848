package org.echelon.cli;

import static org.echelon.cli.Invocation.SELLAR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawTest {
  @TempDir Path folder;

  @Test
  void writesTheSameToAFileAsToStandardOutput() throws IOException {
    Path file = folder.resolve("sellar.svg");
    assertEquals(
        new Invocation(0, "", ""),
        Invocation.of("draw", SELLAR, "--view", "venn", "-o", file.toString()));
    String svg = Invocation.of("draw", SELLAR, "--view=venn").out();
    assertTrue(svg.contains(">ceiling</text>"), svg);
    assertEquals(svg, Files.readString(file));
  }

  @Test
  void leavesOutLevelsAndKinds() {
    assertTrue(Invocation.of("draw", SELLAR).out().contains("lateral"));
    assertFalse(Invocation.of("draw", SELLAR, "--hide", "lateral").out().contains("lateral"));
    assertTrue(
        Invocation.of("draw", SELLAR, "--levels", "1").out().contains("2 subsystems inside"));
  }

  @Test
  void listsAllMembersIfAsked() {
    String frame = Invocation.file("examples/portal-frame.echelon");
    assertFalse(Invocation.of("draw", frame, "--view=venn").out().contains(">turn<"));
    String all = Invocation.of("draw", frame, "--view=venn", "--all-members").out();
    assertTrue(all.contains(">turn<"));
  }

  @ParameterizedTest
  @CsvSource({"--view,pie", "--theme,blue", "--hide,all", "--levels,0", "--levels,two"})
  void refusesAnUnknownValue(String option, String value) {
    Invocation run = Invocation.of("draw", SELLAR, option, value);
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().contains(option + ": `" + value + "`"), run.err());
  }

  @Test
  void doesNotOverwriteAModel() throws IOException {
    String model = Invocation.model(folder, "var x\nminimize x^2\n");
    assertEquals(2, Invocation.of("draw", model, "-o", model).status());
    assertTrue(Files.readString(Path.of(model)).startsWith("system s"));
  }

  @Test
  void writesNothingForAnInvalidModel() throws IOException {
    Path file = folder.resolve("m.svg");
    String model = Invocation.model(folder, "minimize y\n");
    assertEquals(2, Invocation.of("draw", model, "-o", file.toString()).status());
    assertFalse(Files.exists(file));
  }

  @Test
  void saysWhyItCannotWrite() {
    Invocation run = Invocation.of("draw", SELLAR, "-o", folder.resolve("no/m.svg").toString());
    assertEquals(1, run.status());
    assertTrue(run.err().contains("its folder does not exist"), run.err());
  }
}
