package org.echelon.runs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.echelon.core.Element;
import org.echelon.core.Event;
import org.echelon.core.text.Numbers;
import org.echelon.diagrams.charts.Timeline;
import org.echelon.runs.History;

/** Makes the timeline of a run's subproblems, and finds its critical path. */
final class Schedule {
  private static final int MOST_ITERATIONS = 6;
  private static final int ENOUGH_SPANS = 300;
  private static final int MOST_LANES = 48;

  private Schedule() {}

  static Timeline of(History.View run, int index) {
    List<Event.Solved> solves =
        new ArrayList<>(index >= run.frames().size() ? run.unfinished() : List.of());
    int taken = 0;
    for (int i = Math.min(index, run.frames().size() - 1);
        i >= 0 && taken < MOST_ITERATIONS && solves.size() < ENOUGH_SPANS;
        i--) {
      List<Event.Solved> more = run.frames().get(i).solves();
      solves.addAll(more);
      taken += more.isEmpty() && solves.isEmpty() ? 0 : 1;
    }
    List<Element> elements = run.setup().problem().elements();
    int[] lanes = new int[elements.size()];
    List<String> names = new ArrayList<>(lanes(elements, lanes));
    List<String> workers =
        solves.stream()
            .map(Event.Solved::worker)
            .filter(name -> !name.isEmpty())
            .distinct()
            .sorted()
            .limit(MOST_LANES)
            .toList();
    int firstWorker = names.size();
    workers.forEach(name -> names.add("worker " + name));
    Set<Event.Solved> critical = criticalPath(solves);
    List<Timeline.Span> spans = new ArrayList<>();
    for (Event.Solved each : solves) {
      Timeline.Kind kind = critical.contains(each) ? Timeline.Kind.CRITICAL : Timeline.Kind.SOLVED;
      kind = each.failed() ? Timeline.Kind.FAILED : kind;
      spans.add(new Timeline.Span(lanes[each.element().index()], each.from(), each.to(), kind, ""));
      int worker = workers.indexOf(each.worker());
      if (worker >= 0) {
        spans.add(
            new Timeline.Span(
                firstWorker + worker,
                each.from(),
                each.to(),
                Timeline.Kind.REMOTE,
                each.element().label()));
      }
    }
    spans.sort(Comparator.comparing(Timeline.Span::kind));
    return new Timeline("Timeline", names, spans);
  }

  /** From the end of the longest chain of evaluations, back through what each had waited for. */
  static Set<Event.Solved> criticalPath(List<Event.Solved> solves) {
    List<Event.Solved> latestFirst = new ArrayList<>(solves);
    latestFirst.sort(
        Comparator.comparingLong(Event.Solved::chainTo)
            .thenComparingDouble(Event.Solved::to)
            .reversed());
    Set<Event.Solved> path = new HashSet<>();
    long chain = Long.MAX_VALUE;
    double time = Double.POSITIVE_INFINITY;
    for (Event.Solved each : latestFirst) {
      if (each.chainTo() <= chain && each.to() <= time) {
        path.add(each);
        chain = each.chainFrom();
        time = each.from();
      }
    }
    return path;
  }

  /** A lane for each node; in a large model, for each level, and the deepest share the last. */
  private static List<String> lanes(List<Element> elements, int[] lanes) {
    if (elements.size() <= MOST_LANES) {
      Arrays.setAll(lanes, i -> i);
      return elements.stream().map(Element::label).toList();
    }
    Arrays.setAll(lanes, i -> Math.min(MOST_LANES, elements.get(i).level()) - 1);
    int[] counts = new int[Arrays.stream(lanes).max().orElse(0) + 1];
    Arrays.stream(lanes).forEach(lane -> counts[lane]++);
    return IntStream.range(0, counts.length)
        .mapToObj(
            lane ->
                "level "
                    + (lane + 1)
                    + (lane == MOST_LANES - 1 ? " on, " : ", ")
                    + Numbers.count(counts[lane], "node"))
        .toList();
  }
}
