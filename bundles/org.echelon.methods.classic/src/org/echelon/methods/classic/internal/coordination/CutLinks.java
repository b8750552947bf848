package org.echelon.methods.classic.internal.coordination;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.echelon.core.Problem;
import org.echelon.core.algebra.Term;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;

/**
 * The dual methods that give each subproblem a copy of what it reads, and price the differences.
 */
public final class CutLinks {
  private CutLinks() {}

  /** Wismer's dual method (Azarm and Li 1986, section 2.2): each copy against the first. */
  public static final class ToOwner implements Method {
    @Override
    public Optional<String> objection(Problem problem) {
      return Structure.objection(problem, 1, structure -> Optional.empty());
    }

    @Override
    public Ending solve(Run run) {
      return CutLinks.solve(run, false);
    }
  }

  /** Kirsch's dual method (section 2.5): each copy against the one before it. */
  public static final class InChain implements Method {
    @Override
    public Optional<String> objection(Problem problem) {
      return Structure.objection(problem, 1, structure -> Optional.empty());
    }

    @Override
    public Ending solve(Run run) {
      return CutLinks.solve(run, true);
    }
  }

  private static Ending solve(Run run, boolean chained) {
    Structure structure = new Structure(run.problem(), 1);
    int[] owners = structure.groupOfVariables();
    // A subproblem in none of whose functions a variable stands gets no copy, even of its own.
    List<Block> blocks =
        structure.blocks(owners, structure.pieces, structure::home).stream()
            .map(
                block ->
                    new Block(
                        block.head(),
                        block.pieces().stream()
                            .flatMapToInt(piece -> piece.term().variables())
                            .distinct()
                            .sorted()
                            .toArray(),
                        new int[0],
                        block.pieces()))
            .toList();
    List<List<Integer>> holders =
        Stream.<List<Integer>>generate(ArrayList::new).limit(owners.length).toList();
    for (int b = 0; b < blocks.size(); b++) {
      for (int j : blocks.get(b).own()) {
        holders.get(j).add(!chained && owners[j] == b ? 0 : holders.get(j).size(), b);
      }
    }
    List<Coupling> couplings = new ArrayList<>();
    for (int j = 0; j < owners.length; j++) {
      for (int k = 1; k < holders.get(j).size(); k++) {
        Map<Integer, List<Term>> shares =
            Map.of(
                holders.get(j).get(chained ? k - 1 : 0),
                    List.of(structure.algebra.variable(j, false)),
                holders.get(j).get(k), List.of(structure.algebra.variable(j, true)));
        couplings.add(
            new Coupling(
                "the copies of " + run.problem().variables().get(j).path(),
                true,
                run.scaling().nominal()[j],
                shares));
      }
    }
    return new DualSearch(run, new Sizes(run), structure.algebra, blocks, couplings)
        .solve(false, false);
  }
}
