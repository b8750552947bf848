package org.echelon.methods.classic.internal.coordination;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echelon.core.Option;
import org.echelon.core.Problem;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;

/**
 * Wismer's feasible method (Azarm and Li 1986, section 2.1). A variable that another subproblem
 * reads is held at s. The gradient by s is the sum of the readers' multipliers times their slopes,
 * less the multiplier of x = s.
 */
public final class LagrangianFeasible implements Method {
  @Override
  public List<Option<?>> options() {
    return List.of(FeasibleSearch.STEP);
  }

  @Override
  public Optional<String> objection(Problem problem) {
    return Structure.objection(
        problem,
        1,
        structure -> {
          if (Arrays.stream(held(structure)).anyMatch(block -> block > 0)) {
            return Optional.empty();
          }
          return Optional.of(
              structure.pieces.stream()
                  .filter(piece -> structure.spans(piece.term(), 1))
                  .findFirst()
                  .map(
                      piece ->
                          "Every variable is an interconnection, as "
                              + structure.witnesses(piece.term(), 1)
                              + " are through "
                              + piece.name()
                              + ", so no subproblem is left.")
                  .orElse("No subsystem has a variable."));
        });
  }

  @Override
  public Ending solve(Run run) {
    Structure structure = new Structure(run.problem(), 1);
    return new HeldLevels(run, structure, held(structure))
        .solve("steepest".equals(run.options().get(FeasibleSearch.STEP)));
  }

  private static int[] held(Structure structure) {
    int[] blocks = structure.groupOfVariables();
    for (Piece piece : structure.pieces) {
      if (structure.spans(piece.term(), 1)) {
        int stating = structure.group(piece.term().owner());
        piece
            .term()
            .variables()
            .filter(j -> structure.group(j) != stating)
            .forEach(j -> blocks[j] = 0);
      }
    }
    return blocks;
  }
}
