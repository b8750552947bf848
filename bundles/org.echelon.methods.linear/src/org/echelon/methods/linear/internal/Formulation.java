package org.echelon.methods.linear.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.echelon.core.holding.HeldElement;
import org.echelon.numerics.linear.MatrixSink;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Differencing;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;

/** A nonlinear program over some auxiliary variables, followed by an element's point. */
final class Formulation implements Nlp {
  /** A linear term plus the squared excesses of others. */
  record Row(Term linear, List<Term> squares) {
    Row(Term linear) {
      this(linear, List.of());
    }

    double at(double[] rows) {
      double sum = linear.at(rows);
      for (Term square : squares) {
        sum += square.excess(rows) * square.excess(rows);
      }
      return sum;
    }

    /** Tells each term with the row's derivative by it, times a factor. */
    void differentiate(double[] rows, double factor, ObjDoubleConsumer<Term> sink) {
      sink.accept(linear, factor);
      for (Term square : squares) {
        sink.accept(square, 2 * factor * square.excess(rows));
      }
    }
  }

  private final HeldElement element;
  private final int auxiliaries;
  private final Box box;
  private final double weight;
  private final Row objective;
  private final List<Row> rows;

  /** The program that minimizes {@code weight} times the element's objective, plus a term. */
  Formulation(HeldElement element, Box box, double weight, Term objective, List<Row> rows) {
    this.element = element;
    this.box = box;
    this.weight = weight;
    this.objective = new Row(objective);
    this.rows = rows;
    auxiliaries = box.size() - element.box().size();
  }

  int auxiliaries() {
    return auxiliaries;
  }

  /** The element's part of the variables. */
  double[] point(double[] x) {
    return Arrays.copyOfRange(x, auxiliaries, x.length);
  }

  /** Tells each term with the Lagrangian's derivative by it. */
  void weigh(double[] x, double[] multipliers, ObjDoubleConsumer<Term> sink) {
    double[] arguments = arguments(x, element.values(point(x)).orElseThrow());
    for (int i = 0; i < multipliers.length; i++) {
      if (multipliers[i] != 0) {
        rows.get(i).differentiate(arguments, multipliers[i], sink);
      }
    }
  }

  private double[] arguments(double[] x, Values values) {
    double[] arguments = Arrays.copyOf(values.constraints(), element.constraints() + auxiliaries);
    System.arraycopy(x, 0, arguments, element.constraints(), auxiliaries);
    return arguments;
  }

  @Override
  public Box box() {
    return box;
  }

  @Override
  public int constraints() {
    return rows.size();
  }

  @Override
  public boolean isEquality(int constraint) {
    return rows.get(constraint).linear.equality();
  }

  @Override
  public boolean isExact() {
    return element.isExact();
  }

  @Override
  public Optional<Values> values(double[] x) {
    return element
        .values(point(x))
        .map(
            values -> {
              double[] arguments = arguments(x, values);
              return new Values(
                  weight * values.objective() + objective.at(arguments),
                  Vectors.of(rows.size(), i -> rows.get(i).at(arguments)),
                  Vectors.filled(rows.size(), 1));
            });
  }

  @Override
  public Slopes slopes(double[] x, Differencing differencing) {
    double[] arguments = arguments(x, element.values(point(x)).orElseThrow());
    Slopes slopes =
        element.slopes(
            point(x), new Differencing(point(differencing.scales()), differencing.central()));
    SparseSum sum = new SparseSum(x.length);
    SparseVector[] gradients = new SparseVector[rows.size()];
    for (int i = 0; i < gradients.length; i++) {
      rows.get(i).differentiate(arguments, 1, (term, factor) -> add(sum, term, factor, slopes));
      gradients[i] = sum.take();
    }
    double[] gradient =
        Vectors.of(
            x.length,
            j -> j < auxiliaries || weight == 0 ? 0 : weight * slopes.objective()[j - auxiliaries]);
    add(sum, objective.linear, 1, slopes);
    sum.take().addTo(gradient, 1);
    return new Slopes(gradient, gradients);
  }

  private void add(SparseSum sum, Term term, double factor, Slopes slopes) {
    int[] indices = term.weights().indices();
    for (int k = 0; k < indices.length; k++) {
      double share = factor * term.weights().values()[k];
      if (indices[k] >= element.constraints()) {
        sum.add(indices[k] - element.constraints(), share);
      } else {
        sum.add(slopes.constraints()[indices[k]], share, auxiliaries);
      }
    }
  }

  @Override
  public void hessian(double[] x, double objectiveWeight, double[] multipliers, MatrixSink sink) {
    double[] weights = new double[element.constraints() + auxiliaries];
    weigh(x, multipliers, (term, factor) -> term.weights().addTo(weights, factor));
    element.hessian(
        point(x),
        objectiveWeight * weight,
        Arrays.copyOf(weights, element.constraints()),
        (i, j, entry) -> sink.add(auxiliaries + i, auxiliaries + j, entry));
    for (int i = 0; i < multipliers.length; i++) {
      if (!rows.get(i).squares.isEmpty()) {
        bend(x, rows.get(i).squares, multipliers[i], sink);
      }
    }
  }

  /** The curvature of the squaring itself. */
  private void bend(double[] x, List<Term> squares, double multiplier, MatrixSink sink) {
    double[] point = point(x);
    double[] arguments = arguments(x, element.values(point).orElseThrow());
    Slopes slopes = element.slopes(point, new Differencing(point, false));
    SparseSum sum = new SparseSum(x.length);
    for (Term square : squares) {
      if (square.equality() || square.at(arguments) > 0) {
        add(sum, square, 1, slopes);
        SparseVector gradient = sum.take();
        gradient.addOuter(gradient, 2 * multiplier, sink);
      }
    }
  }
}
