package org.echelon.model.edit;

/** An edit that cannot be made. The message is a sentence for the user. */
public final class Refusal extends Exception {
  private static final long serialVersionUID = 1L;

  /** A refusal with its reason. */
  public Refusal(String reason) {
    super(reason, null, false, false);
  }
}
