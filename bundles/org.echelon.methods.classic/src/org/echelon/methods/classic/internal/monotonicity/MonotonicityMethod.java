package org.echelon.methods.classic.internal.monotonicity;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.echelon.core.Findings;
import org.echelon.core.Option;
import org.echelon.core.Problem;
import org.echelon.core.Status;
import org.echelon.core.algebra.Algebra;
import org.echelon.core.algebra.Monotonicity;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;
import org.echelon.methods.classic.internal.coordination.FeasibleSearch;
import org.echelon.methods.classic.internal.coordination.SecondLevel;
import org.echelon.methods.classic.internal.coordination.Sizes;
import org.echelon.numerics.nlp.Nlp;
import org.echelon.numerics.nlp.Slopes;

/** Azarm and Li's monotonicity-based decomposition (1986, section 3). */
public final class MonotonicityMethod implements Method {
  private static final Option<Boolean> LOCAL =
      Option.flag("local-analysis")
          .byDefault(true)
          .help(
              "Where a sign is not proved over the ranges, takes it at the current design, and verifies the result.");

  @Override
  public List<Option<?>> options() {
    return List.of(LOCAL);
  }

  @Override
  public Optional<String> objection(Problem problem) {
    boolean bounded =
        Selection.candidates(problem)
            .mapToObj(problem.variables()::get)
            .anyMatch(
                each ->
                    !problem.constraints().isEmpty()
                        || Double.isFinite(each.lower())
                        || Double.isFinite(each.upper()));
    return bounded
        ? SecondLevel.objection(problem)
        : Optional.of(
            "No constraint or range could bound a local variable, so none can be eliminated.");
  }

  @Override
  public Ending solve(Run run) {
    Algebra algebra = new Algebra(run.problem());
    Monotonicity table = new Monotonicity(algebra);
    Sizes sizes = new Sizes(run);
    FeasibleSearch search = new FeasibleSearch(run, sizes);
    BitSet barred = new BitSet();
    Slopes atStart = slopes(run, run.start()).orElseThrow();
    while (true) {
      List<Elimination> eliminations = Selection.of(table, atStart, barred);
      List<Integer> doubtful =
          eliminations.stream().filter(each -> !each.proved()).map(Elimination::variable).toList();
      if (doubtful.isEmpty() || run.options().get(LOCAL)) {
        FirstLevel first = new FirstLevel(run, algebra, sizes, eliminations, run.start());
        Ending ending = first.solve(search);
        // The final check verifies a local analysis. Where that fails, a sign has changed on the
        // way.
        List<Integer> refuted =
            slopes(run, ending.design())
                .map(
                    atEnd ->
                        doubtful.stream()
                            .filter(j -> !Selection.agree(table, j, atStart, atEnd))
                            .toList())
                .orElse(List.of());
        if (doubtful.isEmpty()
            || ending.claim() == Status.LIMIT
            || ending.claim() == Status.CONVERGED) {
          run.reportFindings(Findings.of(first.remarks(ending.design())));
          return ending;
        }
        (refuted.isEmpty() ? doubtful : refuted).forEach(barred::set);
      } else {
        doubtful.forEach(barred::set);
      }
    }
  }

  private static Optional<Slopes> slopes(Run run, double[] design) {
    Nlp whole = run.whole().program(List.of());
    return whole
        .values(design)
        .map(values -> whole.slopes(design, run.scaling().differencing(design, false)));
  }
}
