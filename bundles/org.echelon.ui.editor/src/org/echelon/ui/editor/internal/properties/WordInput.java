package org.echelon.ui.editor.internal.properties;

import org.echelon.model.edit.Address;
import org.echelon.model.edit.Source;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** A list of an entry's words. Choosing one makes one edit. */
final class WordInput implements Form {
  private final Entry entry;
  private final Combo combo;
  private Address address = Address.ROOT;

  WordInput(Composite parent, Editing editing, Entry entry) {
    this.entry = entry;
    combo = new Combo(parent, SWT.READ_ONLY);
    Widgets.name(combo, entry.label());
    entry.words().forEach(word -> combo.add(word.isEmpty() ? entry.hint() : word));
    // Scrolling the form must not edit the model.
    combo.addListener(SWT.MouseWheel, event -> event.doit = false);
    combo.addListener(
        SWT.Selection,
        event -> {
          int index = combo.getSelectionIndex();
          if (index >= 0 && !editing.apply(entry.write(address, entry.words().get(index)))) {
            show(editing.source(), address);
          }
        });
  }

  Combo combo() {
    return combo;
  }

  @Override
  public void show(Source source, Address subject) {
    address = subject;
    int index = entry.words().indexOf(entry.read(source, subject));
    if (index < 0) {
      combo.deselectAll();
    } else if (index != combo.getSelectionIndex()) {
      combo.select(index);
    }
  }
}
