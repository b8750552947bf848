package org.echelon.model.edit;

/** A stretch of a text. */
public record Range(int offset, int length) {
  /** The offset after its last character. */
  public int end() {
    return offset + length;
  }
}
