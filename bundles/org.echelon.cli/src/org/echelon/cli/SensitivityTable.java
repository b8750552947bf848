package org.echelon.cli;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.echelon.core.Result;
import org.echelon.core.Sensitivity;
import org.echelon.core.Status;

/** The params and limits that cost the most, ranked by what a hundredth of each is worth. */
final class SensitivityTable {
  private static final int MAX_ROWS = 15;

  /** An effect below this share of the largest is rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  private SensitivityTable() {}

  static void print(Console console, Result result, List<Sensitivity> all) {
    console.line("");
    if (result.status() != Status.CONVERGED) {
      console.line("There are no sensitivities, since the run found no optimum.");
      return;
    }
    double most = all.stream().mapToDouble(SensitivityTable::weight).max().orElse(0);
    List<Sensitivity> ranked =
        all.stream()
            .filter(
                each ->
                    weight(each) > NEGLIGIBLE * most
                        || each.isOneSided()
                        || each.value() == 0 && each.slope() != 0)
            .sorted(Comparator.comparingDouble(each -> -weight(each)))
            .toList();
    if (ranked.isEmpty()) {
      console.line("No param or limit changes the optimum.");
      return;
    }
    Table table = new Table();
    table.row("What costs the most", " value", " derivative", " 1% more", "");
    for (Sensitivity each : ranked.subList(0, Math.min(MAX_ROWS, ranked.size()))) {
      String derivative = each.isOneSided() ? " one-sided" : Text.signed(each.slope());
      String remark =
          each.isOneSided() ? side(each.below()) + " below, " + side(each.above()) + " above" : "";
      String effect =
          Double.isFinite(each.above())
              ? Text.signed(0.01 * Math.abs(each.value()) * each.above())
              : "";
      table.row("  " + name(each), Text.signed(each.value()), derivative, effect, remark);
    }
    if (ranked.size() > MAX_ROWS) {
      table.row(
          "  and "
              + Text.count(ranked.size() - MAX_ROWS, "smaller one")
              + "; --json lists them all");
    }
    table.print(console);
  }

  private static double weight(Sensitivity each) {
    return DoubleStream.of(each.below(), each.above())
        .map(slope -> Math.abs(slope * each.value()))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private static String side(double slope) {
    return Double.isInfinite(slope) ? "infeasible" : Text.number(slope);
  }

  private static String name(Sensitivity each) {
    return switch (each.kind()) {
      case PARAMETER -> each.path();
      case LOWER_BOUND -> "lower bound of " + each.path();
      case UPPER_BOUND -> "upper bound of " + each.path();
      case CONSTRAINT -> "limit of " + each.path();
    };
  }
}
