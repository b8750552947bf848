package org.echelon.methods.atc.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.echelon.core.Element;
import org.echelon.core.Link;
import org.echelon.core.Problem;
import org.echelon.core.Quantity;
import org.echelon.core.method.Run;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Outcome;

/**
 * A problem in target cascading's form (eq. 3). A link passes through a copy at each node between
 * its ends, so that only parents and children talk.
 */
final class Cascade {
  final List<Coupling> couplings = new ArrayList<>();
  final List<Subproblem> subproblems = new ArrayList<>();
  private final Run run;

  /** Everything that a sweep changes, the weights aside. */
  record Snapshot(
      List<Subproblem.State> states, double[] targets, double[] responses, double[] multipliers) {}

  Cascade(Run run) {
    this.run = run;
    Problem problem = run.problem();
    double[] start = run.whole().responses(run.start());
    double[] nominal = run.nominalSizes();
    List<List<Coupling>> attached = new ArrayList<>();
    List<Set<Quantity>> crossing = new ArrayList<>();
    for (int i = 0; i < problem.elements().size(); i++) {
      attached.add(new ArrayList<>());
      crossing.add(new HashSet<>());
    }
    for (Link link : problem.links()) {
      Quantity quantity = link.quantity();
      for (Element end : List.of(quantity.owner(), link.reader())) {
        for (Element e = end; !e.equals(link.home()); e = e.parent().orElseThrow()) {
          if (crossing.get(e.index()).add(quantity)) {
            Coupling coupling =
                new Coupling(quantity, e, start[quantity.index()], nominal[quantity.index()]);
            couplings.add(coupling);
            attached.get(e.index()).add(coupling);
            attached.get(e.parent().orElseThrow().index()).add(coupling);
          }
        }
      }
    }
    for (Element element : problem.elements()) {
      subproblems.add(new Subproblem(run, element, attached.get(element.index()), start, nominal));
    }
  }

  /** Solves, side by side, the elements of the odd levels (parity 1) or of the even ones. */
  void solveLevels(int parity, double tolerance) {
    List<Runnable> tasks = new ArrayList<>();
    for (Subproblem subproblem : subproblems) {
      if (subproblem.element().level() % 2 == parity) {
        tasks.add(() -> subproblem.solve(tolerance));
      }
    }
    run.inParallel(tasks);
  }

  /** Pulls the two sides of every coupling apart, by up to a third of its nominal size. */
  void shake(long seed) {
    Random random = new Random(seed);
    couplings.forEach(coupling -> coupling.displace((1 + random.nextDouble()) / 6));
  }

  /** Each variable as its owner has it. */
  double[] design() {
    double[] design = new double[run.problem().variables().size()];
    subproblems.forEach(subproblem -> subproblem.contribute(design));
    return design;
  }

  double objective() {
    double sum = 0;
    for (Subproblem subproblem : subproblems) {
      sum += subproblem.state().objective();
    }
    return sum;
  }

  /** The most that one quantity's size changes any element's own objective by. */
  double worth(boolean first) {
    return subproblems.stream().mapToDouble(subproblem -> subproblem.worth(first)).max().orElse(0);
  }

  double violation() {
    double worst = 0;
    for (Subproblem subproblem : subproblems) {
      worst = Math.max(worst, subproblem.state().violation());
    }
    return worst;
  }

  double inconsistency() {
    return widestGap().map(coupling -> Math.abs(coupling.gap()) / coupling.scale()).orElse(0.0);
  }

  Optional<Coupling> widestGap() {
    return couplings.stream().max(Comparator.comparingDouble(c -> Math.abs(c.gap()) / c.scale()));
  }

  List<Subproblem> endedWith(Outcome outcome) {
    return subproblems.stream().filter(s -> s.state().outcome() == outcome).toList();
  }

  Snapshot snapshot() {
    return new Snapshot(
        subproblems.stream().map(Subproblem::state).toList(),
        each(c -> c.target),
        each(c -> c.response),
        each(c -> c.multiplier));
  }

  void restore(Snapshot snapshot) {
    for (int i = 0; i < subproblems.size(); i++) {
      subproblems.get(i).restore(snapshot.states().get(i));
    }
    for (int k = 0; k < couplings.size(); k++) {
      couplings.get(k).target = snapshot.targets()[k];
      couplings.get(k).response = snapshot.responses()[k];
      couplings.get(k).multiplier = snapshot.multipliers()[k];
    }
  }

  double[] each(ToDoubleFunction<Coupling> number) {
    return Vectors.of(couplings.size(), k -> number.applyAsDouble(couplings.get(k)));
  }
}
