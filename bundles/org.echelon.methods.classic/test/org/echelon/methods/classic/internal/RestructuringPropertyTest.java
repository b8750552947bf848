package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Edit;
import org.echelon.model.edit.Edits;
import org.echelon.model.edit.Refusal;
import org.echelon.model.edit.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any sequence of accepted moves and renames keeps the optimum. */
class RestructuringPropertyTest {
  private static final int SEQUENCES = 4;
  private static final int STEPS = 50;

  /** So few that they often hide each other, an index or a function. */
  private static final List<String> NAMES = List.of("a", "b", "x", "i", "k", "sum", "var", "größe");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sellar",
        "geometric-14",
        "portal-frame",
        "shared-budget",
        "speed-reducer",
        "three-bar-truss",
        "transport-aircraft",
        "wing-and-fuselage"
      })
  void keepsTheOptimum(String example) {
    Reference model = Reference.example(example);
    double optimum = model.solve("all-in-one", 1e-8).objective();
    int changes = 0;
    for (int seed = 0; seed < SEQUENCES; seed++) {
      Random random = new Random(seed);
      Source source = Source.parse(Path.of(model.file()), model.text());
      for (int step = 0; step < STEPS; step++) {
        Source next = attempt(anyEdit(source, random), source);
        changes += next.text().equals(source.text()) ? 0 : 1;
        source = next;
      }
      Result result = new Reference(model.file(), source.text()).solve("all-in-one", 1e-8);
      assertEquals(Status.CONVERGED, result.status(), source.text());
      assertEquals(optimum, result.objective(), 1e-6 * Math.abs(optimum), source.text());
      assertEquals(comments(model.text()), comments(source.text()));
    }
    assertTrue(changes > SEQUENCES * STEPS / 4, "only " + changes + " edits were accepted");
  }

  private static Source attempt(Edit edit, Source source) {
    try {
      return edit.apply(source).source();
    } catch (Refusal refusal) {
      // An unknown name would mean that a reference was not mended, which is no reason to refuse.
      assertFalse(refusal.getMessage().startsWith("Unknown name"), refusal + "\n" + source.text());
      return source;
    }
  }

  private static Edit anyEdit(Source source, Random random) {
    List<Address> nodes = new ArrayList<>(List.of(Address.ROOT));
    List<Address> all = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(source.children(nodes.get(i).node()));
      all.addAll(source.members(nodes.get(i).node()));
    }
    Address subject = any(random.nextInt(4) == 0 ? nodes : all, random);
    return random.nextBoolean()
        ? Edits.rename(subject, any(NAMES, random))
        : Edits.move(subject, any(nodes, random).node());
  }

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> comments(String text) {
    return text.lines()
        .filter(line -> line.contains("#"))
        .map(line -> line.substring(line.indexOf('#')))
        .sorted()
        .toList();
  }
}
