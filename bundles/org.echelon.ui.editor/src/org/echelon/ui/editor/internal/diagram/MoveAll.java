package org.echelon.ui.editor.internal.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Change;
import org.echelon.model.edit.Edit;
import org.echelon.model.edit.Edits;
import org.echelon.model.edit.Refusal;
import org.echelon.model.edit.Source;

/** Moves several elements as one edit, or none of them. */
record MoveAll(List<Address> addresses, Address node) implements Edit {
  @Override
  public String label() {
    return "Move";
  }

  @Override
  public Change apply(Source source) throws Refusal {
    // Taking an unnamed statement away renumbers those after it, so the last goes first.
    List<Address> ordered = new ArrayList<>(addresses);
    ordered.sort(
        Comparator.comparingInt(
            a -> a.isUnnamed() ? -Integer.parseInt(a.member().substring(1)) : 1));
    Change change = new Change(source, Optional.empty());
    for (Address address : ordered) {
      change = Edits.move(address, node.node()).apply(change.source());
    }
    return change;
  }
}
