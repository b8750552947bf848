package org.echelon.core;

import java.util.concurrent.atomic.AtomicBoolean;

/** Lets any thread stop a run, which then returns its best design so far. */
public final class Cancellation {
  private final AtomicBoolean requested = new AtomicBoolean();

  /** Asks the run to stop at its next evaluation. */
  public void request() {
    requested.set(true);
  }

  /** Whether the run has been asked to stop. */
  public boolean isRequested() {
    return requested.get();
  }
}
