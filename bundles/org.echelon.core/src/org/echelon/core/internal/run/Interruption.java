package org.echelon.core.internal.run;

import org.echelon.core.Status;

/** Unwinds a method that has been cancelled or is out of time. */
final class Interruption extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;

  Interruption(Status status, String reason) {
    super(reason, null, false, false);
    this.status = status;
  }

  Status status() {
    return status;
  }
}
