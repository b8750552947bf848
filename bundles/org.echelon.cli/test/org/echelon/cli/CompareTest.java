package org.echelon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
  private static final String SELLAR = Invocation.SELLAR;

  @TempDir Path folder;

  @Test
  void runsEveryMethodAndGoesOnAfterOneStalls() {
    Invocation run = Invocation.of("compare", SELLAR, "--tolerance", "1e-4");
    assertEquals(0, run.status(), run.err());
    assertTrue(
        run.words()
            .startsWith(
                "Method Status Objective Error Iterations Evaluations Critical path Seconds\n"),
        run.out());
    for (String row :
        List.of(
            "all-in-one converged 3.183",
            "atc-ol stalled",
            "atc-tdqa converged 3.183",
            "atc-ol: Stalled")) {
      assertTrue(run.words().contains("\n" + row), run.out());
    }
  }

  @Test
  void givesEachMethodTheOptionsThatItHas() throws IOException {
    Map<String, String> json =
        Invocation.of(
                "compare",
                Invocation.file("examples/toy-target.echelon"),
                "--methods",
                "atc-wum,all-in-one",
                "--option",
                "inconsistency=0.01",
                "--json")
            .json();

    assertEquals("part.z1", json.get("/0/links/0/quantity"));
    assertEquals(9.95, Double.parseDouble(json.get("/0/links/0/weight")), 0.01);
    assertEquals("all-in-one", json.get("/1/method"));
  }

  @Test
  void exitsByWhatRanAndConverged() throws IOException {
    assertEquals(1, Invocation.of("compare", SELLAR, "--methods", "atc-ol").status());
    String flat = Invocation.model(folder, "var x\nminimize (x - 1)^2\n");
    assertEquals(3, Invocation.of("compare", flat, "--methods", "atc-al").status());
    Invocation some = Invocation.of("compare", flat, "--methods", "atc-al,all-in-one");
    assertEquals(0, some.status());
    assertTrue(some.err().contains("`atc-al` does not apply"), some.err());
  }

  @ParameterizedTest
  @CsvSource({
    "--methods, atc-alda, did you mean",
    "--option, wieght=1, wieght",
    "--option, step=7, at most 1"
  })
  void refusesBadUsageBeforeAnyRun(String option, String value, String words) {
    Invocation run = Invocation.of("compare", SELLAR, option, value);
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().contains(words), run.err());
  }
}
