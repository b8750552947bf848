package org.echelon.methods.linear.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echelon.core.holding.HeldElement;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.nlp.Nudge;
import org.echelon.numerics.nlp.Slopes;

/**
 * Finds the assumed values that can be budgets. If more of a quantity harms every reader, as with a
 * mass, its owner need only stay below the assumed value. That keeps a convex problem convex, and
 * lets the cumulative constraint see the margin.
 *
 * <p>The signs are those of the slopes at the designs so far, so a budget may turn back into an
 * equality.
 */
final class Budgets {
  private static final int RISE = 1;
  private static final int FALL = 2;
  private static final int BOTH = RISE | FALL;

  /** For each quantity, which changes harm a reader. */
  private final int[] harms;

  Budgets(int quantities) {
    harms = new int[quantities];
  }

  /** Learns from the slopes at a design, and tells whether some match has changed its kind. */
  boolean learn(State centre) {
    List<State> states = centre.all();
    List<Optional<Slopes>> slopes =
        states.stream()
            .map(
                state ->
                    Nudge.slopes(
                        state.node().functions,
                        state.point(),
                        state.node().scaling().differencing(state.point(), false)))
            .toList();
    int[] before;
    do {
      before = harms.clone();
      for (int s = 0; s < states.size(); s++) {
        Subsystem node = states.get(s).node();
        slopes.get(s).ifPresent(found -> spread(node, found));
      }
    } while (!Arrays.equals(before, harms));
    return apply(states);
  }

  /** Turns every budget that is not used up into an equality, and tells whether there was one. */
  boolean tighten(State centre, double tolerance) {
    for (State state : centre.all()) {
      HeldElement functions = state.node().functions;
      for (int row = functions.element().constraints().size();
          row < functions.conditions();
          row++) {
        if (state.node().condition(row).at(state.values().constraints()) < -tolerance) {
          harms[functions.subject(row).index()] = BOTH;
        }
      }
    }
    return learn(centre);
  }

  private void spread(Subsystem node, Slopes slopes) {
    HeldElement functions = node.functions;
    for (int j = 0; j < slopes.objective().length; j++) {
      harm(node.quantity(j), RISE, slopes.objective()[j]);
    }
    int own = functions.element().constraints().size();
    for (int row = 0; row < functions.constraints(); row++) {
      int subject = row < own ? -1 : functions.subject(row).index();
      int harm = row >= own ? harms[subject] : functions.isEquality(row) ? BOTH : RISE;
      SparseVector gradient = slopes.constraints()[row];
      for (int k = 0; k < gradient.indices().length; k++) {
        if (node.quantity(gradient.indices()[k]) != subject) {
          harm(node.quantity(gradient.indices()[k]), harm, gradient.values()[k]);
        }
      }
    }
  }

  private void harm(int quantity, int harm, double slope) {
    if (slope != 0 && harm != 0) {
      harms[quantity] |= slope > 0 || harm == BOTH ? harm : BOTH - harm;
    }
  }

  private boolean apply(List<State> states) {
    boolean changed = false;
    for (State state : states) {
      HeldElement functions = state.node().functions;
      for (int row = functions.element().constraints().size();
          row < functions.conditions();
          row++) {
        int harm = harms[functions.subject(row).index()];
        changed |= state.node().setSense(row, harm == RISE ? 1 : harm == FALL ? -1 : 0);
      }
    }
    return changed;
  }
}
