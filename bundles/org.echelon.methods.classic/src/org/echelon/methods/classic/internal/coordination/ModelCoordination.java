package org.echelon.methods.classic.internal.coordination;

import java.util.Optional;
import org.echelon.core.Problem;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;

/** Kirsch's feasible method (Azarm and Li 1986, section 2.4). */
public final class ModelCoordination implements Method {
  @Override
  public Optional<String> objection(Problem problem) {
    return Structure.objection(
        problem,
        1,
        structure ->
            structure.pieces.stream()
                .filter(piece -> structure.spans(piece.term(), 1))
                .findFirst()
                .map(
                    piece ->
                        "Its subproblems may share only the system's variables, and "
                            + piece.name()
                            + " joins "
                            + structure.witnesses(piece.term(), 1)
                            + "."));
  }

  @Override
  public Ending solve(Run run) {
    Structure structure = new Structure(run.problem(), 1);
    return new HeldLevels(run, structure, structure.groupOfVariables()).solve(false);
  }
}
