package org.echelon.ui.editor.internal.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Change;
import org.echelon.model.edit.Edit;
import org.echelon.model.edit.Edits;
import org.echelon.model.edit.Source;
import org.echelon.model.metamodel.Instance;
import org.echelon.ui.editor.Icons;
import org.echelon.ui.editor.internal.dialogs.Breakage;
import org.echelon.ui.editor.internal.dialogs.Picker;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;

/** The edits that need an answer from the user first. */
final class Questions {
  private Questions() {}

  /** Deletes statements; if that breaks others, it names them and asks first. */
  static void delete(Shell shell, Editing editing, List<Address> addresses) {
    List<String> broken = Edits.breaks(editing.source(), addresses);
    String what = addresses.size() == 1 ? "this row" : "these rows";
    if (Breakage.accepted(shell, "Remove", what, broken)) {
      editing.apply(Edits.delete(addresses));
    }
  }

  /** Asks for a node, and moves there a subsystem or some statements of one node. */
  static void move(Shell shell, Editing editing, List<Address> addresses) {
    Source source = editing.source();
    Address first = addresses.get(0);
    List<Picker.Choice> choices =
        targets(source, first).stream()
            .map(node -> new Picker.Choice(node, Titles.path(source, node), Icons.SUBSYSTEM))
            .toList();
    if (choices.isEmpty()) {
      MessageDialog.openInformation(shell, "Move", "There is no other node to move this to.");
    } else {
      Picker.ask(shell, "Move", "Move to which node?", choices)
          .ifPresent(target -> editing.apply(moveAll(addresses, target), first));
    }
  }

  /** One edit that moves statements of one node, which are given in the order of the file. */
  static Edit moveAll(List<Address> addresses, Address target) {
    return new Step(
        Edits.move(addresses.get(0), target.node()).label(),
        source -> {
          Change change = new Change(source, Optional.empty());
          int unnamedGone = 0;
          for (Address address : addresses) {
            // Each unnamed statement that leaves lowers the numbers of those after it.
            Address now = address.isUnnamed() ? lowered(address, unnamedGone++) : address;
            change = Edits.move(now, target.node()).apply(change.source());
          }
          return change;
        });
  }

  private static Address lowered(Address unnamed, int by) {
    return new Address(
        unnamed.node(), "#" + (Integer.parseInt(unnamed.member().substring(1)) - by));
  }

  private static List<Address> targets(Source source, Address moved) {
    List<Address> nodes = new ArrayList<>(List.of(Address.ROOT));
    for (int i = 0; i < nodes.size(); i++) {
      for (Address child : source.children(nodes.get(i).node())) {
        // A template is entered only where the statement already is.
        boolean foreign =
            source.find(child).orElse(null) instanceof Instance && !child.contains(moved);
        if (!foreign && !moved.contains(child)) {
          nodes.add(child);
        }
      }
    }
    nodes.remove(moved.owner());
    return nodes;
  }
}
