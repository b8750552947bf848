package org.echelon.runs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.echelon.core.Event;
import org.echelon.core.Result;

/**
 * A run as its events have told it so far. Any thread may read it. It has the totals of every
 * iteration; when memory grows short, ever fewer of the older ones keep their detail.
 */
public final class History implements Consumer<Event> {
  private static final long BUDGET = 40L << 20;
  private static final int RECENT = 8;

  private final long budget;
  private final List<Frame> frames = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private final BitSet solving = new BitSet();
  private List<Event.Solved> solves = new ArrayList<>();
  private Setup setup;
  private String method;
  private Optional<Result> result = Optional.empty();
  private long size;
  private int stride = 1;
  private long version;

  /** The state of a history at one moment. */
  public record View(
      Setup setup,
      String method,
      List<Frame> frames,
      List<Event.Solved> unfinished,
      BitSet solving,
      List<Note> notes,
      Optional<Result> result) {
    /** The frame at an index, or else the latest before it that has its detail. */
    public Optional<Frame> detailAt(int index) {
      for (int i = Math.min(index, frames.size() - 1); i >= 0; i--) {
        if (frames.get(i).detailed()) {
          return Optional.of(frames.get(i));
        }
      }
      return Optional.empty();
    }
  }

  /** The history of a run that has yet to start. */
  public History(Setup setup) {
    this(setup, BUDGET);
  }

  History(Setup setup, long budget) {
    this.setup = setup;
    this.budget = budget;
    method = setup.request().method().orElseThrow();
  }

  @Override
  public synchronized void accept(Event event) {
    version++;
    if (event instanceof Event.Solving begun) {
      solving.set(begun.element().index());
    } else if (event instanceof Event.Solved solved) {
      solving.clear(solved.element().index());
      solves.add(solved);
    } else if (event instanceof Event.Iteration iteration) {
      add(new Frame(iteration, solves, true));
      solves = new ArrayList<>();
    } else if (event instanceof Setup leg) {
      setup = leg;
      result = Optional.empty();
    } else if (event instanceof Event.Started started) {
      method = started.method();
    } else if (event instanceof Note note) {
      notes.add(note);
    } else if (event instanceof Event.Finished finished) {
      result = Optional.of(finished.result());
      method = finished.result().method();
    }
  }

  /** A number that grows with each event. */
  public synchronized long version() {
    return version;
  }

  /** The last iteration. */
  public synchronized Optional<Event.Iteration> latest() {
    return frames.isEmpty()
        ? Optional.empty()
        : Optional.of(frames.get(frames.size() - 1).iteration());
  }

  /** A copy that later events leave alone. */
  public synchronized View view() {
    return new View(
        setup,
        method,
        new ArrayList<>(frames),
        List.copyOf(solves),
        (BitSet) solving.clone(),
        List.copyOf(notes),
        result);
  }

  private void add(Frame frame) {
    frames.add(frame);
    size += frame.size();
    int aged = frames.size() - 1 - RECENT;
    thin(aged);
    while (size > budget && stride <= aged) {
      stride *= 2;
      for (int i = stride / 2; i <= aged; i += stride) {
        thin(i);
      }
    }
  }

  private void thin(int index) {
    if (index > 0 && index % stride != 0) {
      size -= frames.get(index).size();
      frames.set(index, frames.get(index).thinned());
    }
  }
}
