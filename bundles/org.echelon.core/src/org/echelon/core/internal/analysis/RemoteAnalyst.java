package org.echelon.core.internal.analysis;

import java.util.Optional;
import org.echelon.core.analysis.AnalysisException;
import org.echelon.core.analysis.Analyst;
import org.echelon.core.analysis.Reply;
import org.echelon.core.internal.remote.Courier;
import org.echelon.core.internal.remote.Work;

/** Stands in for an analyst that is on a worker. */
final class RemoteAnalyst implements Analyst {
  private final Bound bound;
  private final int index;
  private final Courier courier;
  private final Client client;
  private final String fingerprint;

  RemoteAnalyst(Bound bound, int index, Courier courier, Client client) throws AnalysisException {
    this.bound = bound;
    this.index = index;
    this.courier = courier;
    this.client = client;
    fingerprint = courier.ask(bound, new Work.Identify(index), String.class).answer();
  }

  @Override
  public Reply evaluate(double[] inputs) throws AnalysisException {
    return client.watch(
        bound.analysis().node(),
        () -> courier.ask(bound, new Work.Evaluate(index, fingerprint, inputs), Reply.class));
  }

  @Override
  public String fingerprint() {
    return fingerprint;
  }

  @Override
  public Optional<String> doubt(double[] inputs) {
    try {
      return Optional.of(courier.ask(bound, new Work.Doubt(index, inputs), String.class).answer())
          .filter(text -> !text.isEmpty());
    } catch (AnalysisException e) {
      return Optional.empty();
    }
  }
}
