package org.echelon.numerics.expression;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The steps of a tape that ask an oracle. */
final class Calls {
  private final Operation[] operations;
  private final int[] steps;
  private final Oracle oracle;

  Calls(Operation[] operations, Oracle oracle) {
    this.operations = operations;
    this.oracle = oracle;
    steps =
        IntStream.range(0, operations.length)
            .filter(step -> operations[step] instanceof Operation.Ask)
            .toArray();
  }

  boolean anyIn(int from, int to) {
    return Arrays.stream(steps).anyMatch(step -> from <= step && step < to);
  }

  /** The largest noise in a stretch of the tape. */
  double noise(int from, int to) {
    return Arrays.stream(steps)
        .filter(step -> from <= step && step < to)
        .mapToDouble(step -> oracle.noise(ask(step).routine()))
        .max()
        .orElse(0);
  }

  /** What was asked by the steps before one. */
  Set<Oracle.Question> questions(double[] values, int to) {
    return Arrays.stream(steps)
        .filter(step -> step < to)
        .mapToObj(step -> ask(step).question(values))
        .flatMap(Optional::stream)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  void learnSlopes(double[] values, int to, boolean central) {
    if (steps.length > 0) {
      oracle.learnSlopes(questions(values, to), central);
    }
  }

  /**
   * Has routines that do not wait for each other computed side by side. Each round runs the tape
   * with NaN for what is not known yet, and so finds the next wave. Those in cycles are left to
   * their solver.
   */
  void prefetch(double[] start, int inputs, List<Cycle> cycles) {
    Set<Oracle.Question> asked = new HashSet<>();
    boolean more = steps.length > 1;
    while (more) {
      double[] values = start.clone();
      Set<Oracle.Question> wave = new LinkedHashSet<>();
      int done = inputs;
      for (Cycle cycle : cycles) {
        peek(values, done, cycle.from(), wave);
        if (anyIn(cycle.from(), cycle.to())) {
          Arrays.fill(values, cycle.from(), cycle.to(), Double.NaN);
        } else {
          new CycleSolver(cycle, operations, values).solve();
        }
        done = cycle.to();
      }
      peek(values, done, values.length, wave);
      more = asked.addAll(wave);
      oracle.learn(wave);
    }
  }

  private void peek(double[] values, int from, int to, Set<Oracle.Question> wave) {
    for (int step = from; step < to; step++) {
      Optional<Oracle.Question> open =
          operations[step] instanceof Operation.Ask ask
              ? ask.question(values).filter(question -> !oracle.knows(question))
              : Optional.empty();
      open.ifPresent(wave::add);
      values[step] = open.isPresent() ? Double.NaN : operations[step].value(values, values[step]);
    }
  }

  private Operation.Ask ask(int step) {
    return (Operation.Ask) operations[step];
  }
}
