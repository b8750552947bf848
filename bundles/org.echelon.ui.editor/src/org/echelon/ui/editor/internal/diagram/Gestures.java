package org.echelon.ui.editor.internal.diagram;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.echelon.diagrams.Hierarchy;
import org.echelon.diagrams.Node;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Edit;
import org.echelon.model.edit.Edits;
import org.echelon.model.edit.Kind;
import org.echelon.model.edit.Refusal;
import org.echelon.ui.editor.Icons;
import org.echelon.ui.editor.ModelSession;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;

/** What a user can do to the model from a diagram. Each gesture is one edit, or a refusal. */
final class Gestures {
  private static final int LISTED_BREAKS = 12;

  private final Diagram diagram;
  private final ModelSession session;
  private final MessageLine messages;

  Gestures(Diagram diagram, MessageLine messages) {
    this.diagram = diagram;
    this.session = diagram.session();
    this.messages = messages;
  }

  /** Adds an element, and offers to name it. */
  void add(Kind kind, Address node) {
    if (apply(Edits.add(node.node(), kind)) && session.selection().size() == 1) {
      Address added = session.selection().get(0);
      if (!added.isUnnamed()) {
        // The tool is still at work, and would take the focus back.
        diagram.later(
            () -> {
              if (session.selection().contains(added) && diagram.part(added).isPresent()) {
                rename(added);
              }
            });
      }
    }
  }

  /** Asks for a new name: in place, or in a dialog if this view has no box for the element. */
  void rename(Address address) {
    diagram.reveal(address);
    String name = address.isUnnamed() ? "" : diagram.name(address);
    Optional<BoxPart> part = diagram.part(address);
    if (part.isPresent()) {
      new InPlaceRename(diagram, part.get(), name).show();
      return;
    }
    InputDialog dialog = new InputDialog(shell(), "Rename", "New name:", name, null);
    if (dialog.open() == Window.OK) {
      rename(address, dialog.getValue());
    }
  }

  void rename(Address address, String name) {
    if (!name.strip().equals(diagram.name(address))) {
      apply(Edits.rename(address, name.strip()));
    }
  }

  void move(List<Address> addresses, Address node) {
    List<Address> moved = outermost(addresses);
    apply(moved.size() == 1 ? Edits.move(moved.get(0), node.node()) : new MoveAll(moved, node));
  }

  /** Asks which node is to take these elements. */
  void move(List<Address> addresses) {
    Map<String, Address> choices = new LinkedHashMap<>();
    for (Node node : nodes()) {
      Address to = node.address();
      if (addresses.stream().noneMatch(a -> a.contains(to) || a.owner().equals(to))) {
        choices.put(to.equals(Address.ROOT) ? node + " (the system)" : node.toString(), to);
      }
    }
    if (choices.isEmpty()) {
      messages.warn("There is no other node to move this to.");
    } else {
      pick("Move", "Move to which node?", choices).ifPresent(node -> move(addresses, node));
    }
  }

  /** Makes a node read a quantity: this one, or one that the user picks from this node. */
  void connect(Address from, Address reader) {
    if (!from.isNode()) {
      apply(Edits.use(from, reader.node()));
      return;
    }
    boolean folded = diagram.display().collapsed().contains(from);
    use(
        reader,
        node -> folded ? from.contains(node) : from.equals(node),
        diagram.name(from) + " has no quantity to read. Give it a variable first.");
  }

  /** Makes a node read a quantity that the user picks from all the other nodes. */
  void use(Address reader) {
    use(reader, node -> !node.equals(reader), "No other node has a quantity to read.");
  }

  /** Deletes, after asking if that would break anything. */
  void delete(List<Address> addresses) {
    List<Address> doomed = outermost(addresses);
    if (confirm("Delete", doomed) && apply(Edits.delete(doomed))) {
      session.select(List.of(doomed.get(0).owner()));
    }
  }

