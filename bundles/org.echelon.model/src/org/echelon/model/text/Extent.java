package org.echelon.model.text;

import java.util.List;

/**
 * Where a statement stands in a text, without the comments around it. A node's extent runs to its
 * closing brace.
 *
 * @param parts from left to right
 */
public record Extent(int start, int end, List<Part> parts) {
  /**
   * The offset in the text of the first part with a role, or the statement's if it has none. The
   * offsets in a formula's syntax count from here.
   */
  public int offset(Part.Role role) {
    for (Part part : parts) {
      if (part.role() == role) {
        return start + part.start();
      }
    }
    return start;
  }
}
