package org.echelon.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.echelon.model.Diagnostic;
import org.junit.jupiter.api.Test;

class CompilationTest {
  @Test
  void onePassReportsTheOperatorsErrorsAmongTheOthers() {
    Compilation compilation =
        parse(
            """
            optimizer spq
            minimize wieght
            termination(tolerence: 1, max-iterations: 0)
            var weight
            subsystem a {
              optimizer cma-es(seed: 1.5)
              sensitivity third
              termination(time-limit: 5)
              minimize weight
            }
            """);
    assertEquals(
        List.of(
            "m:2:11: unknown optimizer `spq`; did you mean `sqp`?",
            "m:3:10: unknown name `wieght`; did you mean `weight`?",
            "m:4:13: `termination` has no option `tolerence`; did you mean `tolerance`?",
            "m:4:27: `max-iterations` cannot be `0`; give a whole number that is at least 1",
            "m:7:20: `seed` cannot be `1.5`; give a whole number",
            "m:8:15: unknown sensitivity `third`; choose from `first-order`, `second-order`",
            "m:9:15: warning: `time-limit` has no effect in a subsystem; move it to the system"),
        compilation.diagnostics().stream().map(Diagnostic::toString).toList());
    assertTrue(compilation.problem().isEmpty());
  }

  @Test
  void anUnknownMethodIsAnErrorThatLeavesTheProblem() {
    Compilation compilation = parse("method guesswork\nvar x\nminimize x^2\n");
    assertFalse(compilation.isValid());
    assertTrue(compilation.problem().isPresent());
  }

  @Test
  void aFileWithNoSystemHasDiagnosticsOnly() {
    Compilation compilation = Echelon.installed().parse("m", "");
    assertFalse(compilation.isValid());
    assertTrue(compilation.problem().isEmpty());
  }

  private static Compilation parse(String body) {
    return Echelon.installed().parse("m", "system s {\n" + body + "}\n");
  }
}
