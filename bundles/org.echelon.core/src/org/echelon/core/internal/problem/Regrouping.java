package org.echelon.core.internal.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echelon.model.flat.FlatText;
import org.echelon.model.resolved.ResolvedConstraint;
import org.echelon.model.resolved.ResolvedModel;
import org.echelon.model.resolved.ResolvedNode;
import org.echelon.model.resolved.ResolvedObjective;
import org.echelon.model.resolved.ResolvedQuantity;
import org.echelon.numerics.expression.Expr;
import org.echelon.numerics.partition.Hypergraph;
import org.echelon.numerics.partition.Partitioner;
import org.echelon.numerics.sparse.Ints;

/**
 * A problem of one node, shared out among subsystems with few links. Its quantities keep their
 * order and their paths.
 *
 * @param rows for each of its constraints, that constraint's index before
 */
record Regrouping(CompiledProblem problem, int[] rows) {
  static Regrouping of(CompiledProblem flat, int count) {
    ResolvedModel model = flat.model();
    int symbols = model.quantities().size();
    int firstTerm = symbols + model.constraints().size();
    List<ResolvedObjective> terms = terms(model);
    int[] parts = Partitioner.partition(hypergraph(flat, terms), count, false);
    ResolvedNode root = model.nodes().get(0);
    List<ResolvedNode> nodes = new ArrayList<>(List.of(root));
    IntStream.rangeClosed(1, count)
        .forEach(
            k ->
                nodes.add(
                    new ResolvedNode(0, "part" + k, "part" + k, "", List.of(), root.place())));
    List<ResolvedQuantity> quantities =
        IntStream.range(0, symbols)
            .mapToObj(s -> moved(model.quantities().get(s), 1 + parts[s]))
            .toList();
    List<ResolvedConstraint> constraints = new ArrayList<>();
    for (ResolvedConstraint each : model.constraints()) {
      constraints.add(
          new ResolvedConstraint(
              1 + parts[symbols + constraints.size()],
              each.path(),
              each.place(),
              each.left(),
              each.relation(),
              each.right()));
    }
    List<ResolvedObjective> objectives = new ArrayList<>();
    for (ResolvedObjective each : terms) {
      objectives.add(
          new ResolvedObjective(
              1 + parts[firstTerm + objectives.size()],
              each.place(),
              each.term(),
              each.maximize()));
    }
    return new Regrouping(
        new CompiledProblem(
            new ResolvedModel(nodes, quantities, constraints, objectives, List.of())),
        IntStream.range(0, constraints.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> parts[symbols + i]))
            .mapToInt(i -> i)
            .toArray());
  }

  private static List<ResolvedObjective> terms(ResolvedModel model) {
    return model.objectives().stream()
        .flatMap(
            each ->
                FlatText.terms(each.term()).stream()
                    .map(term -> new ResolvedObjective(0, each.place(), term, each.maximize())))
        .toList();
  }

  /** The vertices are the quantities, the constraints and the objective's terms. */
  private static Hypergraph hypergraph(CompiledProblem flat, List<ResolvedObjective> terms) {
    ResolvedModel model = flat.model();
    List<Expr> formulas = new ArrayList<>();
    model
        .quantities()
        .forEach(
            each ->
                formulas.add(
                    each instanceof ResolvedQuantity.Computed computed
                        ? computed.definition()
                        : new Expr.Constant(0)));
    flat.constraints().forEach(constraint -> formulas.add(flat.excess(constraint)));
    terms.forEach(each -> formulas.add(each.term()));
    List<Ints> nets = Stream.generate(Ints::new).limit(model.quantities().size()).toList();
    IntStream.range(0, nets.size()).forEach(symbol -> nets.get(symbol).add(symbol));
    for (int v = 0; v < formulas.size(); v++) {
      for (int symbol : formulas.get(v).symbols()) {
        if (symbol != v && flat.slotOfSymbol[symbol] >= 0) {
          nets.get(symbol).add(v);
        }
      }
    }
    return new Hypergraph(
        IntStream.range(0, formulas.size())
            .map(v -> v < nets.size() && flat.slotOfSymbol[v] < 0 ? 0 : 1)
            .toArray(),
        nets.stream().map(Ints::toArray).toList());
  }

  /** Params stay at the root, and so do unknowns, which are solved together. */
  private static ResolvedQuantity moved(ResolvedQuantity quantity, int node) {
    if (quantity instanceof ResolvedQuantity.Variable each) {
      return new ResolvedQuantity.Variable(
          node, each.path(), each.place(), each.lower(), each.upper(), each.start());
    }
    return quantity instanceof ResolvedQuantity.Computed each
        ? new ResolvedQuantity.Computed(
            node, each.path(), each.place(), each.definition(), each.guess())
        : quantity;
  }
}
