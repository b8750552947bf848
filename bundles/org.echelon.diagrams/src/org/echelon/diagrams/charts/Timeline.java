package org.echelon.diagrams.charts;

import java.util.List;
import java.util.stream.DoubleStream;
import org.echelon.diagrams.Mark;
import org.echelon.diagrams.Rect;
import org.echelon.diagrams.Role;
import org.echelon.diagrams.Scene;
import org.echelon.diagrams.TextMeasure;
import org.echelon.diagrams.TextStyle;

/**
 * What ran when, with a lane for each node and each worker.
 *
 * @param spans in the order of painting
 */
public record Timeline(String title, List<String> lanes, List<Span> spans) implements Chart {
  private static final int PITCH = 17;

  /** A piece of work, in seconds. Its label is shown if it fits. */
  public record Span(int lane, double from, double to, Kind kind, String label) {}

  /** How a span is painted. */
  public enum Kind {
    /** Others could have run beside it. */
    SOLVED(Role.DOWNWARD, 7, "subproblem"),
    /** It lies on the critical path. */
    CRITICAL(Role.UPWARD, 13, "on the critical path"),
    /** The node could not be evaluated. */
    FAILED(Role.TEXT, 13, "failed"),
    /** A worker did it. */
    REMOTE(Role.BORDER, 15, "on a worker");

    private final Role color;
    private final int height;
    private final String meaning;

    Kind(Role color, int height, String meaning) {
      this.color = color;
      this.height = height;
      this.meaning = meaning;
    }

    private Mark mark(int x, int width, int middle) {
      return new Mark.Plate(new Rect(x, middle - height / 2, width, height), 0, color, Role.NONE);
    }
  }

  @Override
  public Scene layout(int width, int height, TextMeasure measure) {
    Sheet sheet = new Sheet(title, width, measure);
    if (spans.isEmpty()) {
      return sheet.empty("No node has solved a subproblem of its own.");
    }
    int x = 2 * Sheet.MARGIN + sheet.pen.width(title, TextStyle.TITLE) + 6;
    for (Kind kind : spans.stream().map(Span::kind).distinct().sorted().toList()) {
      sheet.add(kind.mark(x, 14, 18));
      x = sheet.left(kind.meaning, Role.MUTED, x + 20, 18) + 14;
    }
    int left = sheet.names(lanes, Sheet.TOP, PITCH);
    Rect plot =
        new Rect(
            left, Sheet.TOP, Math.max(30, width - left - 3 * Sheet.MARGIN), PITCH * lanes.size());
    Axis axis =
        new Axis(
            spans.stream().flatMapToDouble(span -> DoubleStream.of(span.from(), span.to())),
            false,
            Math.max(2, plot.width() / 90),
            false);
    sheet.abscissa(axis, plot, "seconds");
    spans.stream()
        .map(
            span -> {
              int from = axis.pixel(span.from());
              return span.kind()
                  .mark(
                      from,
                      Math.max(1, axis.pixel(span.to()) - from - 1),
                      Sheet.TOP + PITCH * span.lane() + PITCH / 2);
            })
        .distinct()
        .forEach(sheet::add);
    for (Span span : spans) {
      int from = axis.pixel(span.from());
      if (!span.label().isEmpty() && sheet.width(span.label()) + 6 < axis.pixel(span.to()) - from) {
        sheet.left(span.label(), Role.TEXT, from + 3, Sheet.TOP + PITCH * span.lane() + PITCH / 2);
      }
    }
    return sheet.scene(plot.bottom() + 38);
  }
}
