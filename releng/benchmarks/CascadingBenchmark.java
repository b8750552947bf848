package org.echelon.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.echelon.core.Cancellation;
import org.echelon.core.Echelon;
import org.echelon.core.Event;
import org.echelon.core.Problem;
import org.echelon.core.Quantity;
import org.echelon.core.Request;

/**
 * What each variant has spent by the time that its solution error, the largest distance of a
 * variable from the optimum, falls below a level for good.
 */
public final class CascadingBenchmark {
  private static final double[] ERRORS = {1e-2, 1e-3, 1e-4, 1e-5, 1e-6};
  private static final long MOST_EVALUATIONS = 100_000;
  private static final Echelon ECHELON = Echelon.installed();

  /** A model, and a pattern for the names of the variables whose optimum the paper compares. */
  private record Example(String name, String compared) {}

  /** A variant, with the options that choose it and those that make it the paper's. */
  private record Variant(String label, String method, String options, String paper) {}

  private static final List<Example> EXAMPLES =
      List.of(
          new Example("geometric-7", ".*"),
          new Example("geometric-14", ".*"),
          new Example("geometric-14-attainable", "z1|z2"),
          new Example("beams-and-rods", "d.*"));
  private static final String PLAIN = "acceleration=0 weight=1";
  private static final String GROWING = PLAIN + " weight-growth=2";
  private static final String FIXED = PLAIN + " adapt-weights=false";
  private static final List<Variant> VARIANTS =
      List.of(
          new Variant("QP, nested", "atc-wum", "inner-loop=nested", PLAIN),
          new Variant("QP", "atc-wum", "", PLAIN),
          new Variant("OL", "atc-ol", "", "step-rule=diminishing"),
          new Variant("AL, nested", "atc-al", "inner-loop=nested", GROWING),
          new Variant("AL", "atc-al", "", GROWING),
          new Variant("ALAD", "atc-alad", "", FIXED),
          new Variant("DQA", "atc-dqa", "", GROWING),
          new Variant("TDQA", "atc-tdqa", "", FIXED + " trust-region=true step=0.7"));

  private CascadingBenchmark() {}

  /** Takes the folder of the examples. */
  public static void main(String[] arguments) {
    for (boolean paper : List.of(true, false)) {
      for (Example example : EXAMPLES) {
        Problem problem =
            ECHELON
                .read(Path.of(arguments[0], example.name + ".echelon"), Map.of())
                .problem()
                .orElseThrow();
        System.out.printf(
            "%n%s, %s: evaluations / critical path%n%n",
            example.name, paper ? "the paper's settings" : "defaults");
        System.out.println(
            "| Error | 1e-2 | 1e-3 | 1e-4 | 1e-5 | 1e-6 |\n" + "| --- ".repeat(6) + "|");
        for (Variant variant : VARIANTS) {
          Request request = Request.defaults().withMethod(variant.method).withTolerance(1e-10);
          for (String option : (variant.options + " " + (paper ? variant.paper : "")).split(" ")) {
            request =
                option.isEmpty()
                    ? request
                    : request.withOption(option.split("=")[0], option.split("=")[1]);
          }
          System.out.println("| " + variant.label + row(problem, request, error(problem, example)));
        }
      }
    }
  }

  private static ToDoubleFunction<Event.Iteration> error(Problem problem, Example example) {
    Map<String, Double> optimum =
        ECHELON
            .solve(problem, Request.defaults().withMethod("all-in-one").withTolerance(1e-12))
            .values();
    List<Quantity> compared =
        problem.variables().stream().filter(each -> each.name().matches(example.compared)).toList();
    return iteration ->
        compared.stream()
            .mapToDouble(
                each -> Math.abs(iteration.design()[each.designIndex()] - optimum.get(each.path())))
            .max()
            .orElseThrow();
  }

  private static String row(
      Problem problem, Request request, ToDoubleFunction<Event.Iteration> error) {
    List<Event.Iteration> history = new ArrayList<>();
    Cancellation enough = new Cancellation();
    ECHELON.solve(
        problem,
        request,
        event -> {
          if (event instanceof Event.Iteration iteration) {
            history.add(iteration);
            if (iteration.evaluations() > MOST_EVALUATIONS
                || error.applyAsDouble(iteration) < 1e-7) {
              enough.request();
            }
          }
        },
        enough);
    StringBuilder row = new StringBuilder();
    for (double level : ERRORS) {
      Optional<Event.Iteration> since = Optional.empty();
      for (Event.Iteration iteration : history) {
        since =
            error.applyAsDouble(iteration) > level
                ? Optional.empty()
                : since.or(() -> Optional.of(iteration));
      }
      row.append(" | ")
          .append(
              since
                  .map(
                      at ->
                          String.format(
                              Locale.ROOT, "%,d / %,d", at.evaluations(), at.criticalPath()))
                  .orElse("–"));
    }
    return row + " |";
  }
}
