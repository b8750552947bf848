package org.echelon.model.edit;

import java.util.Optional;

/**
 * The outcome of an edit.
 *
 * @param source the new text, already parsed and resolved
 * @param selection what the user will want to see next
 */
public record Change(Source source, Optional<Address> selection) {
  /** The whole new text. */
  public String text() {
    return source.text();
  }
}
