package org.echelon.model.resolved;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.echelon.model.metamodel.Named;
import org.echelon.model.syntax.Spelling;

/** Finds the quantity that an unknown name was meant to be, anywhere in the model. */
final class Suggestions {
  /** Steps spent on a whole model, so that many mistakes in a large one cost linear time. */
  private static final long BUDGET = 5_000_000;

  /** What a wrong node in a path counts as: more than any misspelling. */
  private static final int WRONG_NODE = 4;

  private final List<Member> quantities;
  private long spent;

  Suggestions(List<Member> quantities) {
    this.quantities = quantities;
  }

  /** How to write, in a node, the quantity that is most like a reference. */
  Optional<String> nearest(Scope from, List<String> reference) {
    Member best = null;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < quantities.size() && spent < BUDGET; i++) {
      Member candidate = quantities.get(i);
      int distance = distance(reference, candidate);
      if (distance != Spelling.FAR && distance <= least >> Integer.SIZE) {
        // Spelling decides first, and then the way through the tree.
        long score = ((long) distance << Integer.SIZE) + remoteness(from, candidate.scope());
        if (score < least) {
          least = score;
          best = candidate;
        }
      }
    }
    return best == null ? Optional.empty() : shortestPath(from, best);
  }

  private int distance(List<String> reference, Member candidate) {
    spent++;
    int distance = Spelling.distance(reference.get(reference.size() - 1), name(candidate));
    if (distance == Spelling.FAR) {
      return distance;
    }
    Scope scope = candidate.scope();
    for (int i = reference.size() - 2; i >= 0; i--) {
      spent++;
      if (scope == null) {
        return distance + WRONG_NODE * (i + 1);
      }
      distance += Math.min(WRONG_NODE, Spelling.distance(reference.get(i), scope.name()));
      scope = scope.parent();
    }
    return distance;
  }

  /** Steps between two nodes. A step down, which needs a path, outweighs any steps up. */
  private int remoteness(Scope from, Scope to) {
    Scope reader = from;
    Scope owner = to;
    int steps = 0;
    while (reader.index() != owner.index()) {
      spent++;
      // A parent's index is below its children's, so the higher one is not the common ancestor.
      if (reader.index() > owner.index()) {
        reader = reader.parent();
        steps++;
      } else {
        owner = owner.parent();
        steps += Short.MAX_VALUE;
      }
    }
    return steps;
  }

  private Optional<String> shortestPath(Scope from, Member quantity) {
    Deque<String> path = new ArrayDeque<>(List.of(name(quantity)));
    Scope next = quantity.scope();
    while (!quantity.equals(from.quantity(List.copyOf(path)))) {
      if (next == null) {
        return Optional.empty();
      }
      spent += path.size();
      path.push(next.name());
      next = next.parent();
    }
    return Optional.of(String.join(".", path));
  }

  private static String name(Member quantity) {
    return ((Named) quantity.statement()).getName();
  }
}
