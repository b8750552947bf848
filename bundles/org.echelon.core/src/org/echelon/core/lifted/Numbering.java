package org.echelon.core.lifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.echelon.core.Element;
import org.echelon.core.Quantity;
import org.echelon.core.internal.problem.CompiledProblem;
import org.echelon.model.resolved.ResolvedQuantity;
import org.echelon.numerics.expression.Expr;

/**
 * The variables and constraints of a lifted program. The design and the problem's constraints come
 * first. Each computed quantity that crosses a boundary or lies in a cycle follows, as a variable
 * with an equality that defines it, and then each node's auxiliaries.
 */
final class Numbering {
  final int[] variableOfSymbol;
  final List<Expr> definitions = new ArrayList<>();
  private final CompiledProblem problem;
  private final Map<Element, List<Quantity>> lifted = new HashMap<>();
  private final int[] firstRows;

  Numbering(CompiledProblem problem) {
    this.problem = problem;
    variableOfSymbol = new int[problem.model().quantities().size()];
    Arrays.fill(variableOfSymbol, -1);
    problem
        .variables()
        .forEach(variable -> variableOfSymbol[problem.symbol(variable)] = variable.designIndex());
    if (problem.quantities().size() > problem.variables().size()) {
      problem.links().forEach(link -> lift(link.quantity()));
      problem.cycles().forEach(cycle -> cycle.forEach(this::lift));
      problem.quantities().stream()
          .filter(each -> problem.source(each) instanceof ResolvedQuantity.Implicit)
          .forEach(this::lift);
    }
    firstRows = new int[problem.elements().size() + 1];
    for (Element node : problem.elements()) {
      firstRows[node.index() + 1] = firstRows[node.index()] + node.constraints().size();
    }
  }

  int variables() {
    return problem.variables().size() + definitions.size();
  }

  List<Quantity> lifted(Element node) {
    return lifted.getOrDefault(node, List.of());
  }

  /** Numbers a node's auxiliaries, and says where its functions lie. */
  Placed place(
      Element node,
      int[] inputs,
      double[] constants,
      List<Expr> auxiliaries,
      int firstSlope,
      int firstEntry) {
    int first = variables();
    int toRow = problem.constraints().size() - problem.variables().size();
    definitions.addAll(auxiliaries);
    for (int j = 0; j < inputs.length; j++) {
      inputs[j] = inputs[j] < 0 ? first + ~inputs[j] : inputs[j];
    }
    int own = firstRows[node.index() + 1] - firstRows[node.index()];
    List<Quantity> defined = lifted(node);
    int[] rows = new int[own + defined.size() + auxiliaries.size()];
    for (int i = 0; i < rows.length; i++) {
      int k = i - own;
      rows[i] =
          k < 0
              ? firstRows[node.index()] + i
              : toRow
                  + (k < defined.size()
                      ? variableOfSymbol[problem.symbol(defined.get(k))]
                      : first + k - defined.size());
    }
    return new Placed(node.index(), inputs, constants, rows, firstSlope, firstEntry);
  }

  /** For each variable and then each constraint, its home's rank: nodes follow their subsystems. */
  int[] homes(Placed[] nodes, int size) {
    List<Element> elements = problem.elements();
    int[] parents = new int[nodes.length];
    Arrays.setAll(parents, e -> elements.get(e).parent().map(Element::index).orElse(0));
    int[] homes = new int[size];
    Arrays.fill(homes, -1);
    for (Placed node : nodes) {
      for (int variable : node.inputs()) {
        int a = node.node();
        int b = homes[variable] < 0 ? a : homes[variable];
        while (a != b) {
          int later = Math.max(a, b);
          b = Math.min(a, b);
          a = b == 0 ? 0 : parents[later];
        }
        homes[variable] = a;
      }
      for (int row : node.rows()) {
        homes[variables() + row] = node.node();
      }
    }
    for (int k = 0; k < size; k++) {
      homes[k] = nodes.length - 1 - Math.max(0, homes[k]);
    }
    return homes;
  }

  private void lift(Quantity quantity) {
    int symbol = problem.symbol(quantity);
    if (variableOfSymbol[symbol] < 0) {
      variableOfSymbol[symbol] = variables();
      definitions.add(new Expr.Symbol(symbol));
      lifted.computeIfAbsent(quantity.owner(), owner -> new ArrayList<>()).add(quantity);
    }
  }
}