  void cut(List<Address> addresses) {
    List<Address> doomed = outermost(addresses);
    String text = Edits.copy(session.source(), doomed);
    if (confirm("Cut", doomed) && apply(Edits.delete(doomed))) {
      toClipboard(text);
    }
  }

  void copy(List<Address> addresses) {
    toClipboard(Edits.copy(session.source(), outermost(addresses)));
  }

  void paste(Address node) {
    Clipboard clipboard = new Clipboard(shell().getDisplay());
    Object contents = clipboard.getContents(TextTransfer.getInstance());
    clipboard.dispose();
    if (contents instanceof String text && !text.isBlank()) {
      apply(Edits.paste(node.node(), text));
    } else {
      messages.warn("The clipboard holds no statements.");
    }
  }

  private void use(Address reader, Predicate<Address> owners, String ifNone) {
    Map<String, Address> choices = new LinkedHashMap<>();
    nodes().stream()
        .filter(node -> owners.test(node.address()))
        .flatMap(node -> node.members().stream())
        .filter(member -> member.kind().isQuantity())
        .forEach(member -> choices.put(member.address().path(), member.address()));
    if (choices.isEmpty()) {
      messages.warn(ifNone);
    } else {
      pick("Use a Quantity", "Which quantity is " + diagram.name(reader) + " to read?", choices)
          .ifPresent(quantity -> apply(Edits.use(quantity, reader.node())));
    }
  }

  private boolean apply(Edit edit) {
    try {
      session.apply(edit);
      return true;
    } catch (Refusal refusal) {
      messages.warn(refusal.getMessage());
      return false;
    }
  }

  private boolean confirm(String verb, List<Address> doomed) {
    List<String> breaks = Edits.breaks(session.source(), doomed);
    if (breaks.isEmpty()) {
      return true;
    }
    String what = doomed.size() == 1 ? diagram.name(doomed.get(0)) : "these elements";
    StringBuilder text = new StringBuilder("Removing " + what + " will break:\n");
    breaks.stream().limit(LISTED_BREAKS).forEach(line -> text.append("\n• ").append(line));
    if (breaks.size() > LISTED_BREAKS) {
      text.append("\n… and ").append(breaks.size() - LISTED_BREAKS).append(" more");
    }
    String message = LegacyActionTools.escapeMnemonics(text.toString());
    return MessageDialog.open(
            MessageDialog.WARNING, shell(), verb, message, SWT.NONE, verb, "Cancel")
        == 0;
  }

  private Optional<Address> pick(String title, String question, Map<String, Address> choices) {
    LabelProvider labels =
        new LabelProvider() {
          @Override
          public Image getImage(Object label) {
            return icon(choices.get(label)).image();
          }
        };
    ElementListSelectionDialog dialog = new ElementListSelectionDialog(shell(), labels);
    dialog.setTitle(title);
    dialog.setMessage(question);
    dialog.setElements(choices.keySet().toArray());
    dialog.setHelpAvailable(false);
    dialog.setSize(50, 12);
    return dialog.open() == Window.OK
        ? Optional.ofNullable(choices.get(dialog.getFirstResult()))
        : Optional.empty();
  }

  private Icons icon(Address address) {
    return diagram
        .hierarchy()
        .flatMap(hierarchy -> hierarchy.member(address))
        .map(member -> Icons.valueOf(member.kind().name()))
        .orElse(Icons.SUBSYSTEM);
  }

  private void toClipboard(String text) {
    if (!text.isEmpty()) {
      Clipboard clipboard = new Clipboard(shell().getDisplay());
      clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
      clipboard.dispose();
    }
  }

  private List<Node> nodes() {
    return diagram.hierarchy().map(Hierarchy::nodes).orElse(List.of());
  }

  private Shell shell() {
    return diagram.canvas().getShell();
  }

  /** Leaves out what goes along with its node anyway. */
  private static List<Address> outermost(List<Address> addresses) {
    return addresses.stream()
        .filter(inner -> addresses.stream().noneMatch(a -> !a.equals(inner) && a.contains(inner)))
        .toList();
  }
}
