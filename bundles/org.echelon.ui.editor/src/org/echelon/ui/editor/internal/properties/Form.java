package org.echelon.ui.editor.internal.properties;

import org.echelon.model.edit.Address;
import org.echelon.model.edit.Source;

/** Widgets that show one element at a time. They outlive it, so that a rename keeps the focus. */
interface Form {
  /** Shows what the source says of an element. */
  void show(Source source, Address address);
}
