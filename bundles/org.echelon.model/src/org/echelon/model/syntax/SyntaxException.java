package org.echelon.model.syntax;

/** Text that breaks the grammar. The message says what to write instead. */
public final class SyntaxException extends Exception {
  private static final long serialVersionUID = 1L;

  private final int offset;

  /** An error at a token. */
  public SyntaxException(Token token, String message) {
    super(message, null, false, false);
    this.offset = token.start();
  }

  /** Where in the text the error is. */
  public int offset() {
    return offset;
  }
}
