package org.echelon.analyses.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.echelon.core.analysis.Declaration;
import org.echelon.numerics.linear.Vectors;

/** A table's experiments, in lexical order. Repeated ones are averaged. */
final class Samples {
  private static final int MOST_SCATTERED = 2000;
  private static final double EDGE = 1e-6;

  /** Each input scaled from 0 to 1, then the outputs. */
  final double[][] points;

  final double[][] values;
  final double[][] rows;
  private final Declaration declaration;
  private final List<DoubleSummaryStatistics> ranges;

  Samples(Declaration declaration) {
    this.declaration = declaration;
    List<double[]> inputs = declaration.inputs().stream().map(declaration.columns()::get).toList();
    List<double[]> all =
        Stream.concat(
                inputs.stream(),
                declaration.outputs().stream()
                    .map(output -> declaration.columns().get(output.name())))
            .toList();
    ranges = inputs.stream().map(column -> Arrays.stream(column).summaryStatistics()).toList();
    int d = inputs.size();
    Map<double[], List<double[]>> repeats = new TreeMap<>(Arrays::compare);
    for (int r = 0; r < all.stream().mapToInt(column -> column.length).min().orElse(0); r++) {
      int index = r;
      double[] row = all.stream().mapToDouble(column -> column[index] + 0.0).toArray();
      repeats.computeIfAbsent(Arrays.copyOf(row, d), key -> new ArrayList<>()).add(row);
    }
    rows =
        repeats.values().stream()
            .map(
                same ->
                    Vectors.of(
                        all.size(),
                        c ->
                            c < d
                                ? same.get(0)[c]
                                : same.stream().mapToDouble(row -> row[c]).average().orElseThrow()))
            .toArray(double[][]::new);
    points = Stream.of(rows).map(this::scaled).toArray(double[][]::new);
    values =
        Stream.of(rows).map(row -> Arrays.copyOfRange(row, d, row.length)).toArray(double[][]::new);
  }

  int dimensions() {
    return ranges.size();
  }

  double[] scaled(double[] inputs) {
    return Vectors.of(
        dimensions(),
        k ->
            (inputs[k] - ranges.get(k).getMin())
                / (ranges.get(k).getMax() - ranges.get(k).getMin()));
  }

  /** The values that an input takes, ascending. */
  double[] levels(int input) {
    return Stream.of(points).mapToDouble(point -> point[input]).distinct().sorted().toArray();
  }

  boolean isGrid() {
    return IntStream.range(0, dimensions())
            .mapToDouble(k -> levels(k).length)
            .reduce(1, (a, b) -> a * b)
        == points.length;
  }

  Optional<String> objection() {
    String file = "`" + declaration.source() + "`";
    if (declaration.columns().values().stream().mapToInt(column -> column.length).distinct().count()
        > 1) {
      return Optional.of(
          "the columns of " + file + " differ in length; give each row all its values");
    }
    for (int k = 0; k < dimensions(); k++) {
      if (ranges.get(k).getMin() >= ranges.get(k).getMax()) {
        return Optional.of(
            "`"
                + declaration.inputs().get(k)
                + "` has only one value in "
                + file
                + "; vary it, or leave it out");
      }
    }
    if (isGrid()) {
      return Optional.empty();
    }
    if (points.length > MOST_SCATTERED) {
      return Optional.of(
          file + " is no full grid, and has more than " + MOST_SCATTERED + " points; thin it out");
    }
    double[][] offsets =
        Stream.of(points)
            .map(point -> Vectors.along(point, -1, points[0]))
            .toArray(double[][]::new);
    return new SingularValueDecomposition(new Array2DRowRealMatrix(offsets, false)).getRank()
            == dimensions()
        ? Optional.empty()
        : Optional.of(
            "the inputs do not vary independently in "
                + file
                + "; add experiments, or leave an input out");
  }

  /** Whether a point lies in the convex hull of the experiments. */
  boolean surround(double[] point) {
    boolean boxed = Arrays.stream(point).allMatch(share -> -EDGE <= share && share <= 1 + EDGE);
    if (!boxed || isGrid()) {
      return boxed;
    }
    List<LinearConstraint> mix =
        new ArrayList<>(
            List.of(new LinearConstraint(Vectors.filled(points.length, 1), Relationship.EQ, 1)));
    for (int k = 0; k < dimensions(); k++) {
      int input = k;
      mix.add(
          new LinearConstraint(
              Vectors.of(points.length, p -> points[p][input]), Relationship.EQ, point[k]));
    }
    try {
      new SimplexSolver()
          .optimize(
              new LinearObjectiveFunction(new double[points.length], 0),
              new LinearConstraintSet(mix),
              new NonNegativeConstraint(true));
      return true;
    } catch (MathIllegalStateException e) {
      return false;
    }
  }
}
