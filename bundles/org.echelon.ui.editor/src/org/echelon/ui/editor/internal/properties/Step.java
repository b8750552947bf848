package org.echelon.ui.editor.internal.properties;

import org.echelon.model.edit.Change;
import org.echelon.model.edit.Edit;
import org.echelon.model.edit.Refusal;
import org.echelon.model.edit.Source;

/** An edit that the forms put together from others. */
record Step(String label, Body body) implements Edit {
  /** The work of an edit. */
  interface Body {
    Change apply(Source source) throws Refusal;
  }

  @Override
  public Change apply(Source source) throws Refusal {
    return body.apply(source);
  }
}
