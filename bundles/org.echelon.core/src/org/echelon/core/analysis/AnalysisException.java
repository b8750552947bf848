package org.echelon.core.analysis;

/** An evaluation has failed. The optimizer steps back, and shows the message if it cannot go on. */
public final class AnalysisException extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean lasting;

  /** A failure at these inputs. */
  public AnalysisException(String message) {
    this(message, false);
  }

  /**
   * A failure.
   *
   * @param lasting whether other inputs would fail too
   */
  public AnalysisException(String message, boolean lasting) {
    super(message);
    this.lasting = lasting;
  }

  /** Whether other inputs would fail too. */
  public boolean isLasting() {
    return lasting;
  }
}
