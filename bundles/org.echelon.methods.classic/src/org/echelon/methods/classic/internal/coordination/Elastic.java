package org.echelon.methods.classic.internal.coordination;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echelon.numerics.linear.MatrixSink;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Differencing;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;

/**
 * A block's program with prices on its own variables, and if need be with a priced slack on each
 * constraint, so that it has an optimum at any held values. A point is the own variables, the
 * slacks, then the held values.
 */
final class Elastic implements Nlp {
  private final Nlp inner;
  private final int own;
  private final double[] prices;
  private final double penalty;

  /** For each slack, its row, and what a unit of it adds there. */
  private final int[] rows;

  private final double[] units;

  /** Without scales for the rows it has no slacks. */
  Elastic(Nlp inner, double[] prices, double[] scales, double penalty) {
    this.inner = inner;
    this.prices = prices;
    this.penalty = penalty;
    own = prices.length;
    rows =
        IntStream.range(0, scales.length)
            .flatMap(i -> inner.isEquality(i) ? IntStream.of(i, i) : IntStream.of(i))
            .toArray();
    units =
        Vectors.of(rows.length, s -> (s > 0 && rows[s - 1] == rows[s] ? 1 : -1) * scales[rows[s]]);
  }

  int free() {
    return own + rows.length;
  }

  /** A vector over the inner program's inputs, with entries for the slacks put in. */
  double[] spread(double[] inputs, IntToDoubleFunction slack) {
    return Vectors.of(
        inputs.length + rows.length,
        k ->
            k < own
                ? inputs[k]
                : k < free() ? slack.applyAsDouble(k - own) : inputs[k - rows.length]);
  }

  /** The point with the least slacks that make these inputs feasible. */
  double[] point(double[] inputs) {
    double[] excess =
        inner.values(inputs).map(Values::constraints).orElse(new double[constraints()]);
    return spread(inputs, s -> Math.max(0, -excess[rows[s]] / units[s]));
  }

  double[] inputs(double[] point) {
    return Vectors.of(point.length - rows.length, k -> point[place(k)]);
  }

  @Override
  public Box box() {
    return new Box(
        spread(inner.box().lower(), s -> 0),
        spread(inner.box().upper(), s -> Double.POSITIVE_INFINITY));
  }

  @Override
  public int constraints() {
    return inner.constraints();
  }

  @Override
  public boolean isEquality(int constraint) {
    return inner.isEquality(constraint);
  }

  @Override
  public boolean isExact() {
    return inner.isExact();
  }

  @Override
  public Optional<Values> values(double[] point) {
    return inner
        .values(inputs(point))
        .map(
            values -> {
              double objective = values.objective() + Vectors.dot(prices, point);
              double[] excess = values.constraints().clone();
              for (int s = 0; s < rows.length; s++) {
                objective += penalty * point[own + s];
                excess[rows[s]] += units[s] * point[own + s];
              }
              return new Values(objective, excess, values.sizes());
            });
  }

  @Override
  public Slopes slopes(double[] point, Differencing differencing) {
    Slopes slopes =
        inner.slopes(
            inputs(point), new Differencing(inputs(differencing.scales()), differencing.central()));
    double[] objective = spread(slopes.objective(), s -> penalty);
    IntStream.range(0, own).forEach(k -> objective[k] += prices[k]);
    SparseVector[] gradients =
        Stream.of(slopes.constraints())
            .map(row -> row.renumbered(this::place))
            .toArray(SparseVector[]::new);
    for (int s = 0; s < rows.length; s++) {
      gradients[rows[s]] = gradients[rows[s]].with(own + s, units[s]);
    }
    return new Slopes(objective, gradients);
  }

  @Override
  public void hessian(double[] point, double weight, double[] multipliers, MatrixSink sink) {
    inner.hessian(
        inputs(point), weight, multipliers, (i, j, entry) -> sink.add(place(i), place(j), entry));
  }

  private int place(int input) {
    return input < own ? input : input + rows.length;
  }
}
