package org.echelon.runs.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.echelon.core.Event;
import org.echelon.diagrams.charts.LineChart;
import org.echelon.runs.Frame;

/** What a run's progress is plotted against. */
public enum Abscissa {
  ITERATION(Event.Iteration::number),
  EVALUATIONS(Event.Iteration::evaluations),
  SECONDS(Event.Iteration::seconds);

  private final ToDoubleFunction<Event.Iteration> measure;

  Abscissa(ToDoubleFunction<Event.Iteration> measure) {
    this.measure = measure;
  }

  double of(Frame frame) {
    return measure.applyAsDouble(frame.iteration());
  }

  /** One curve through these frames. */
  LineChart.Series series(String name, List<Frame> frames, ToDoubleFunction<Event.Iteration> y) {
    return new LineChart.Series(
        name,
        frames.stream().mapToDouble(this::of).toArray(),
        frames.stream().map(Frame::iteration).mapToDouble(y).toArray());
  }
}
