package org.echelon.core.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.echelon.core.Findings;
import org.echelon.core.Quantity;
import org.echelon.core.Sensitivity;

/** The words that the terminal, the workbench and reports share about a result. */
public final class Remarks {
  /** A variable is at a bound if no more than rounding parts them. */
  private static final double ROUNDING = 1e-12;

  /** An effect below this share of the largest is rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int MOST_FINDINGS = 20;

  private Remarks() {}

  /** The word by which scripts know a constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** What is special about a value; an empty string for a variable inside its range. */
  public static String on(Quantity quantity, double value) {
    double range = quantity.upper() - quantity.lower();
    if (!quantity.isVariable() || range == 0) {
      return quantity.isVariable() ? "fixed" : "computed";
    }
    double margin =
        ROUNDING * (Math.abs(value) + (Double.isFinite(range) ? Math.min(range, 1) : 0));
    if (value - quantity.lower() <= margin) {
      return "at its lower bound";
    }
    return quantity.upper() - value <= margin ? "at its upper bound" : "";
  }

  /** Both slopes of a one-sided sensitivity; an empty string for any other. */
  public static String on(Sensitivity each) {
    return each.isOneSided() ? side(each.below()) + " below, " + side(each.above()) + " above" : "";
  }

  /** A method's findings, in at most some dozens of sentences. */
  public static List<String> on(Findings findings) {
    Stream<String> bound =
        Double.isNaN(findings.bound())
            ? Stream.empty()
            : Stream.of(
                "The dual bound is "
                    + Numbers.format(findings.bound())
                    + ", if each subproblem's minimum is global.");
    Stream<String> prices =
        findings.prices().entrySet().stream()
            .limit(MOST_FINDINGS)
            .map(
                price ->
                    "The price of "
                        + price.getKey()
                        + " is "
                        + Numbers.format(price.getValue())
                        + ".");
    return Stream.of(bound, prices, findings.remarks().stream().limit(MOST_FINDINGS))
        .flatMap(Function.identity())
        .toList();
  }

  /** The param or limit that a sensitivity belongs to. */
  public static String name(Sensitivity each) {
    return switch (each.kind()) {
      case PARAMETER -> each.path();
      case LOWER_BOUND -> "lower bound of " + each.path();
      case UPPER_BOUND -> "upper bound of " + each.path();
      case CONSTRAINT -> "limit of " + each.path();
    };
  }

  /** Those that change the optimum, ranked by what a hundredth of each is worth. */
  public static List<Sensitivity> ranked(List<Sensitivity> all) {
    double most = all.stream().mapToDouble(Remarks::weight).max().orElse(0);
    return all.stream()
        .filter(
            each ->
                weight(each) > NEGLIGIBLE * most
                    || each.isOneSided()
                    || each.value() == 0 && Math.abs(each.slope()) > 0)
        .sorted(Comparator.comparingDouble(each -> -weight(each)))
        .toList();
  }

  /** The change of the objective as a param or limit rises by a hundredth. */
  public static double effect(Sensitivity each) {
    return 0.01 * Math.abs(each.value()) * each.above();
  }

  private static double weight(Sensitivity each) {
    return DoubleStream.of(each.below(), each.above())
        .map(slope -> Math.abs(slope * each.value()))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private static String side(double slope) {
    return Double.isInfinite(slope) ? "infeasible" : Numbers.format(slope);
  }
}
