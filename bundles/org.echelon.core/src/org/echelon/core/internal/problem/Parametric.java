package org.echelon.core.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.echelon.core.Quantity;
import org.echelon.model.resolved.ResolvedConstraint;
import org.echelon.model.resolved.ResolvedModel;
import org.echelon.model.resolved.ResolvedQuantity;
import org.echelon.numerics.expression.Expr;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;

/**
 * A problem whose params can be differentiated. Each becomes its definition plus a new variable, a
 * <em>shift</em> of zero, so that the params that depend on it follow. A bound that depends on a
 * param becomes a constraint.
 */
public final class Parametric {
  private final CompiledProblem source;
  private final List<ResolvedQuantity> quantities;
  private final List<ResolvedConstraint> constraints;
  private final List<ResolvedQuantity.Parameter> parameters = new ArrayList<>();
  private final List<Quantity> kept = new ArrayList<>();
  private final List<Double> lower = new ArrayList<>();
  private final List<Double> upper = new ArrayList<>();
  private final boolean open;
  private final CompiledProblem problem;

  /**
   * Rewrites the smooth form of a problem.
   *
   * @param open whether a variable may follow a bound beyond where the present params put it
   */
  public Parametric(SmoothForm form, boolean open) {
    this.open = open;
    source = form.smooth();
    ResolvedModel model = source.model();
    quantities = new ArrayList<>(model.quantities());
    constraints = new ArrayList<>(model.constraints());
    for (int symbol = 0; symbol < model.quantities().size(); symbol++) {
      if (model.quantities().get(symbol) instanceof ResolvedQuantity.Parameter parameter) {
        shift(symbol, parameter);
      } else if (model.quantities().get(symbol) instanceof ResolvedQuantity.Variable variable) {
        Slot slot = source.slots.get(source.slotOfSymbol[symbol]);
        free(slot, variable, slot.designIndex() < form.original().variables().size());
      }
    }
    problem =
        new CompiledProblem(
            new ResolvedModel(
                model.nodes(), quantities, constraints, model.objectives(), List.of()),
            source.oracle());
  }

  private void shift(int symbol, ResolvedQuantity.Parameter parameter) {
    Expr shifted =
        new Expr.Sum(List.of(parameter.definition(), new Expr.Symbol(quantities.size())));
    quantities.set(symbol, computed(parameter, shifted));
    quantities.add(variable(parameter, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    parameters.add(parameter);
  }

  /** The range of a kink's variable holds only for the present params, so it is dropped. */
  private void free(Slot slot, ResolvedQuantity.Variable variable, boolean users) {
    boolean lowerMoves = variable.lower().symbols().length > 0 && Double.isFinite(slot.lower());
    boolean upperMoves = variable.upper().symbols().length > 0 && Double.isFinite(slot.upper());
    if (slot.lower() == slot.upper() && (lowerMoves || upperMoves)) {
      quantities.set(
          slot.symbol(), computed(variable, lowerMoves ? variable.lower() : variable.upper()));
      return;
    }
    double low = users && !(open && lowerMoves) ? slot.lower() : Double.NEGATIVE_INFINITY;
    double high = users && !(open && upperMoves) ? slot.upper() : Double.POSITIVE_INFINITY;
    quantities.set(slot.symbol(), variable(variable, low, high));
    kept.add(slot);
    lower.add(lowerMoves ? Double.NEGATIVE_INFINITY : low);
    upper.add(upperMoves ? Double.POSITIVE_INFINITY : high);
    if (lowerMoves) {
      require(variable, variable.lower(), new Expr.Symbol(slot.symbol()));
    }
    if (upperMoves) {
      require(variable, new Expr.Symbol(slot.symbol()), variable.upper());
    }
  }

  private void require(ResolvedQuantity at, Expr less, Expr more) {
    constraints.add(
        new ResolvedConstraint(
            at.node(),
            at.path(),
            at.place(),
            List.of(less),
            ResolvedConstraint.Relation.AT_MOST,
            List.of(more)));
  }

  private static ResolvedQuantity computed(ResolvedQuantity at, Expr definition) {
    return new ResolvedQuantity.Computed(
        at.node(), at.path(), at.place(), definition, OptionalDouble.empty());
  }

  private static ResolvedQuantity variable(ResolvedQuantity at, double low, double high) {
    return new ResolvedQuantity.Variable(
        at.node(), at.path(), at.place(), new Expr.Constant(low), new Expr.Constant(high), 0);
  }

  /** The rewritten problem. Its design is the {@link #variables}, then a shift for each param. */
  public CompiledProblem problem() {
    return problem;
  }

  /** The smooth form's variables, but for those that a param pins. */
  public List<Quantity> variables() {
    return Collections.unmodifiableList(kept);
  }

  /** The params, in the order of their shifts. */
  public List<ResolvedQuantity.Parameter> parameters() {
    return Collections.unmodifiableList(parameters);
  }

  /** The bounds that have not become constraints. */
  public Box bounds() {
    int size = problem.variables().size();
    return new Box(
        Vectors.of(size, j -> j < kept.size() ? lower.get(j) : Double.NEGATIVE_INFINITY),
        Vectors.of(size, j -> j < kept.size() ? upper.get(j) : Double.POSITIVE_INFINITY));
  }
}
