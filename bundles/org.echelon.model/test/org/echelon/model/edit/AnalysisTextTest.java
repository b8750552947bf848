package org.echelon.model.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AnalysisTextTest {
  private static final String MODEL =
      "system s {\n  var x\n  analysis a runs \"p\" {\n    # Why.\n    in x, twice: 2 * x\n    out y\n  }\n  minimize y\n}\n";
  private static final Source SOURCE = Source.parse(Path.of("m.echelon"), MODEL);

  @Test
  void aRenamedQuantityKeepsItsNameForTheProgram() throws Refusal {
    assertEquals(
        MODEL.replace("var x", "var z").replace("in x, twice: 2 * x", "in x: z, twice: 2 * z"),
        Edits.rename(Address.ofMember("x"), "z").apply(SOURCE).text());
    assertThrows(Refusal.class, () -> Edits.rename(Address.ofMember("y"), "z").apply(SOURCE));
  }

  @Test
  void aFormAddsAndChangesOne() throws Refusal {
    AnalysisText text =
        new AnalysisText("b", "runs", "say \"a\\b\"", Map.of("files", "a b"), "x", "w(guess: 2)");
    Source added = text.put(Address.ROOT).apply(SOURCE).source();
    assertEquals(Optional.of(text), AnalysisText.at(added, Address.ofMember("w")));
    AnalysisText other = new AnalysisText("a", "asks", "How much?", Map.of(), "x", "y");
    assertTrue(
        other
            .put(Address.ofMember("a"))
            .apply(SOURCE)
            .text()
            .contains("  analysis a asks \"How much?\" {\n    in x\n    out y\n  }\n  minimize"));
  }

  @Test
  void aBrokenBlockCostsOneError() {
    for (String broken :
        List.of(
            MODEL.replace("out y", "output y"), MODEL.replace("    out y\n  }\n", "    out y\n"))) {
      assertEquals(
          1, Source.parse(Path.of("m.echelon"), broken).resolved().diagnostics().size(), broken);
    }
  }
}
