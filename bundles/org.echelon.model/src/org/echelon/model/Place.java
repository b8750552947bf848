package org.echelon.model;

/** A position in a user's file. Lines and columns count from 1; columns count code points. */
public record Place(String file, int line, int column) {
  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
