package org.echelon.ui.editor.internal.properties;

import java.util.List;
import java.util.Optional;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Source;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.TableEditor;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;

/**
 * Edits a table's cells in place. A click, Enter or F2 opens one, and Tab goes on to the next. Each
 * row's data is its address.
 */
final class Cells {
  private final Table table;
  private final Editing editing;
  private final List<Entry> entries;
  private final TableEditor editor;
  private Optional<Open> open = Optional.empty();

  private record Open(TextInput input, int row, int column, int rows, String node) {}

  Cells(Table table, Editing editing, List<Entry> entries) {
    this.table = table;
    this.editing = editing;
    this.entries = entries;
    editor = new TableEditor(table);
    editor.grabHorizontal = true;
    table.addListener(SWT.MouseUp, this::clicked);
    table.addListener(SWT.KeyDown, this::keyDown);
  }

  /** Opens the first cell of the selected row that is typed in. */
  void editSelectedRow() {
    if (table.getSelectionCount() > 0) {
      step(table.getSelectionIndex() * entries.size() - 1, 1);
    }
  }

  /** Commits and closes the open cell. Returns false if its text is refused, and it stays. */
  boolean finish() {
    if (open.isPresent() && !open.get().input().commit()) {
      open.ifPresent(cell -> cell.input().text().setFocus());
      return false;
    }
    close();
    return true;
  }

  /** Closes the open cell, and drops its typing. */
  void cancel() {
    open.ifPresent(cell -> cell.input().revert());
    close();
  }

  /** Keeps the open cell up to date, or closes it if its row may now be another statement's. */
  void follow(Source source) {
    if (open.isPresent()) {
      Open cell = open.get();
      if (cell.rows() == table.getItemCount() && cell.node().equals(address(cell.row()).node())) {
        cell.input().show(source, address(cell.row()));
      } else {
        cancel();
      }
    }
  }

  private Address address(int row) {
    return (Address) table.getItem(row).getData();
  }

  private void clicked(Event event) {
    if (event.button != 1 || (event.stateMask & SWT.MODIFIER_MASK) != 0) {
      return;
    }
    TableItem item = table.getItem(new Point(event.x, event.y));
    for (int column = 0; item != null && column < entries.size(); column++) {
      if (item.getBounds(column).contains(event.x, event.y)) {
        edit(table.indexOf(item), column);
        return;
      }
    }
  }

  private void keyDown(Event event) {
    if (event.character == SWT.CR || event.keyCode == SWT.F2) {
      event.doit = false;
      editSelectedRow();
    } else if (event.character == SWT.SPACE && table.getSelectionCount() > 0) {
      event.doit = false;
      edit(table.getSelectionIndex(), 0);
    }
  }

  private void edit(int row, int column) {
    if (!finish() || row >= table.getItemCount()) {
      return;
    }
    table.setSelection(row);
    Entry entry = entries.get(column);
    if (!entry.words().isEmpty()) {
      choose(row, column);
      return;
    }
    TextInput input = new TextInput(table, SWT.NONE, editing, entry);
    input.show(editing.source(), address(row));
    Open cell = new Open(input, row, column, table.getItemCount(), address(row).node());
    open = Optional.of(cell);
    input.afterLeaving(() -> open.filter(cell::equals).ifPresent(same -> close()));
    input.text().addListener(SWT.Traverse, event -> traverse(cell, event));
    editor.setEditor(input.text(), table.getItem(row), column);
    input.text().selectAll();
    input.text().setFocus();
  }

  private void choose(int row, int column) {
    Entry entry = entries.get(column);
    Address address = address(row);
    Menu menu = new Menu(table);
    for (String word : entry.words()) {
      MenuItem item = new MenuItem(menu, SWT.PUSH);
      item.setText(word);
      item.addListener(SWT.Selection, event -> editing.apply(entry.write(address, word)));
    }
    // The choice arrives after the menu is hidden.
    menu.addListener(SWT.Hide, event -> table.getDisplay().asyncExec(menu::dispose));
    Rectangle bounds = table.getItem(row).getBounds(column);
    menu.setLocation(table.toDisplay(bounds.x, bounds.y + bounds.height));
    menu.setVisible(true);
  }

  private void traverse(Open cell, Event event) {
    int key = event.detail;
    boolean tab = key == SWT.TRAVERSE_TAB_NEXT || key == SWT.TRAVERSE_TAB_PREVIOUS;
    if (tab || key == SWT.TRAVERSE_RETURN || key == SWT.TRAVERSE_ESCAPE) {
      event.detail = SWT.TRAVERSE_NONE;
      event.doit = false;
      if (finish() && !table.isDisposed()) {
        table.setFocus();
        if (tab) {
          step(cell.row() * entries.size() + cell.column(), key == SWT.TRAVERSE_TAB_NEXT ? 1 : -1);
        }
      }
    }
  }

  /** Opens the nearest typed cell in a direction; cells are numbered along the rows. */
  private void step(int from, int direction) {
    int width = entries.size();
    for (int i = from + direction; i >= 0 && i < table.getItemCount() * width; i += direction) {
      if (entries.get(i % width).words().isEmpty()) {
        edit(i / width, i % width);
        return;
      }
    }
  }

  private void close() {
    Optional<Text> text = open.map(cell -> cell.input().text()).filter(each -> !each.isDisposed());
    open = Optional.empty();
    if (text.isPresent()) {
      editor.setEditor(null, null, 0);
      if (text.get().isFocusControl()) {
        table.setFocus();
      }
      // GTK may still be delivering one of its events.
      text.get().setVisible(false);
      table.getDisplay().asyncExec(text.get()::dispose);
    }
  }
}
