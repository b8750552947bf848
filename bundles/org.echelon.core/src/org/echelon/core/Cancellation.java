package org.echelon.core;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Lets any thread stop a run, which then returns its best design so far. */
public final class Cancellation {
  private final AtomicBoolean requested = new AtomicBoolean();

  private final Optional<Cancellation> parent;

  /** One that has not been requested. */
  public Cancellation() {
    parent = Optional.empty();
  }

  /** One for a part of some work, which also stops when the whole is asked to. */
  public Cancellation(Cancellation whole) {
    parent = Optional.of(whole);
  }

  /** Asks the run to stop at its next evaluation. */
  public void request() {
    requested.set(true);
  }

  /** Whether the run has been asked to stop. */
  public boolean isRequested() {
    return requested.get() || parent.isPresent() && parent.get().isRequested();
  }
}
