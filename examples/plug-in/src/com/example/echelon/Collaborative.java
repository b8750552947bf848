package com.example.echelon;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echelon.core.Element;
import org.echelon.core.Link;
import org.echelon.core.Option;
import org.echelon.core.Problem;
import org.echelon.core.Quantity;
import org.echelon.core.Status;
import org.echelon.core.method.Analysis;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Objections;
import org.echelon.core.method.Penalty;
import org.echelon.core.method.Run;
import org.echelon.numerics.linear.MatrixSink;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;
import org.echelon.numerics.nlp.Differencing;
import org.echelon.numerics.nlp.Goal;
import org.echelon.numerics.nlp.Iterate;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Scaling;
import org.echelon.numerics.nlp.Slopes;
import org.echelon.numerics.nlp.Values;

/**
 * Collaborative optimization (Braun and Kroo 1997). The system sets a target for each linked
 * quantity, and each subsystem minimizes its discrepancy J from them under its own constraints. The
 * condition J = 0 has no multiplier, so the system pays a growing penalty on J instead.
 */
public final class Collaborative implements Method {
  private static final Option<Double> GROWTH =
      Option.real("growth")
          .above(1)
          .byDefault(5.0)
          .help("Multiplies the penalty on the discrepancies in each iteration.");

  @Override
  public List<Option<?>> options() {
    return List.of(GROWTH);
  }

  @Override
  public Optional<String> objection(Problem problem) {
    return Objections.toDecomposing(problem)
        .or(
            () ->
                problem.elements().stream()
                    .filter(node -> node.level() > 2)
                    .findFirst()
                    .map(node -> "It has two levels, and " + node.path() + " lies below them."))
        .or(
            () ->
                problem.links().stream()
                    .map(Link::quantity)
                    .filter(each -> each.owner().level() == 1 && !each.isVariable())
                    .findFirst()
                    .map(
                        each ->
                            "The system may hand down only variables, and "
                                + each.path()
                                + " is computed."));
  }

  @Override
  public Ending solve(Run run) {
    SystemLevel system = new SystemLevel(run);
    Iterate targets = new Iterate(system.start(system.inputs));
    Goal goal = new Goal(1e-9, 200, system.scaling(system.inputs), Goal.Observer.NONE);
    for (int iteration = 1; iteration <= run.maxIterations().orElse(16); iteration++) {
      targets =
          new Iterate(run.minimize(run.problem().root(), system, targets, goal).iterate().x());
      double objective = system.values(targets.x()).map(Values::objective).orElse(Double.NaN);
      run.report(iteration, system.design, objective, 0, Vectors.largest(system.discrepancies));
      if (run.confirms(Status.CONVERGED, system.design)) {
        return new Ending(Status.CONVERGED, system.design, "the subsystems meet their targets");
      }
      system.weight *= run.options().get(GROWTH);
    }
    return new Ending(
        Status.LIMIT, system.design, "that is the limit, and targets are still missed");
  }

  /** One subsystem. Its responses are the quantities that have targets. */
  private record Discipline(
      Element node, List<Quantity> inputs, List<Quantity> shared, Analysis analysis, double[] x) {}

  /** The system's own program, plus what each subsystem's optimum costs at the targets. */
  private static final class SystemLevel implements Nlp {
    final List<Quantity> inputs;
    final double[] design;
    final double[] discrepancies;
    double weight;
    private final Run run;
    private final double[] starts;
    private final double[] sizes;
    private final Nlp own;
    private final List<Discipline> disciplines;
    private final double[] costs;
    private final double[][] pulls;

