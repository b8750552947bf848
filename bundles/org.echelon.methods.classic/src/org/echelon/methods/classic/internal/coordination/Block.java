package org.echelon.methods.classic.internal.coordination;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.echelon.core.Constraint;
import org.echelon.core.Element;
import org.echelon.core.algebra.Algebra;
import org.echelon.core.algebra.Term;
import org.echelon.core.method.Analysis;
import org.echelon.core.method.Run;

/**
 * The functions of one subproblem. Variables are named by design index.
 *
 * @param head the node whose optimizer solves it
 * @param own the variables that it chooses
 * @param foreign the others that it reads
 */
record Block(Element head, int[] own, int[] foreign, List<Piece> pieces) {
  int[] inputs() {
    return IntStream.concat(Arrays.stream(own), Arrays.stream(foreign)).toArray();
  }

  List<Constraint> constraints() {
    return pieces.stream().flatMap(piece -> piece.constraint().stream()).toList();
  }

  Analysis analysis(Run run, Algebra algebra, List<List<Term>> responses) {
    List<Term> objective =
        pieces.stream().filter(piece -> piece.constraint().isEmpty()).map(Piece::term).toList();
    return algebra.analysis(run, inputs(), objective, constraints(), responses);
  }
}
