package org.echelon.ui.editor.internal.diagram;

import java.util.List;
import org.echelon.model.edit.Address;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;

/** The field that finds a node or a member by its name. */
final class Finder {
  private final Diagram diagram;
  private final MessageLine messages;
  private final Text field;
  private int index;

  Finder(Composite parent, Diagram diagram, MessageLine messages) {
    this.diagram = diagram;
    this.messages = messages;
    field = new Text(parent, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
    field.setMessage("Find by name");
    field.addModifyListener(event -> show(0));
    field.addListener(SWT.KeyDown, this::keyPressed);
  }

  Control control() {
    return field;
  }

  void open() {
    field.selectAll();
    field.setFocus();
  }

  private void keyPressed(Event event) {
    switch (event.keyCode) {
      case SWT.CR, SWT.KEYPAD_CR, SWT.ARROW_DOWN -> show(index + 1);
      case SWT.ARROW_UP -> show(index - 1);
      case SWT.ESC -> diagram.canvas().forceFocus();
      default -> {
        return;
      }
    }
    event.doit = false;
  }

  private void show(int wanted) {
    String text = field.getText().strip();
    List<Address> found = diagram.hierarchy().map(h -> h.find(text)).orElse(List.of());
    if (found.isEmpty()) {
      messages.hint(
          text.isEmpty() ? "Type a name, or a part of one." : "No name has “" + text + "”.");
      return;
    }
    index = Math.floorMod(wanted, found.size());
    Address match = found.get(index);
    diagram.session().select(List.of(match));
    diagram.reveal(match);
    String name = match.isUnnamed() || match.path().isEmpty() ? diagram.name(match) : match.path();
    messages.hint(
        name
            + ": "
            + (index + 1)
            + " of "
            + found.size()
            + ". Enter finds the next; Esc returns to the diagram.");
  }
}
