package org.echelon.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echelon.core.Request;
import org.echelon.model.edit.Refusal;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's problems, from the folder that ECHELON_TEST_DATA names. Skipped without it. */
class OutsideDataTest {
  private static final Path DATA =
      Optional.ofNullable(System.getenv("ECHELON_TEST_DATA"))
          .map(Path::of)
          .orElse(Samples.ROOT.resolve("../shared/data"));

  @TestFactory
  Stream<DynamicTest> autoReachesEachOptimum() throws IOException {
    assumePresent();
    List<DynamicTest> tests = new ArrayList<>();
    for (String kind : List.of("nl", "pglib")) {
      for (String line :
          Files.readAllLines(DATA.resolve(kind).resolve("expected.csv")).stream()
              .skip(1)
              .toList()) {
        String[] field = line.split(",");
        tests.add(
            DynamicTest.dynamicTest(
                field[0],
                () -> check(DATA.resolve(kind).resolve(field[0]), Double.parseDouble(field[3]))));
      }
    }
    return tests.stream();
  }

  @ParameterizedTest
  @CsvSource({
    "pglib/pglib_opf_case14_ieee.m, 2178.1",
    "pglib/pglib_opf_case30_ieee.m, 8208.5",
    "pglib/pglib_opf_case73_ieee_rts.m, 189760",
    "nl/uno-hydro.nl, 4366944"
  })
  void cascadingConvergesInThreeParts(String name, double expected) throws IOException, Refusal {
    assumePresent();
    Request request = Request.defaults().withMethod("atc-alad").withTolerance(1e-4);
    assertEquals(
        expected,
        Samples.solve(Samples.split(DATA.resolve(name), 3), request).objective(),
        1e-3 * expected);
  }

  private static void check(Path file, double expected) {
    if (file.getFileName().toString().startsWith("integer")) {
      assertTrue(Samples.error(file).contains("integer variables"));
    } else {
      assertEquals(
          expected,
          Samples.optimum(Samples.problem(file)),
          1e-4 * Math.max(1e-3, Math.abs(expected)));
    }
  }

  private static void assumePresent() {
    Assumptions.assumeTrue(Files.isDirectory(DATA), "the outside test data is absent");
  }
}
