package org.echelon.core.internal.problem;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.echelon.numerics.expression.Expr;

/** One pass over a model's formulas, for the symbols that each reads and for any kink. */
final class Survey {
  /** Walking a shared part again is cheaper than remembering it, until a formula is this large. */
  private static final int SMALL = 500;

  private final Deque<Expr> pending = new ArrayDeque<>();
  private final boolean[] isFound;
  private final int[] found;
  private boolean hasKinks;

  Survey(int symbols) {
    isFound = new boolean[symbols];
    found = new int[symbols];
  }

  /** The symbols that a formula reads, in ascending order. */
  int[] symbols(Expr formula) {
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>(0));
    int count = 0;
    pending.push(formula);
    for (int steps = 0; !pending.isEmpty(); steps++) {
      Expr next = pending.pop();
      if (next instanceof Expr.Symbol symbol) {
        if (!isFound[symbol.index()]) {
          isFound[symbol.index()] = true;
          found[count++] = symbol.index();
        }
      } else if (!(next instanceof Expr.Constant) && (steps < SMALL || seen.add(next))) {
        hasKinks |= Kink.isCandidate(next);
        pushOperands(next);
      }
    }
    int[] symbols = Arrays.copyOf(found, count);
    Arrays.sort(symbols);
    for (int symbol : symbols) {
      isFound[symbol] = false;
    }
    return symbols;
  }

  /** Whether any formula so far had a {@code max}, a {@code min} or an {@code abs}. */
  boolean hasKinks() {
    return hasKinks;
  }

  private void pushOperands(Expr formula) {
    // The commonest operation would make a list just to be asked.
    if (formula instanceof Expr.Binary binary) {
      pending.push(binary.left());
      pending.push(binary.right());
    } else {
      for (Expr operand : formula.operands()) {
        pending.push(operand);
      }
    }
  }
}
