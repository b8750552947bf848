package org.echelon.benchmark;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.echelon.core.Echelon;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.core.Status;

/** Prints Azarm and Li's Table 1 and our counts for the same problems, as Markdown. */
public final class MonotonicityBenchmark {
  /** The problem; then function and gradient evaluations, of VMCON alone and with monotonicity. */
  private static final String PAPER =
      """
      hs22 25/8 16/15, hs15 16/5 5/2, hs17 34/11 15/7, hs20 58/19 5/2, hs21 13/4 7/3, \
      hs18 34/11 27/13, hs19 19/6 21/10, hs23 19/6 13/6, hs29 45/11 43/14, hs35 29/7 16/5, \
      hs33 21/5 22/7, hs30 37/9 10/3, hs31 37/9 28/9, hs36 9/2 7/2, hs65 29/7 28/9, \
      hs34 29/7 22/7, hs37 37/9 28/9, hs66 25/6 13/4, hs76 26/5 33/8, hs73 16/3 13/3, \
      hs44 31/6 7/2, hs71 31/6 25/6, hs106 325/36 25/8, hs113 166/15 323/46, spring 19/6 11/5""";

  private MonotonicityBenchmark() {}

  public static void main(String[] arguments) {
    System.out.println(
        "| Problem | VMCON | With monotonicity | `all-in-one` | `monotonicity` | Eliminated |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    for (String row : PAPER.split(", ")) {
      String[] cells = row.split(" ");
      String folder = cells[0].startsWith("hs") ? "test-models/hock-schittkowski" : "examples";
      Problem problem =
          Echelon.installed()
              .read(Path.of(arguments[0], folder, cells[0] + ".echelon"), Map.of())
              .problem()
              .orElseThrow();
      Result whole =
          Echelon.installed().solve(problem, Request.defaults().withMethod("all-in-one"));
      Result reduced =
          Echelon.installed().solve(problem, Request.defaults().withMethod("monotonicity"));
      long eliminated =
          reduced.findings().remarks().stream().filter(remark -> remark.contains(" from ")).count();
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %s | %s | %s | %d of %d |%n",
          cells[0],
          cells[1],
          cells[2],
          counts(whole),
          counts(reduced),
          eliminated,
          problem.variables().size());
    }
  }

  private static String counts(Result result) {
    return result.status() == Status.CONVERGED
        ? result.evaluations().total() + "/" + result.iterations()
        : result.status().toString();
  }
}
