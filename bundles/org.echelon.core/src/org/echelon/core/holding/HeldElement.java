package org.echelon.core.holding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echelon.core.Element;
import org.echelon.core.LinkState;
import org.echelon.core.Quantity;
import org.echelon.core.method.Run;
import org.echelon.numerics.linear.MatrixSink;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Differencing;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;

/**
 * One element's functions of its <em>point</em>: the values that it chooses, followed by those that
 * its parent holds.
 *
 * <p>The rows are its own constraints, then a match <i>computed − assumed = 0</i> for each of its
 * quantities that has an assumed value, then the values that it hands to its children. Those last
 * rows are no constraints.
 */
public final class HeldElement implements Nlp {
  private final Element element;
  private final List<Quantity> coordinates;
  private final int free;
  private final int conditions;
  private final Box box;
  private final Nlp analysis;

  /** For each input of the analysis, its place in the point. */
  private final int[] inputs;

  private final List<Row> rows = new ArrayList<>();
  private final List<Quantity> subjects = new ArrayList<>();
  private final List<int[]> handedRows = new ArrayList<>();

  /** A row of the analysis, or -1, plus a multiple of a coordinate, or of none if that is -1. */
  private record Row(int function, int coordinate, double factor) {}

  HeldElement(
      Run run,
      Element element,
      List<Quantity> free,
      List<Quantity> held,
      Set<Quantity> read,
      List<List<Quantity>> handed) {
    this.element = element;
    this.free = free.size();
    coordinates = Stream.concat(free.stream(), held.stream()).toList();
    int size = coordinates.size();
    box =
        new Box(
            Vectors.of(size, j -> coordinates.get(j).lower()),
            Vectors.of(size, j -> coordinates.get(j).upper()));
    int own = element.constraints().size();
    IntStream.range(0, own).forEach(i -> rows.add(new Row(i, -1, 0)));
    List<Quantity> responses = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    Map<Quantity, Integer> placeOf = new HashMap<>();
    for (int j = 0; j < size; j++) {
      Quantity quantity = coordinates.get(j);
      placeOf.put(quantity, j);
      boolean owned = quantity.owner().equals(element);
      if (owned && !quantity.isVariable()) {
        rows.add(new Row(own + responses.size(), j, -1));
        responses.add(quantity);
        subjects.add(quantity);
      } else if (owned || read.contains(quantity)) {
        places.add(j);
      }
    }
    conditions = rows.size();
    Map<Quantity, Integer> rowOf = new HashMap<>();
    for (List<Quantity> quantities : handed) {
      for (Quantity quantity : quantities) {
        if (rowOf.putIfAbsent(quantity, rows.size()) != null) {
          continue;
        }
        subjects.add(quantity);
        if (placeOf.containsKey(quantity)) {
          rows.add(new Row(-1, placeOf.get(quantity), 1));
        } else {
          rows.add(new Row(own + responses.size(), -1, 0));
          responses.add(quantity);
        }
      }
      handedRows.add(quantities.stream().mapToInt(rowOf::get).toArray());
    }
    inputs = places.stream().mapToInt(Integer::intValue).toArray();
    analysis =
        run.analysis(element, places.stream().map(coordinates::get).toList(), responses)
            .withResponses();
  }

  /** The element. */
  public Element element() {
    return element;
  }

  /** The quantities that make up a point. */
  public List<Quantity> coordinates() {
    return coordinates;
  }

  /** How many of the coordinates the element chooses. */
  public int free() {
    return free;
  }

  /** How many of the rows are constraints or matches. */
  public int conditions() {
    return conditions;
  }

  /** The quantity that a row matches or hands down. */
  public Quantity subject(int row) {
    return subjects.get(row - element.constraints().size());
  }

  /** The rows that give a child's held values, by its position among the children. */
  public int[] handedTo(int child) {
    return handedRows.get(child).clone();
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
  public boolean isEquality(int row) {
    return row >= element.constraints().size() || analysis.isEquality(row);
  }

  @Override
  public boolean isExact() {
    return analysis.isExact();
  }

  @Override
  public Optional<Values> values(double[] point) {
    return analysis
        .values(gather(point))
        .map(
            values -> {
              double[] sums = new double[rows.size()];
              double[] sizes = new double[rows.size()];
              for (int i = 0; i < sums.length; i++) {
                Row row = rows.get(i);
                if (row.function >= 0) {
                  sums[i] = values.constraints()[row.function];
                  sizes[i] = values.sizes()[row.function];
                }
                if (row.coordinate >= 0) {
                  sums[i] += row.factor * point[row.coordinate];
                  sizes[i] = Math.max(sizes[i], Math.abs(point[row.coordinate]));
                }
              }
              return new Values(values.objective(), sums, sizes);
            });
  }

  @Override
  public Slopes slopes(double[] point, Differencing differencing) {
    Slopes inner =
        analysis.slopes(
            gather(point), new Differencing(gather(differencing.scales()), differencing.central()));
    double[] objective = new double[point.length];
    new SparseVector(inputs, inner.objective()).addTo(objective, 1);
    SparseVector[] gradients = new SparseVector[rows.size()];
    for (int i = 0; i < gradients.length; i++) {
      Row row = rows.get(i);
      SparseVector gradient =
          row.function < 0
              ? SparseVector.NONE
              : inner.constraints()[row.function].renumbered(j -> inputs[j]);
      gradients[i] = row.coordinate < 0 ? gradient : gradient.with(row.coordinate, row.factor);
    }
    return new Slopes(objective, gradients);
  }

  @Override
  public void hessian(double[] point, double weight, double[] multipliers, MatrixSink sink) {
    double[] weights = new double[analysis.constraints()];
    for (int i = 0; i < multipliers.length; i++) {
      if (rows.get(i).function >= 0) {
        weights[rows.get(i).function] += multipliers[i];
      }
    }
    analysis.hessian(
        gather(point), weight, weights, (i, j, entry) -> sink.add(inputs[i], inputs[j], entry));
  }

  private double[] gather(double[] point) {
    return Vectors.of(inputs.length, j -> point[inputs[j]]);
  }

  /** Each assumed value as a target, and the computed one as its response. */
  public List<LinkState> matches(double[] point, Values values, IntToDoubleFunction scales) {
    List<LinkState> links = new ArrayList<>();
    for (int row = element.constraints().size(); row < conditions; row++) {
      double assumed = point[rows.get(row).coordinate];
      links.add(
          new LinkState(
              subject(row),
              element,
              assumed,
              assumed + values.constraints()[row],
              0,
              Double.NaN,
              scales.applyAsDouble(row)));
    }
    return links;
  }
}
