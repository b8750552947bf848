package org.echelon.cli;

import static org.echelon.cli.Invocation.SELLAR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTest {
  @TempDir Path folder;

  @Test
  void showsHierarchyInteractionsCyclesAndMethods() {
    Invocation run = Invocation.of("check", SELLAR);
    assertEquals(0, run.status());
    for (String line :
        List.of(
            "two 2 2 1 let, 1 constraint",
            "one.x upward one sellar",
            "z1 downward sellar two",
            "one.y1 lateral one two",
            "one.y1, two.y2",
            "atc-alad applies")) {
      assertTrue(run.words().contains("\n" + line + "\n"), line + " in " + run.out());
    }
  }

  @Test
  void jsonSaysWhyAMethodDoesNotApplyAndWarningsGoToStandardError() throws IOException {
    String model = Invocation.model(folder, "var x\nvar idle\nminimize x^2\n");
    Invocation run = Invocation.of("check", model, "--json");
    Map<String, String> json = run.json();
    assertEquals(0, run.status());
    assertTrue(run.err().startsWith(model + ":3:5: warning: "), run.err());
    assertEquals("true", json.get("/valid"));
    assertEquals("warning", json.get("/diagnostics/0/severity"));
    assertEquals("2", json.get("/nodes/0/variables"));
    String atc =
        json.keySet().stream()
            .filter(key -> "atc-alad".equals(json.get(key)))
            .findAny()
            .orElseThrow();
    assertEquals("false", json.get(atc.replace("/id", "/applies")));
    assertTrue(json.get(atc.replace("/id", "/reason")).endsWith("."));
  }

  @Test
  void anInvalidModelStillGivesJson() throws IOException {
    String model = Invocation.model(folder, "minimize x\noptimizer spq\n");
    Invocation run = Invocation.of("check", model, "--json");
    assertEquals(2, run.status());
    assertEquals("false", run.json().get("/valid"));
    assertEquals("3", run.json().get("/diagnostics/1/line"));
    assertEquals(2, run.err().lines().filter(line -> line.startsWith(model + ":")).count());
    assertEquals("", Invocation.of("check", model).out());
  }

  @Test
  void aModelCannotDriveTheTerminal() throws IOException {
    String text = "größe \u009b2J\u202e";
    String model = Invocation.model(folder, "subsystem a \"" + text + "\" {\n}\n");
    assertTrue(Invocation.of("check", model).out().contains("größe \\u009b2J\\u202e"));
    Invocation json = Invocation.of("check", model, "--json");
    assertFalse(json.out().contains("\u009b"));
    assertEquals(text, json.json().get("/nodes/1/description"));
    assertTrue(Invocation.of("check", "a\u001b[2J").err().startsWith("a\\u001b[2J:1:1: "));
  }

  @Test
  void theOutlineOfTenThousandNodesHasShortLines() throws IOException {
    StringBuilder body = new StringBuilder("var z\n");
    for (int i = 0; i < 10_000; i++) {
      body.append("subsystem n").append(i).append(" {\nvar x\nminimize (x - z)^2\n}\n");
    }
    Invocation run = Invocation.of("check", Invocation.model(folder, body.toString()));
    assertTrue(run.words().contains("\nn9999 2 10000 1 var, 1 objective\n"));
    assertTrue(run.out().length() < 2 * 10_000 * 80);
  }

  @Test
  void showsTheMonotonicityTable() throws IOException {
    String model = Invocation.file("examples/heat-exchanger.echelon");
    String words = Invocation.of("check", model, "--monotonicity").words();
    assertTrue(words.contains("first.g4 + - -\n"), words);
    assertTrue(
        words.contains(
            "If first.g4 is active, it drives first.x6 up, so one of first.g1, its upper bound must be active."),
        words);
    assertEquals(
        "-",
        Invocation.of("check", model, "--monotonicity", "--json")
            .json()
            .get("/monotonicity/constraints/1/signs/first.x1"));
  }
}
