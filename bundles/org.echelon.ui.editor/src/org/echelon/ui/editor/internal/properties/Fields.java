package org.echelon.ui.editor.internal.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Source;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** Labelled fields, one below the other. */
final class Fields implements Form {
  private final Composite grid;
  private final Editing editing;
  private final List<Label> labels = new ArrayList<>();
  private final List<Form> rows = new ArrayList<>();

  /** Lays out an empty composite. */
  Fields(Composite grid, Editing editing) {
    this.grid = grid;
    this.editing = editing;
    // The gap between the columns holds the mark of an error.
    GridLayoutFactory.fillDefaults().numColumns(2).margins(8, 6).spacing(20, 4).applyTo(grid);
  }

  /** Adds a field, and returns its control. */
  Control add(Entry entry) {
    label(entry.label());
    if (!entry.words().isEmpty()) {
      WordInput input = new WordInput(grid, editing, entry);
      rows.add(input);
      return fill(input.combo());
    }
    TextInput input = new TextInput(grid, SWT.BORDER, editing, entry);
    rows.add(input);
    return fill(input.text());
  }

  /** Adds something that can only be read. It is left out where it is empty. */
  void addFact(String name, BiFunction<Source, Address, String> reader) {
    Label label = label(name);
    Label value = fill(new Label(grid, SWT.WRAP));
    rows.add(
        (source, address) -> {
          String text = reader.apply(source, address);
          Widgets.write(value, text);
          Widgets.setShown(label, !text.isEmpty());
          Widgets.setShown(value, !text.isEmpty());
        });
  }

  @Override
  public void show(Source source, Address address) {
    rows.forEach(row -> row.show(source, address));
  }

  /** Lines up the fields of several grids, by making all their labels equally wide. */
  static void align(List<Fields> all) {
    List<Label> labels = all.stream().flatMap(fields -> fields.labels.stream()).toList();
    int widest =
        labels.stream()
            .mapToInt(label -> label.computeSize(SWT.DEFAULT, SWT.DEFAULT).x)
            .max()
            .orElse(0);
    labels.forEach(label -> ((GridData) label.getLayoutData()).widthHint = widest);
  }

  private Label label(String text) {
    Label label = new Label(grid, SWT.NONE);
    Widgets.write(label, text);
    GridDataFactory.swtDefaults().applyTo(label);
    labels.add(label);
    return label;
  }

  private static <T extends Control> T fill(T control) {
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(80, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }
}
