package org.echelon.methods.classic.internal.coordination;

import java.util.Optional;
import org.echelon.core.Constraint;
import org.echelon.core.algebra.Term;

/** A constraint, or else a term of the objective. */
record Piece(Term term, Optional<Constraint> constraint) {
  /** Its name in a message. */
  String name() {
    return constraint
        .map(each -> "constraint " + each.path())
        .orElse("an objective term of " + term.owner().label());
  }
}
