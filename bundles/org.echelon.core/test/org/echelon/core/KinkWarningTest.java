package org.echelon.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.echelon.model.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A kink is reported exactly where it cannot be compiled to smooth constraints. */
class KinkWarningTest {
  private static List<String> warnings(String statements) {
    String text =
        "system m {\nvar x = 1\nvar y = 1\nvar size in [1, 9]\nminimize x^2 + y^2 + size\n"
            + statements.replace(";", "\n")
            + "\n}";
    Compilation compilation = Echelon.installed().parse("m.echelon", text);
    assertTrue(compilation.isValid(), compilation.diagnostics().toString());
    return compilation.diagnostics().stream().map(Diagnostic::toString).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "require max(x, y) <= 3", "require 3 >= abs(x) + abs(y)", "require min(x, y) >= -1",
        "require abs(x) / size <= 2", "require 5 - sqrt(abs(x)) >= 1", "minimize max(x, abs(y))^2",
        "maximize -2 * abs(x)", "let u = abs(x);require u <= 1", "let unread = abs(x)",
        "require abs(size) >= 2", "require max(size, 0) == 2", "require x >= min(1, 2)"
      })
  void isSilentWhereTheMeaningAllows(String statements) {
    assertEquals(List.of(), warnings(statements));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "require max(x, y) >= 3",
        "require abs(x) == 1",
        "minimize min(x, y)",
        "maximize abs(x)",
        "require y * abs(x) <= 1",
        "require 1 <= abs(x) <= 2",
        "require sin(abs(x)) <= 0.5",
        "require max(size, 2) >= 3",
        "let u = abs(x);require u <= 2;require u >= 1",
        "let u = 0.5 * abs(u) + x;require u <= 2"
      })
  void warnsElsewhere(String statements) {
    List<String> warnings = warnings(statements);
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(
        warnings.get(0).matches("m.echelon:6:\\d+: warning: .* has a kink .*"), warnings.get(0));
  }
}
