package org.echelon.methods.linear.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Nudge;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;
import org.echelon.numerics.sensitivity.RowBasis;

/**
 * What a node has to meet: its own constraints and matches, and the equalities that its children
 * hand up. An equality is dependent if the node's own variables cannot change it apart from the
 * others; it then falls to the parent.
 *
 * @param residuals the dependent equalities' linear representations
 */
record Conditions(
    List<Term> inequalities,
    List<Term> independent,
    List<Term> dependent,
    List<Representation> residuals) {
  static Conditions at(Subsystem node, double[] point, Values values) {
    List<Term> inequalities = new ArrayList<>();
    List<Term> equalities = new ArrayList<>();
    for (int i = 0; i < node.functions.conditions(); i++) {
      Term condition = node.condition(i);
      (condition.equality() ? equalities : inequalities).add(condition);
    }
    for (int c = 0; c < node.children.size(); c++) {
      for (Representation representation : node.children.get(c).memory.all()) {
        if (representation.kind() == Representation.Kind.RESIDUAL) {
          equalities.add(node.term(c, representation));
        }
      }
    }
    Optional<Slopes> slopes =
        equalities.isEmpty() || node.isRoot()
            ? Optional.empty()
            : Nudge.slopes(node.functions, point, node.scaling().differencing(point, false));
    if (slopes.isEmpty()) {
      return new Conditions(inequalities, equalities, List.of(), List.of());
    }
    Conditions conditions =
        new Conditions(inequalities, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    conditions.sort(node, point, equalities, values, slopes.get());
    return conditions;
  }

  private void sort(
      Subsystem node, double[] point, List<Term> equalities, Values values, Slopes slopes) {
    double[] sizes = node.scaling().sizes(point, 0.1);
    List<double[]> gradients = new ArrayList<>();
    RowBasis basis = new RowBasis(equalities.size());
    for (Term equality : equalities) {
      double[] gradient = equality.gradient(slopes);
      gradients.add(gradient);
      Optional<double[]> weights =
          basis.offer(
              Vectors.of(node.functions.free(), j -> gradient[j] * sizes[j]),
              node.functions.isExact() ? 1e-7 : 1e-5);
      (weights.isPresent() ? dependent : independent).add(equality);
      if (weights.isPresent()) {
        double total = Arrays.stream(weights.get()).map(Math::abs).sum();
        double value = 0;
        double[] sum = new double[point.length];
        for (int k = 0; k < gradients.size(); k++) {
          value += weights.get()[k] / total * equalities.get(k).at(values.constraints());
          Vectors.addTo(sum, weights.get()[k] / total, gradients.get(k));
        }
        residuals.add(
            Representation.through(
                Representation.Kind.RESIDUAL, value, node.held(point), node.held(sum)));
      }
    }
  }

  boolean hasEqualities() {
    return !independent.isEmpty() || !dependent.isEmpty();
  }
}
