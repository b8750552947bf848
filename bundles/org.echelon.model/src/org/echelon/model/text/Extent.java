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
    return offset(role, 0);
  }

  /** The same for the part that comes after so many others with its role. */
  public int offset(Part.Role role, int earlier) {
    int seen = 0;
    for (Part part : parts) {
      if (part.role() == role) {
        if (seen == earlier) {
          return start + part.start();
        }
        seen++;
      }
    }
    return start;
  }
}
