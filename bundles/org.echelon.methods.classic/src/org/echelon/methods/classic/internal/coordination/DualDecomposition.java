package org.echelon.methods.classic.internal.coordination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.echelon.core.Constraint;
import org.echelon.core.Option;
import org.echelon.core.Problem;
import org.echelon.core.algebra.Term;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;

/** Lasdon's method for separable problems (Azarm and Li 1986, section 2.6). */
public final class DualDecomposition implements Method {
  @Override
  public List<Option<?>> options() {
    return List.of(FeasibleSearch.STEP);
  }

  @Override
  public Optional<String> objection(Problem problem) {
    return Structure.objection(
        problem,
        0,
        structure ->
            structure.pieces.stream()
                .flatMap(
                    piece ->
                        shares(structure, piece).stream()
                            .filter(term -> structure.spans(term, 0))
                            .map(
                                term ->
                                    "Each function must be a sum of shares of one subproblem each, and "
                                        + piece.name()
                                        + " joins "
                                        + structure.witnesses(term, 0)
                                        + " in one term."))
                .findFirst());
  }

  @Override
  public Ending solve(Run run) {
    Structure structure = new Structure(run.problem(), 0);
    Sizes sizes = new Sizes(run);
    List<Piece> local = new ArrayList<>();
    List<Coupling> couplings = new ArrayList<>();
    ToIntFunction<Term> group = term -> Arrays.stream(structure.groups(term, 0)).max().orElse(0);
    for (Piece piece : structure.pieces) {
      if (structure.spans(piece.term(), 0)) {
        Constraint constraint = piece.constraint().orElseThrow();
        couplings.add(
            new Coupling(
                constraint.path(),
                constraint.isEquality(),
                sizes.of(constraint),
                shares(structure, piece).stream()
                    .collect(Collectors.groupingBy(group::applyAsInt))));
      } else {
        local.add(piece);
      }
    }
    List<Block> blocks =
        structure.blocks(
            structure.groupOfVariables(), local, piece -> group.applyAsInt(piece.term()));
    return new DualSearch(run, sizes, structure.algebra, blocks, couplings)
        .solve("steepest".equals(run.options().get(FeasibleSearch.STEP)), true);
  }

  private static List<Term> shares(Structure structure, Piece piece) {
    return structure.algebra.split(piece.term(), term -> structure.spans(term, 0));
  }
}
