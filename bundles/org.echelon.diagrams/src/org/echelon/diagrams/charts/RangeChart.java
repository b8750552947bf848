package org.echelon.diagrams.charts;

import java.util.List;
import java.util.function.Function;
import org.echelon.core.text.Numbers;
import org.echelon.diagrams.Rect;
import org.echelon.diagrams.Role;
import org.echelon.diagrams.Scene;
import org.echelon.diagrams.TextMeasure;

/** Variables against their ranges, one in each row. */
public record RangeChart(String title, List<Gauge> gauges) implements Chart {
  /** One row. */
  public record Gauge(String name, double lower, double value, double upper) {
    /** Where the value lies, from 0 to 1; an open side is squeezed into the track. */
    double share() {
      if (Double.isFinite(upper - lower)) {
        return upper > lower ? (value - lower) / (upper - lower) : 0.5;
      }
      if (Double.isFinite(lower)) {
        return squeezed(value - lower, lower);
      }
      return Double.isFinite(upper) ? 1 - squeezed(upper - value, upper) : 0.5;
    }

    private static double squeezed(double distance, double bound) {
      return 0.8 * distance / (distance + Math.max(1, Math.abs(bound)));
    }
  }

  @Override
  public Scene layout(int width, int height, TextMeasure measure) {
    Sheet sheet = new Sheet(title, width, measure);
    if (gauges.isEmpty()) {
      return sheet.empty("There are none here.");
    }
    int names = sheet.names(gauges.stream().map(Gauge::name).toList(), Sheet.TOP, Sheet.ROW);
    int left = names + widest(sheet, gauge -> bound(gauge.lower())) + 9;
    int values = widest(sheet, gauge -> Numbers.format(gauge.value()));
    int right =
        Math.max(
            left + 20,
            width - Sheet.MARGIN - values - widest(sheet, gauge -> bound(gauge.upper())) - 24);
    int middle = Sheet.TOP + Sheet.ROW / 2;
    for (Gauge gauge : gauges) {
      sheet.right(bound(gauge.lower()), Role.MUTED, left - 9, middle);
      sheet.plate(new Rect(left, middle - 2, right - left, 4), 2, Role.STRUCTURE);
      sheet.left(bound(gauge.upper()), Role.MUTED, right + 9, middle);
      double share = Math.max(0, Math.min(1, gauge.share()));
      int x = left + (int) Math.round(share * (right - left));
      boolean bounded = share < 1e-9 || share > 1 - 1e-9;
      sheet.plate(
          new Rect(x - 5, middle - 5, 10, 10),
          bounded ? 1 : 5,
          bounded ? Role.CONSTRAINT : Role.VARIABLE);
      sheet.right(Numbers.format(gauge.value()), Role.TEXT, width - Sheet.MARGIN, middle);
      middle += Sheet.ROW;
    }
    return sheet.scene(middle + 2);
  }

  private int widest(Sheet sheet, Function<Gauge, String> text) {
    return gauges.stream().map(text).mapToInt(sheet::width).max().orElse(0);
  }

  private static String bound(double value) {
    return Numbers.format(value, 3);
  }
}
