package org.echelon.analyses.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesTest {
  private static final String MODEL =
      "var a in [0, %s] = 0.5\nvar b in [0, 4] = 3\nminimize drag\nanalysis t interpolates \"t.csv\" {\n in a, b\n out drag\n}";

  private static String rows(Stream<double[]> points, double best) {
    return points
        .map(p -> p[0] + "," + p[1] + "," + (1 + Math.pow(p[0] - best, 2) + Math.pow(p[1] - 2, 2)))
        .collect(Collectors.joining("\n", "a,b,drag\n", "\n"));
  }

  private static Stream<double[]> grid() {
    return IntStream.range(0, 81)
        .map(k -> k * 7 % 81)
        .mapToObj(k -> new double[] {k / 9 * 0.5, k % 9 * 0.5});
  }

  @Test
  void findsTheOptimumOfGriddedAndOfScatteredData(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    for (Stream<double[]> points :
        List.of(grid(), Stream.generate(() -> random.doubles(2, 0, 4).toArray()).limit(120))) {
      Result result =
          new Bench(folder)
              .with("t.csv", rows(points, 1.7))
              .solve(MODEL.formatted(4), Request.defaults());
      assertEquals(Status.CONVERGED, result.status());
      assertEquals(1.7, result.values().get("a"), 0.01);
      assertEquals(List.of(), result.findings().remarks());
    }
  }

  @Test
  void flagsAResultOutsideTheData(@TempDir Path folder) throws IOException {
    Result result =
        new Bench(folder)
            .with("t.csv", rows(grid(), 9))
            .solve(MODEL.formatted(6), Request.defaults());
    assertTrue(result.findings().remarks().get(0).contains("outside the data of t.csv"));
  }

  @Test
  void refusesDataThatCannotBeInterpolated(@TempDir Path folder) throws IOException {
    Map<String, String> causes =
        Map.of(
            "a,b\n1,2\n",
            "drag",
            "a,b,drag\n1,2,3\n1,3,4\n",
            "only one value",
            "a,b,drag\n1,1,3\n2,2,4\n3,3,4\n",
            "independently");
    for (Map.Entry<String, String> each : causes.entrySet()) {
      String first =
          new Bench(folder)
              .with("t.csv", each.getKey())
              .compile(MODEL.formatted(4))
              .diagnostics()
              .get(0)
              .message();
      assertTrue(first.contains(each.getValue()), first);
    }
  }

  @Test
  void aPersonAnswers(@TempDir Path folder) throws IOException {
    String model =
        "var x in [1, 9] = 8\nminimize x + cost\nanalysis e asks \"What would it cost?\" {\n in x\n out cost\n}";
    Request request = Request.defaults().withTolerance(1e-3);
    Result result =
        new Bench(folder)
            .solve(
                model,
                request.withConsultant(
                    (question, inputs, stopping) -> Optional.of(new double[] {9 / inputs[0]})));
    assertEquals(Status.CONVERGED, result.status());
    assertEquals(6, result.objective(), 0.02);
    assertTrue(new Bench(folder).solve(model, request).message().contains("nobody to ask"));
  }
}
