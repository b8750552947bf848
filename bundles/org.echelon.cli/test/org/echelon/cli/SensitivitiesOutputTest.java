package org.echelon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SensitivitiesOutputTest {
  private static final String BODY =
      "param a = 1\nparam w = 2\nvar x = 3\nvar y in [0, 4]\nminimize w * x - y\nrequire x >= a\nrequire x >= 1\n";

  @TempDir Path folder;

  @Test
  void jsonHasThemOnlyIfAsked() throws IOException {
    String model = Invocation.model(folder, BODY);
    assertFalse(Invocation.of("solve", model, "--json").out().contains("sensitivities"));
    Map<String, String> json = Invocation.of("solve", model, "--json", "--sensitivities").json();
    assertEquals(1, Double.parseDouble(json.get("/sensitivities/w")), 1e-9);
    assertEquals("null", json.get("/sensitivities/a"));
    assertEquals(2, Double.parseDouble(json.get("/oneSided/a/above")), 1e-9);
    assertEquals("upper", json.get("/activeBounds/0/side"));
  }

  @Test
  void aPersonSeesTheCostliestFirst() throws IOException {
    String words =
        Invocation.of("solve", Invocation.model(folder, BODY), "--sensitivities").words();
    assertTrue(words.contains("1% more\nupper bound of y 4 -1 -0.04\n"), words);
    assertTrue(words.contains("a 1 one-sided 0.02 0 below, 2 above"), words);
  }
}
