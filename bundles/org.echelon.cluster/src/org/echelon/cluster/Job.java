package org.echelon.cluster;

import java.nio.ByteBuffer;
import java.util.UUID;
import org.apache.ignite.Ignite;
import org.apache.ignite.compute.ComputeJob;
import org.apache.ignite.compute.ComputeJobFailoverException;
import org.apache.ignite.resources.IgniteInstanceResource;
import org.echelon.core.Cancellation;

/** A task on its way to a worker. */
final class Job implements ComputeJob {
  private static final long serialVersionUID = 1;

  private final UUID coordinator;
  private final UUID run;
  private final byte[] work;

  @IgniteInstanceResource private transient Ignite ignite;
  private transient Cancellation cancellation;

  Job(UUID coordinator, UUID run, byte[] work) {
    this.coordinator = coordinator;
    this.run = run;
    this.work = work.clone();
  }

  /** The seconds that it took, and then the answer. */
  @Override
  public byte[] execute() {
    Workshops workshops = Workshops.of(ignite);
    long start = System.nanoTime();
    byte[] answer = workshops.open(coordinator, run).perform(work, cancellation());
    if (cancellation().isRequested()) {
      // If the worker is leaving, another takes over. If the run is, nobody hears this.
      throw new ComputeJobFailoverException("cancelled");
    }
    return ByteBuffer.allocate(Double.BYTES + answer.length)
        .putDouble(1e-9 * (System.nanoTime() - start))
        .put(answer)
        .array();
  }

  @Override
  public void cancel() {
    cancellation().request();
  }

  private synchronized Cancellation cancellation() {
    cancellation = cancellation != null ? cancellation : new Cancellation();
    return cancellation;
  }
}
