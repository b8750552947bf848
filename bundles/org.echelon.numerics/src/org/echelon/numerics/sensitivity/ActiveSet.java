package org.echelon.numerics.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Scaling;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;
import org.echelon.numerics.sqp.Projection;

/**
 * The constraints and bounds that hold an optimum back, with their multipliers. It is found from
 * the gradients alone, so it works after any optimizer.
 */
final class ActiveSet {
  /** A row with less slack than this, on its own scale, may get a multiplier. */
  private static final double NEAR = 1e-4;

  /** A row with less slack than this counts as active even without one. */
  private static final double TIGHT = 1e-8;

  /**
   * A constraint or a bound, divided by its scale.
   *
   * @param constraint its index, or -1 for a bound
   * @param gradient in all the variables, each measured in its size
   */
  record Row(int constraint, SparseVector gradient, double value, boolean equality, double scale) {}

  /** The active rows, those with a multiplier first. */
  final List<Row> rows = new ArrayList<>();

  /** For each of the rows, in the objective's units. */
  final List<Double> multipliers = new ArrayList<>();

  private final List<Row> independent = new ArrayList<>();
  private final List<double[]> dependences = new ArrayList<>();
  private final int free;
  private final double noise;
  private boolean sorted;

  private ActiveSet(int free, double noise) {
    this.free = free;
    this.noise = noise;
  }

  static Optional<ActiveSet> at(
      Nlp nlp, double[] x, int free, Scaling scaling, Values values, Slopes slopes) {
    double[] sizes = scaling.sizes(x, 0.1);
    List<Row> near = nearConstraints(nlp, sizes, values, slopes);
    for (int j = 0; j < free; j++) {
      for (int side = -1; side <= 1; side += 2) {
        double value = -scaling.box().room(j, x[j], side) / sizes[j];
        if (value > -NEAR) {
          near.add(new Row(-1, SparseVector.unit(j, side), value, false, sizes[j]));
        }
      }
    }
    ActiveSet set = new ActiveSet(free, nlp.isExact() ? 1e-11 : 1e-6);
    Projection projection = new Projection();
    double[] lengths = new double[near.size()];
    for (int r = 0; r < lengths.length; r++) {
      Row row = near.get(r);
      SparseVector normal = row.gradient.head(free);
      double length = Math.sqrt(Vectors.dot(normal.values(), normal.values()));
      lengths[r] = length > set.noise ? length : Double.POSITIVE_INFINITY;
      projection.add(
          normal.times(1 / lengths[r]),
          row.equality ? 0 : Math.min(0, row.value) / lengths[r],
          row.equality);
    }
    double[] gradient = Vectors.of(free, j -> slopes.objective()[j] * sizes[j]);
    double steepness = Math.max(Vectors.largest(gradient), Double.MIN_NORMAL);
    Optional<double[]> dual =
        projection.multipliers(Vectors.of(free, j -> gradient[j] / steepness), set.noise);
    if (dual.isEmpty()) {
      return Optional.empty();
    }
    for (int r = 0; r < lengths.length; r++) {
      if (dual.get()[r] != 0) {
        set.add(near.get(r), dual.get()[r] * steepness / lengths[r]);
      }
    }
    for (int r = 0; r < lengths.length; r++) {
      if (dual.get()[r] == 0 && (near.get(r).equality || near.get(r).value > -TIGHT)) {
        set.add(near.get(r), 0);
      }
    }
    return Optional.of(set);
  }

  private static List<Row> nearConstraints(Nlp nlp, double[] sizes, Values values, Slopes slopes) {
    List<Row> near = new ArrayList<>();
    for (int i = 0; i < nlp.constraints(); i++) {
      // A derivative by a held value may be undefined without harm to the others.
      SparseVector given = slopes.constraints()[i];
      SparseVector slope =
          new SparseVector(
              given.indices(),
              Arrays.stream(given.values()).map(d -> Double.isFinite(d) ? d : 0).toArray());
      double scale = Math.max(values.sizes()[i], slope.largest(sizes));
      double value = values.constraints()[i] / scale;
      if (scale > 0 && (nlp.isEquality(i) || value > -NEAR)) {
        int[] indices = slope.indices();
        double[] scaled =
            Vectors.of(indices.length, k -> slope.values()[k] * sizes[indices[k]] / scale);
        near.add(new Row(i, new SparseVector(indices, scaled), value, nlp.isEquality(i), scale));
      }
    }
    return near;
  }

  private void add(Row row, double multiplier) {
    rows.add(row);
    multipliers.add(multiplier);
  }

  /** The rows that stay active as the held values move, with dependent ones dropped. */
  List<Row> independent() {
    sort();
    return independent;
  }

  /** Each is a change of the rows' multipliers that keeps the optimum stationary. */
  List<double[]> dependences() {
    sort();
    return dependences;
  }

  private void sort() {
    RowBasis basis = new RowBasis(rows.size());
    for (int r = 0; r < rows.size() && !sorted; r++) {
      Row row = rows.get(r);
      double[] normal = new double[free];
      row.gradient.head(free).addTo(normal, 1);
      Optional<double[]> dependence = basis.offer(normal, Math.max(1e-9, noise));
      dependence.ifPresent(dependences::add);
      if (dependence.isEmpty() && (row.equality || multipliers.get(r) != 0)) {
        independent.add(row);
      }
    }
    sorted = true;
  }
}
