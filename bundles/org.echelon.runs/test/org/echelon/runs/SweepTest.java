package org.echelon.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.echelon.core.BadRequestException;
import org.echelon.core.Cancellation;
import org.echelon.core.Echelon;
import org.echelon.runs.report.Csv;
import org.junit.jupiter.api.Test;

class SweepTest {
  private static List<Sweep.Point> run(Sweep sweep) {
    return sweep.run(
        (index, setup) -> Echelon.installed().solve(setup.problem(), setup.request()),
        point -> {},
        new Cancellation());
  }

  @Test
  void sweepingAWeightGivesTheTradeOff() {
    Setup setup =
        Setups.text(
            "system s {\n param w = 0.5\n var x\n minimize w * x^2 + (1 - w) * (x - 1)^2\n}");
    List<Sweep.Point> points = run(new Sweep(setup, "w", 0.1, 0.5, 5));
    assertEquals(
        List.of(0.1, 0.2, 0.3, 0.4, 0.5), points.stream().map(Sweep.Point::value).toList());
    points.forEach(
        point -> assertEquals(1 - point.value(), point.result().values().get("x"), 1e-5));
  }

  @Test
  void aWarmStartSavesEvaluations() {
    Setup setup = Setups.example("sellar", "all-in-one");
    List<Sweep.Point> points = run(new Sweep(setup, "one.k", 0.2, 0.21, 2));
    assertTrue(
        points.get(1).result().evaluations().total()
            < points.get(0).result().evaluations().total());
  }

  @Test
  void pointsMayDifferInSizeAndNamesMayCollide() throws IOException {
    Setup setup =
        Setups.text(
            "system s {\n param n = 1\n var x[1..n] in [1, 2]\n let objective = sum(i in 1..n, x[i])\n minimize objective\n}");
    StringBuilder csv = new StringBuilder();
    Csv.sweep("s", "n", run(new Sweep(setup, "n", 1, 2, 3)), csv);
    assertEquals(
        List.of(
            "n,status,objective,x[1],s.objective,x[2]",
            "1.0,converged,1.0,1.0,1.0,",
            "1.5,failed,,,,",
            "2.0,converged,2.0,1.0,2.0,1.0"),
        csv.toString().lines().toList());
  }

  @Test
  void onlyAParamCanBeSwept() {
    Setup setup = Setups.example("sellar", "auto");
    assertThrows(BadRequestException.class, () -> new Sweep(setup, "z1", 0, 1, 2));
    assertThrows(BadRequestException.class, () -> new Sweep(setup, "lost", 0, 1, 2));
  }
}
