package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.echelon.core.Quantity;
import org.echelon.core.Result;
import org.echelon.core.Status;

/** A change of units changes no result. */
class RescalingTest {
  private static final Pattern SIDES = Pattern.compile("<=|>=|==");
  private static final Pattern VARIABLE = Pattern.compile("(?m)^\\s*var (\\w+)");

  @Provide
  Arbitrary<Reference> models() {
    return Arbitraries.of(
        Stream.concat(
                Reference.papers().stream(), Reference.in("traps", "hock-schittkowski").stream())
            .map(model -> model.name().startsWith("portal") ? Reference.writtenOutFrame() : model)
            .toList());
  }

  @Provide
  Arbitrary<Double> factors() {
    return Arbitraries.of(1e-6, 1e6);
  }

  @Property(seed = "1", tries = 100)
  void objective(@ForAll("models") Reference model, @ForAll("factors") double factor) {
    String text = plain(model).replaceAll("(?m)^(\\s*m..imize) (.*)$", "$1 " + factor + " * ($2)");
    assertSameResults(model, text, factor, "", 1);
  }

  @Property(seed = "2", tries = 150)
  void constraint(
      @ForAll("models") Reference model,
      @ForAll("factors") double factor,
      @ForAll @IntRange(max = 99) int choice) {
    String text = plain(model);
    List<MatchResult> all =
        Pattern.compile("(?m)^\\s*require (?:\\w+: )?(.*)$").matcher(text).results().toList();
    Assume.that(!all.isEmpty());
    MatchResult chosen = all.get(choice % all.size());
    String scaled =
        factor
            + " * ("
            + SIDES.matcher(chosen.group(1)).replaceAll(") $0 " + factor + " * (")
            + ")";
    assertSameResults(
        model,
        text.substring(0, chosen.start(1)) + scaled + text.substring(chosen.end(1)),
        1,
        "",
        1);
  }

  @Property(seed = "3", tries = 150)
  void variable(
      @ForAll("models") Reference model,
      @ForAll("factors") double factor,
      @ForAll @IntRange(max = 99) int choice) {
    String text = plain(model);
    List<String> names = VARIABLE.matcher(text).results().map(match -> match.group(1)).toList();
    String name = names.get(choice % names.size());
    Assume.that(!Pattern.compile("(let|param|subsystem) " + name + "\\b").matcher(text).find());
    String times = factor + " * (";
    StringBuilder scaled = new StringBuilder();
    for (String line : text.split("\n")) {
      if (line.matches("\\s*var " + name + "\\b.*")) {
        line =
            line.replaceAll("\\[(.*), (.*)]", "[" + times + "$1), " + times + "$2)]")
                .replaceAll("= (.*)", "= " + times + "$1)");
      } else if (!line.contains("system ")) {
        line =
            line.replaceAll("(?<![\\w.])(\\w+\\.)*" + name + "(?![\\w:])", "($0 / " + factor + ")");
      }
      scaled.append(line).append('\n');
    }
    assertSameResults(model, scaled.toString(), 1, name, factor);
  }

  /** The model with no comments and each statement on one line. */
  private static String plain(Reference model) {
    return model.text().replaceAll("(?m) *#.*$", "").replaceAll("([-+*=])\n\\s*", "$1 ");
  }

  private static void assertSameResults(
      Reference model,
      String text,
      double objectiveFactor,
      String variable,
      double variableFactor) {
    Reference rescaled = new Reference(model.file(), text);
    boolean flat = rescaled.problem().elements().size() == 1;
    for (String method : flat ? List.of("all-in-one") : List.of("all-in-one", "atc-alad")) {
      Result result = rescaled.solve(method, 1e-6);
      assertEquals(model.status(), result.status(), method + ": " + result.message() + text);
      if (result.status() != Status.CONVERGED) {
        continue;
      }
      assertTrue(
          model.isOptimum(result.objective() / objectiveFactor, 1e-5),
          method + " " + result.objective() + text);
      // These have many optimal designs.
      if (model.name().matches("(four-variable|.*attainable|portal-frame|gear-train).*")) {
        continue;
      }
      Map<String, Double> original = model.solve("all-in-one", 1e-6).values();
      for (Quantity quantity : rescaled.problem().variables()) {
        double value =
            result.values().get(quantity.path())
                / (quantity.name().equals(variable) ? variableFactor : 1);
        double expected = original.get(quantity.path());
        assertEquals(
            expected,
            value,
            1e-3 * (1 + Math.abs(expected)),
            method + " " + quantity.path() + text);
      }
    }
  }
}
