package org.echelon.core.internal.run;

import java.util.List;
import java.util.function.Consumer;
import org.echelon.core.Event;
import org.echelon.core.Problem;
import org.echelon.core.internal.analysis.Client;
import org.echelon.numerics.sparse.Team;

/** A run, as its analyses see it. */
record RunClient(Problem problem, Ledger ledger, Team team, Consumer<Event> listener)
    implements Client {
  @Override
  public void count(int node) {
    ledger.countEvaluations(List.of(problem.elements().get(node)), 1, 1);
  }

  @Override
  public boolean isStopping() {
    return ledger.isStopping();
  }

  @Override
  public void checkpoint() {
    ledger.checkpoint();
  }

  @Override
  public void tell(Event event) {
    listener.accept(event);
  }
}
