package org.echelon.diagrams.charts;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.echelon.core.text.Numbers;

/** Maps values to pixels, and chooses round ticks. */
final class Axis {
  /** Smaller values, and zero, lie on the floor of a logarithmic axis. */
  private static final double FLOOR = 1e-16;

  private final boolean logarithmic;
  private final double low;
  private final double high;
  private final double step;
  private int from;
  private int to;

  /**
   * An axis that holds the finite ones of these values.
   *
   * @param rounded whether it ends on ticks
   */
  Axis(DoubleStream values, boolean logarithmic, int ticks, boolean rounded) {
    this.logarithmic = logarithmic;
    DoubleSummaryStatistics range =
        values
            .filter(value -> Double.isFinite(value) && (!logarithmic || value > 0))
            .map(value -> logarithmic ? Math.max(FLOOR, value) : value)
            .summaryStatistics();
    double least = range.getCount() == 0 ? 0 : scaled(range.getMin());
    double most = range.getCount() == 0 ? 0 : scaled(range.getMax());
    if (most - least <= 1e-12 * Math.abs(most)) {
      double margin = most == 0 || logarithmic ? 1 : Math.abs(most) / 10;
      least -= margin;
      most += margin;
    }
    double wanted = (most / ticks - least / ticks);
    step = logarithmic ? Math.ceil(wanted) : round(wanted);
    low = rounded ? Math.floor(least / step) * step : least;
    high = rounded ? Math.ceil(most / step) * step : most;
  }

  /** The least of 1, 2 and 5 times a power of ten that is no less than a step. */
  private static double round(double step) {
    double power = Math.pow(10, Math.floor(Math.log10(step)));
    return DoubleStream.of(1, 2, 5, 10)
        .map(m -> m * power)
        .filter(s -> s >= step)
        .findFirst()
        .orElse(step);
  }

  void span(int first, int last) {
    from = first;
    to = last;
  }

  int pixel(double value) {
    double share = (scaled(value) - low) / (high - low);
    return from + (int) Math.round(Math.max(0, Math.min(1, share)) * (to - from));
  }

  double[] ticks() {
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-6), (long) Math.floor(high / step + 1e-6))
        .limit(50)
        .mapToDouble(k -> logarithmic ? Math.pow(10, k * step) : k * step)
        .toArray();
  }

  String label(double tick) {
    if (logarithmic) {
      long exponent = Math.round(Math.log10(tick));
      return exponent == 0 ? "1" : "1e" + exponent;
    }
    return Numbers.format(tick, 2 + (int) Math.log10(Math.max(1, Math.abs(tick) / step)));
  }

  private double scaled(double value) {
    return logarithmic ? Math.log10(Math.max(Double.MIN_NORMAL, value)) : value;
  }
}