    SystemLevel(Run run) {
      this.run = run;
      Element root = run.problem().root();
      design = run.start();
      starts = run.whole().responses(design);
      sizes = run.nominalSizes();
      List<Link> links = run.problem().links();
      inputs =
          Stream.concat(root.variables().stream(), links.stream().map(Link::quantity))
              .distinct()
              .toList();
      own = run.analysis(root, inputs, List.of()).program(List.of());
      disciplines =
          root.children().stream()
              .map(
                  node -> {
                    List<Quantity> shared =
                        links.stream()
                            .filter(
                                link -> link.reader() == node || link.quantity().owner() == node)
                            .map(Link::quantity)
                            .distinct()
                            .toList();
                    List<Quantity> free =
                        Stream.concat(
                                node.variables().stream(),
                                shared.stream().filter(each -> each.owner() != node))
                            .toList();
                    return new Discipline(
                        node, free, shared, run.analysis(node, free, shared), start(free));
                  })
              .toList();
      costs = new double[disciplines.size()];
      discrepancies = new double[costs.length];
      pulls = new double[costs.length][inputs.size()];
      double objective =
          Math.abs(run.whole().program(List.of()).values(design).orElseThrow().objective());
      weight = 100 * (objective > 0 ? objective : 1);
    }

    double[] start(List<Quantity> quantities) {
      return quantities.stream().mapToDouble(each -> starts[each.index()]).toArray();
    }

    Scaling scaling(List<Quantity> quantities) {
      Box box =
          new Box(
              quantities.stream().mapToDouble(Quantity::lower).toArray(),
              quantities.stream().mapToDouble(Quantity::upper).toArray());
      return new Scaling(
          box, quantities.stream().mapToDouble(each -> sizes[each.index()]).toArray());
    }

    @Override
    public Optional<Values> values(double[] targets) {
      adopt(run.problem().root(), inputs, targets);
      run.inParallel(
          IntStream.range(0, costs.length)
              .<Runnable>mapToObj(d -> () -> respond(d, targets))
              .toList());
      double cost = Arrays.stream(costs).sum();
      return own.values(targets)
          .filter(values -> Double.isFinite(cost))
          .map(
              values ->
                  new Values(values.objective() + cost, values.constraints(), values.sizes()));
    }

    @Override
    public Slopes slopes(double[] targets, Differencing differencing) {
      values(targets);
      Slopes slopes = own.slopes(targets, differencing);
      double[] gradient = slopes.objective().clone();
      Stream.of(pulls).forEach(pull -> Vectors.addTo(gradient, 1, pull));
      return new Slopes(gradient, slopes.constraints());
    }

    /** At a subsystem's optimum, J's derivative by a target is its partial one. */
    private void respond(int d, double[] targets) {
      Discipline each = disciplines.get(d);
      int[] places = each.shared().stream().mapToInt(inputs::indexOf).toArray();
      List<Penalty> discrepancy =
          IntStream.range(0, places.length)
              .mapToObj(
                  k ->
                      new Penalty(
                          k,
                          targets[places[k]],
                          0,
                          weight / Math.pow(sizes[each.shared().get(k).index()], 2)))
              .toList();
      Nlp program = each.analysis().program(discrepancy);
      double[] x =
          run.minimize(
                  each.node(),
                  program,
                  new Iterate(each.x()),
                  new Goal(1e-10, 100, scaling(each.inputs()), Goal.Observer.NONE))
              .iterate()
              .x();
      System.arraycopy(x, 0, each.x(), 0, x.length);
      adopt(each.node(), each.inputs(), x);
      costs[d] = program.values(x).map(Values::objective).orElse(Double.NaN);
      double[] responses = each.analysis().responses(x);
      discrepancies[d] =
          Math.sqrt(
              discrepancy.stream()
                      .mapToDouble(term -> 2 * term.at(responses[term.response()]))
                      .sum()
                  / weight);
      discrepancy.forEach(
          term -> pulls[d][places[term.response()]] = -term.slopeAt(responses[term.response()]));
    }

    private void adopt(Element node, List<Quantity> quantities, double[] x) {
      IntStream.range(0, node.variables().size())
          .forEach(j -> design[quantities.get(j).designIndex()] = x[j]);
    }

    @Override
    public Box box() {
      return own.box();
    }

    @Override
    public int constraints() {
      return own.constraints();
    }

    @Override
    public boolean isEquality(int constraint) {
      return own.isEquality(constraint);
    }

    @Override
    public boolean isExact() {
      return false;
    }

    @Override
    public void hessian(double[] x, double factor, double[] multipliers, MatrixSink sink) {
      throw new UnsupportedOperationException("the optimizer estimates it");
    }
  }
}
