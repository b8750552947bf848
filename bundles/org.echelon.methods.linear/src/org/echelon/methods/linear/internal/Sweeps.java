package org.echelon.methods.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.echelon.numerics.nlp.Values;

/** The paper's two sweeps, with siblings side by side. */
final class Sweeps {
  /** How often a parent goes on for one child while it waits for another. */
  private static final int MOST_EXTRA_ROUNDS = 20;

  private final Context context;

  Sweeps(Context context) {
    this.context = context;
  }

  /**
   * ASW, from the top down: analyses a node at a point and hands its children their values. Those
   * in the bottom row optimize; the others take the step that their own children's representations
   * call for. Empty if some node is undefined.
   *
   * @param stepping false to leave every node above the bottom row at the centre
   */
  Optional<State> analyse(Subsystem node, double[] point, boolean stepping) {
    Optional<Values> values = node.functions.values(point);
    if (values.isEmpty()) {
      return Optional.empty();
    }
    int count = node.children.size();
    List<Optional<State>> answers = new ArrayList<>(Collections.nCopies(count, Optional.empty()));
    AtomicInteger waiting = new AtomicInteger(count);
    AtomicInteger working = new AtomicInteger(count);
    inParallel(
        count,
        c -> {
          waiting.decrementAndGet();
          try {
            answers.set(c, descend(node.children.get(c), handed(node, c, values.get()), stepping));
          } finally {
            working.decrementAndGet();
          }
          if (stepping && context.settings.asynchronous()) {
            answers
                .get(c)
                .ifPresent(
                    answer ->
                        goOn(
                            node, point, c, answer, () -> waiting.get() == 0 && working.get() > 0));
          }
        });
    if (answers.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    List<State> children = answers.stream().map(Optional::orElseThrow).toList();
    double least =
        children.stream()
            .mapToDouble(State::least)
            .reduce(node.cumulative(values.get(), context.measure()), context.measure()::join);
    return Optional.of(new State(node, point, values.get(), least, children, Optional.empty()));
  }

  private Optional<State> descend(Subsystem node, double[] held, boolean stepping) {
    if (node.children.isEmpty()) {
      return Optimization.at(context, node, held)
          .flatMap(Optimization::report)
          .map(
              report -> {
                double[] point = report.optimum().point;
                return new State(
                    node,
                    point,
                    node.functions.values(point).orElseThrow(),
                    report.cumulative(),
                    List.of(),
                    Optional.of(report));
              });
    }
    if (!stepping) {
      return analyse(node, node.atCentre(held), false);
    }
    return Optimization.at(context, node, held)
        .flatMap(
            step ->
                step.choose()
                    .flatMap(
                        optimum ->
                            analyse(node, optimum.point, true)
                                .map(state -> state.less(step.bought(optimum)))));
  }

  /**
   * The asynchronous mode: while a sibling is at work, the parent and this child go on without it.
   */
  private void goOn(Subsystem node, double[] point, int c, State first, BooleanSupplier idle) {
    Optional<State> answer = Optional.of(first);
    for (int round = 0;
        round < MOST_EXTRA_ROUNDS && answer.isPresent() && idle.getAsBoolean();
        round++) {
      represent(answer.get(), false);
      double[] before = answer.get().held();
      Optional<double[]> held;
      synchronized (node) {
        held =
            Optimization.at(context, node, node.held(point))
                .flatMap(Optimization::choose)
                .flatMap(optimum -> node.functions.values(optimum.point))
                .map(values -> handed(node, c, values));
      }
      answer =
          held.filter(next -> !Arrays.equals(next, before) && idle.getAsBoolean())
              .flatMap(next -> descend(node.children.get(c), next, true));
    }
    answer.ifPresent(last -> represent(last, false));
  }

  /**
   * SUBSW, from the bottom up: each node optimizes with its children's linear representations, and
   * gives its own to its parent.
   *
   * @param centre whether the state is the one that steps start from
   */
  void represent(State state, boolean centre) {
    Subsystem node = state.node();
    inParallel(state.children().size(), c -> represent(state.children().get(c), centre));
    if (!node.isRoot()) {
      state
          .report()
          .or(() -> Optimization.at(context, node, state.held()).flatMap(Optimization::report))
          .ifPresent(
              report -> node.memory.add(report.representations(), state.held(), context.limits));
      if (centre) {
        node.memory.reconcile(state.held(), context.limits);
      }
    }
  }

  private static double[] handed(Subsystem node, int child, Values values) {
    return Arrays.stream(node.functions.handedTo(child))
        .mapToDouble(row -> values.constraints()[row])
        .toArray();
  }

  private void inParallel(int count, IntConsumer task) {
    if (count > 0) {
      context.run.inParallel(
          IntStream.range(0, count).<Runnable>mapToObj(c -> () -> task.accept(c)).toList());
    }
  }
}
