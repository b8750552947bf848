package org.echelon.diagrams.charts;

import java.util.List;
import java.util.stream.DoubleStream;
import org.echelon.diagrams.Rect;
import org.echelon.diagrams.Role;
import org.echelon.diagrams.Scene;
import org.echelon.diagrams.TextMeasure;

/**
 * Signed values as bars, one in each row.
 *
 * @param absence what to say if there are none
 */
public record BarChart(String title, List<Bar> bars, String absence) implements Chart {
  /** One row. A value that is not finite has its caption alone. */
  public record Bar(String name, double value, String caption, Role color) {}

  @Override
  public Scene layout(int width, int height, TextMeasure measure) {
    Sheet sheet = new Sheet(title, width, measure);
    if (bars.isEmpty()) {
      return sheet.empty(absence);
    }
    int left = sheet.names(bars.stream().map(Bar::name).toList(), Sheet.TOP, Sheet.ROW);
    int captions = bars.stream().mapToInt(bar -> sheet.width(bar.caption())).max().orElse(0);
    Axis axis =
        new Axis(
            DoubleStream.concat(DoubleStream.of(0), bars.stream().mapToDouble(Bar::value)),
            false,
            1,
            false);
    axis.span(left, Math.max(left + 20, width - Sheet.MARGIN - captions - 10));
    int zero = axis.pixel(0);
    int y = Sheet.TOP;
    for (Bar bar : bars) {
      if (Double.isFinite(bar.value())) {
        int end = axis.pixel(bar.value());
        sheet.plate(
            new Rect(Math.min(zero, end), y + 4, Math.max(2, Math.abs(end - zero)), Sheet.ROW - 8),
            1,
            bar.color());
      }
      sheet.right(bar.caption(), Role.MUTED, width - Sheet.MARGIN, y + Sheet.ROW / 2);
      y += Sheet.ROW;
    }
    sheet.line(zero, Sheet.TOP, zero, y, Role.BORDER, List.of());
    return sheet.scene(y + Sheet.MARGIN);
  }
}
