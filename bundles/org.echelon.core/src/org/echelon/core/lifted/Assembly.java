package org.echelon.core.lifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echelon.core.Element;
import org.echelon.core.Link;
import org.echelon.core.Quantity;
import org.echelon.core.internal.problem.CompiledProblem;
import org.echelon.core.internal.problem.Formulas;
import org.echelon.numerics.expression.Kernel;
import org.echelon.numerics.expression.Shape;

/** Compiles every node, and lays out the patterns of the lifted program. */
final class Assembly {
  private static final int MOST_TASKS = 32;
  private static final int NODES_IN_A_TASK = 256;

  final Numbering numbering;
  final Placed[] nodes;
  final List<List<Evaluator>> tasks = new ArrayList<>();
  final List<Element> exact = new ArrayList<>();
  final int[] rows;
  final int[] columns;

  /** For each slope of the nodes' objectives, its variable. */
  final int[] sloped;

  private final CompiledProblem problem;
  private final Host host;
  private final Traced[] traces;
  private final Map<Shape, Kernel> kernels = new HashMap<>();
  private final Kernel.Entries[] slopes;
  private final Kernel.Entries[] curvatures;
  private int slopeCount;
  private int entryCount;

  /** The sizes of the variables are asked for only when a node is differenced. */
  Assembly(CompiledProblem problem, Host host, Supplier<double[]> nominal) {
    this.problem = problem;
    this.host = host;
    numbering = new Numbering(problem);
    int count = problem.elements().size();
    nodes = new Placed[count];
    traces = new Traced[count];
    slopes = new Kernel.Entries[count];
    curvatures = new Kernel.Entries[count];
    int parts = Math.min(MOST_TASKS, 1 + count / NODES_IN_A_TASK);
    IntUnaryOperator first = part -> (int) ((long) part * count / parts);
    host.team().run(parts, part -> trace(first.applyAsInt(part), first.applyAsInt(part + 1)));
    Map<Element, List<Link>> links =
        Arrays.asList(traces).contains(null)
            ? problem.links().stream().collect(Collectors.groupingBy(Link::reader))
            : Map.of();
    for (int part = 0; part < parts; part++) {
      Map<Shape, List<Placed>> alike = new LinkedHashMap<>();
      for (Element node :
          problem.elements().subList(first.applyAsInt(part), first.applyAsInt(part + 1))) {
        if (traces[node.index()] == null) {
          tasks.add(List.of(estimated(node, links.getOrDefault(node, List.of()), nominal)));
        } else {
          alike
              .computeIfAbsent(compiled(node), shape -> new ArrayList<>())
              .add(nodes[node.index()]);
        }
      }
      tasks.add(batches(alike));
    }
    rows = new int[entryCount];
    columns = new int[entryCount];
    sloped = new int[slopeCount];
    host.team()
        .run(
            parts,
            part ->
                IntStream.range(first.applyAsInt(part), first.applyAsInt(part + 1))
                    .forEach(this::layOut));
  }

  private void trace(int from, int to) {
    Tracer tracer = new Tracer(problem, numbering.variableOfSymbol);
    for (Element node : problem.elements().subList(from, to)) {
      traces[node.index()] = host.isExact(node) ? tracer.trace(node, numbering.lifted(node)) : null;
    }
  }

  private Shape compiled(Element node) {
    Traced traced = traces[node.index()];
    Kernel kernel = kernels.computeIfAbsent(traced.shape(), Kernel::of);
    exact.add(node);
    place(
        numbering.place(
            node,
            traced.inputs(),
            traced.constants(),
            traced.auxiliaries(),
            slopeCount,
            entryCount),
        kernel.slopes(),
        kernel.curvatures());
    return traced.shape();
  }

  private Evaluator estimated(Element node, List<Link> links, Supplier<double[]> nominal) {
    List<Quantity> read =
        Stream.concat(node.variables().stream(), links.stream().map(Link::quantity)).toList();
    Set<Quantity> defined = new LinkedHashSet<>(numbering.lifted(node));
    Formulas formulas = new Formulas(problem, List.of(node), read, List.copyOf(defined), true);
    int[] inputs =
        Stream.concat(read.stream(), defined.stream())
            .mapToInt(each -> numbering.variableOfSymbol[problem.symbol(each)])
            .toArray();
    List<Kernel.Entries> patterns = Estimated.patterns(formulas);
    place(
        numbering.place(node, inputs, new double[0], List.of(), slopeCount, entryCount),
        patterns.get(0),
        patterns.get(1));
    return new Estimated(nodes[node.index()], formulas, host.analysis(formulas), nominal);
  }

  private void place(Placed node, Kernel.Entries first, Kernel.Entries second) {
    nodes[node.node()] = node;
    slopes[node.node()] = first;
    curvatures[node.node()] = second;
    int ofObjective = 0;
    while (ofObjective < first.rows().length && first.rows()[ofObjective] == 0) {
      ofObjective++;
    }
    slopeCount += ofObjective;
    entryCount =
        Math.addExact(entryCount, first.rows().length - ofObjective + second.rows().length);
  }

  private List<Evaluator> batches(Map<Shape, List<Placed>> alike) {
    List<Evaluator> batches = new ArrayList<>();
    alike.forEach(
        (shape, members) -> {
          Kernel kernel = kernels.get(shape);
          for (int from = 0; from < members.size(); from += Batch.MOST_NODES) {
            batches.add(
                new Batch(
                    kernel,
                    members
                        .subList(from, Math.min(members.size(), from + Batch.MOST_NODES))
                        .toArray(Placed[]::new)));
          }
        });
    return batches;
  }

  private void layOut(int e) {
    Placed node = nodes[e];
    int slope = node.firstSlope();
    int entry = node.firstEntry();
    int variables = numbering.variables();
    for (int k = 0; k < slopes[e].rows().length; k++) {
      int variable = node.inputs()[slopes[e].columns()[k]];
      if (slopes[e].rows()[k] == 0) {
        sloped[slope++] = variable;
      } else {
        rows[entry] = variables + node.rows()[slopes[e].rows()[k] - 1];
        columns[entry++] = variable;
      }
    }
    for (int k = 0; k < curvatures[e].rows().length; k++) {
      rows[entry] = node.inputs()[curvatures[e].rows()[k]];
      columns[entry++] = node.inputs()[curvatures[e].columns()[k]];
    }
  }
}
