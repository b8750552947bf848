package org.echelon.numerics.sparse;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Does numbered tasks side by side. How work is cut never depends on the number of workers, so
 * neither do the digits of a sum.
 */
@FunctionalInterface
public interface Team {
  /** Does everything on the calling thread. */
  Team ALONE = (tasks, task) -> IntStream.range(0, tasks).forEach(task);

  /** The entries of a vector that one task takes. */
  int CHUNK = 8192;

  /** Does the tasks from 0, and waits for all of them. */
  void run(int tasks, IntConsumer task);

  /** Work on a range of indices. */
  @FunctionalInterface
  interface Loop {
    /** Does the range, and returns its sum or its extreme. */
    double over(int from, int to);
  }

  /** The sum of a loop's results over all ranges. */
  default double sum(int size, Loop loop) {
    double sum = 0;
    for (double part : parts(size, loop)) {
      sum += part;
    }
    return sum;
  }

  /** The largest of a loop's results, and at least 0. */
  default double max(int size, Loop loop) {
    double most = 0;
    for (double part : parts(size, loop)) {
      most = Math.max(most, part);
    }
    return most;
  }

  private double[] parts(int size, Loop loop) {
    double[] parts = new double[(size + CHUNK - 1) / CHUNK];
    if (parts.length == 1) {
      parts[0] = loop.over(0, size);
    } else {
      run(parts.length, k -> parts[k] = loop.over(k * CHUNK, Math.min(size, (k + 1) * CHUNK)));
    }
    return parts;
  }
}
