package org.echelon.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.echelon.core.Cancellation;
import org.echelon.core.Event;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.echelon.core.simulator.Recipe;
import org.echelon.core.simulator.Simulator;
import org.echelon.model.edit.Decomposition;
import org.echelon.model.edit.Refusal;
import org.echelon.model.edit.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DecompositionTest {
  @ParameterizedTest
  @MethodSource("org.echelon.formats.Samples#examples")
  void keepsTheOptimum(Path example) throws IOException, Refusal {
    Problem problem = Samples.problem(example);

    Problem split = Samples.split(example, 2);
    assertEquals(3, split.elements().size());
    double expected = Samples.optimum(problem);
    assertEquals(expected, Samples.optimum(split), 1e-4 * Math.abs(expected) + 1e-8);
  }

  @ParameterizedTest
  @CsvSource({"3, 3, 4, false", "4, 3, 6, true", "5, 2, 3, false", "2, 12, 5, true"})
  void findsAShuffledHierarchyAgain(int levels, int width, int variables, boolean tangled)
      throws Refusal {
    Source source =
        Source.parse(
            Path.of("m"),
            Simulator.write(new Recipe(levels, width, variables, 0.5, tangled, tangled, false, 1)));
    Problem original = Samples.problem(Samples.ECHELON.parse("m", source.text()));
    List<String> lines =
        new ArrayList<>(
            Decomposition.flattened(source).text().replace("\n    ", " ").lines().toList());
    Collections.shuffle(lines.subList(1, lines.size() - 1), new Random(5));
    int parts = original.elements().size();
    Problem found =
        Samples.problem(
            Samples.ECHELON.parse(
                "m",
                Decomposition.of("", parts)
                    .apply(source.withText(String.join("\n", lines)))
                    .text()));
    assertEquals(
        parts, found.elements().stream().filter(node -> node.children().isEmpty()).count());
    assertTrue(
        found.links().size() <= 1.2 * original.links().size(),
        found.links().size() + " for " + original.links().size());
  }

  @Test
  void splitsOneNodeAndKeepsCommentsAndOutsideReferences() throws Refusal {
    String text =
        """
        system s {
          minimize (wing.a - 1)^2
          subsystem wing {
            param k = 2
            var a
            var c
            # The second of its pair.
            var b
            var d
            minimize (b - k * a)^2 - -2e-1 * b^2 + (c - d)^2 + (d - 3)^2 # Four terms.
          }
        }
        """;
    String split = Decomposition.of("wing", 2).apply(Source.parse(Path.of("m"), text)).text();
    Problem problem = Samples.problem(Samples.ECHELON.parse("m", split));
    assertEquals(1, problem.links().size(), split);
    assertTrue(
        split.contains("# The second of its pair.\n      var b") && split.contains("# Four terms."),
        split);
    assertEquals(
        Samples.optimum(Samples.problem(Samples.ECHELON.parse("m", text))),
        Samples.optimum(problem),
        1e-8);
  }

  @Test
  void autoSplitsALargeFlatProblemThatItDifferences() {
    Problem chain =
        Samples.problem(
            Samples.ECHELON.parse(
                "m",
                "system s {\nvar x[1..200] = 3\nminimize sum(i in 1..200, (x[i] - 2)^2)\nrequire pair[i in 1..100]: x[2 * i - 1] * x[2 * i] <= 1.5^2\nrequire first: x[1] <= 9\n}"));
    List<Event> events = new ArrayList<>();
    Result result =
        Samples.ECHELON.solve(
            chain,
            Request.defaults().withFiniteDifferences(true).withDetail(true),
            events::add,
            new Cancellation());
    assertEquals(Status.CONVERGED, result.status());
    assertEquals(50, result.objective(), 1e-3);
    assertEquals(
        List.of("pair"),
        result.active().stream()
            .map(each -> each.constraint().path().substring(0, 4))
            .distinct()
            .toList());
    assertEquals(Map.of("", result.evaluations().total()), result.evaluations().byNode());
    assertTrue(
        events.stream()
            .anyMatch(
                event ->
                    event instanceof Event.Started started
                        && started.reason().contains("13 parts")));
  }

  @Test
  void leavesEquationsWhatTheyReachTheirUnknownsThrough() throws IOException, Refusal {
    Problem split = Samples.split(Samples.ROOT.resolve("examples/three-bar-truss.echelon"), 3);
    assertEquals(
        2.07158,
        Samples.solve(split, Request.defaults().withMethod("atc-alad").withTolerance(1e-5))
            .objective(),
        1e-3);
  }
}
