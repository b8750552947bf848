package org.echelon.numerics.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.echelon.numerics.linear.Vectors;

/**
 * A point's neighbours along each axis. They tell how much a function changes when a variable
 * changes by its own size, which is a scale that follows the units of both.
 */
final class Survey {
  /** A neighbour is this share of its variable's size away. */
  static final double STEP = 0.01;

  private static final int RETREATS = 3;

  private final Point center;
  private final double[] sizes;
  private final List<List<Point>> neighbours = new ArrayList<>();

  Survey(Sampler sampler, Point center, double[] sizes) {
    this.center = center;
    this.sizes = sizes;
    for (int j = 0; j < sizes.length; j++) {
      List<Point> found = new ArrayList<>();
      double step = STEP * sizes[j];
      for (int i = 0; i < RETREATS && found.isEmpty(); i++) {
        sampler.beside(center, j, step).ifPresent(found::add);
        sampler.beside(center, j, -step).ifPresent(found::add);
        step *= STEP;
      }
      neighbours.add(found);
    }
  }

  double size(int j) {
    return sizes[j];
  }

  /** The largest change of a function among one variable's neighbours. */
  double change(ToDoubleFunction<Point> function, int j) {
    double here = function.applyAsDouble(center);
    double most = 0;
    for (Point neighbour : neighbours.get(j)) {
      most = Math.max(most, Math.abs(function.applyAsDouble(neighbour) - here));
    }
    return most;
  }

  /** The largest change of a function over some variable's size, by linear extrapolation. */
  double variation(ToDoubleFunction<Point> function) {
    return Vectors.largest(Vectors.of(sizes.length, j -> change(function, j))) / STEP;
  }

  /** As {@link #variation}, but from the chords, in which curvature cancels. */
  double tilt(ToDoubleFunction<Point> function) {
    return Vectors.largest(Vectors.of(sizes.length, j -> chord(function, j) * sizes[j]));
  }

  /** The slope of a function's chord along one variable; 0 if that has no neighbours. */
  double chord(ToDoubleFunction<Point> function, int j) {
    List<Point> ends = neighbours.get(j);
    if (ends.isEmpty()) {
      return 0;
    }
    Point a = ends.get(0);
    Point b = ends.size() > 1 ? ends.get(1) : center;
    return (function.applyAsDouble(a) - function.applyAsDouble(b)) / (a.x()[j] - b.x()[j]);
  }
}
