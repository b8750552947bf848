package org.echelon.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.echelon.core.Element;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatpowerTest {
  @TempDir Path folder;

  @Test
  void givesASubsystemToEachAreaAndLeavesOutWhatIsOff() {
    Problem problem = Samples.problem(Samples.VILLAGES);
    assertEquals(
        List.of("", "area1", "area2"), problem.elements().stream().map(Element::path).toList());
    Result result = Samples.solve(problem, Request.defaults());
    assertEquals(1400, result.objective(), 1e-2);
    assertEquals(0.6, result.values().get("area1.p_1_2"), 1e-5);
    assertEquals(
        0.3, result.values().get("area2.p_2_7") + result.values().get("area2.p_2_7_2"), 1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mpc.baseMVA = 100;|mpc.baseMVA = 50/3;|5:15: expected a plain number",
        "mpc.bus_name = {|mpc.branch(:, 3) = 0; x = {|29:1: only assignments",
        "mpc.bus_name = {|mpc.dcline = [1 2]; mpc.x = {|29:15: `mpc.dcline`",
        "7, 0, 0, 90|8, 0, 0, 90|16:2: there is no bus 8",
        "200\t7000|200\t1001|20:2: a piecewise-linear cost must be convex",
        "mpc.gencost|mpc.other|`mpc.gencost`"
      })
  void locatesWhatItRefuses(String old, String changed, String message) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.m"), Files.readString(Samples.VILLAGES).replace(old, changed));
    assertTrue(Samples.error(file).contains(message), Samples.error(file));
  }

  @Test
  void stopsAtAReturn() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.m"),
            Files.readString(Samples.VILLAGES) + "return;\nmpc.gencost = [];\n");
    assertEquals(1400, Samples.optimum(Samples.problem(file)), 1e-2);
  }
}
