package org.echelon.ui.editor.internal.properties;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echelon.core.Option;
import org.echelon.core.internal.operators.Choice;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Source;
import org.echelon.model.metamodel.OperatorKind;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** A node's operators, each with a field for every option that its choice declares. */
final class OperatorsForm implements Form {
  private static final int COLUMN_WIDTH = 300;

  private final Editing editing;
  private final Composite content;
  private final List<Section> sections = new ArrayList<>();

  OperatorsForm(Composite parent, Editing editing, List<OperatorKind> kinds) {
    this.editing = editing;
    content = Widgets.scrolling(parent);
    GridLayoutFactory.fillDefaults().equalWidth(true).spacing(8, 0).applyTo(content);
    kinds.forEach(kind -> sections.add(new Section(kind)));
    content.addListener(SWT.Resize, event -> arrange());
  }

  Control control() {
    return content.getParent();
  }

  /** Shows the operators of a node, or of the node that holds a statement. */
  @Override
  public void show(Source source, Address address) {
    sections.forEach(section -> section.show(source, Address.ofNode(address.node())));
    Fields.align(sections.stream().flatMap(each -> Stream.of(each.head, each.options)).toList());
    Widgets.reflow(content);
  }

  /** The view may be a wide strip or a narrow column. */
  private void arrange() {
    int columns = content.getSize().x >= 2 * COLUMN_WIDTH ? Math.min(2, sections.size()) : 1;
    GridLayout layout = (GridLayout) content.getLayout();
    if (layout.numColumns != columns) {
      layout.numColumns = columns;
      Widgets.reflow(content);
    }
  }

  private final class Section implements Form {
    private final OperatorKind kind;
    private final OperatorEntries entries;
    private final Composite grid;
    private final Fields head;
    private final int headSize;
    private Fields options;
    private Optional<Choice> shown = Optional.empty();

    Section(OperatorKind kind) {
      this.kind = kind;
      entries = new OperatorEntries(kind);
      grid = new Composite(content, SWT.NONE);
      GridDataFactory.fillDefaults().grab(true, false).applyTo(grid);
      head = new Fields(grid, editing);
      if (kind == OperatorKind.TERMINATION) {
        Label title = new Label(grid, SWT.NONE);
        title.setText(Titles.noun(kind));
        GridDataFactory.swtDefaults().span(2, 1).applyTo(title);
      } else {
        head.add(entries.id());
      }
      grid.getChildren()[0].setFont(
          JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
      head.addFact("", entries::remark);
      headSize = grid.getChildren().length;
      options = new Fields(grid, editing);
    }

    @Override
    public void show(Source source, Address node) {
      Widgets.setShown(grid, kind != OperatorKind.METHOD || node.equals(Address.ROOT));
      Optional<Choice> choice = entries.choice(source, node);
      if (!choice.equals(shown)) {
        shown = choice;
        Arrays.stream(grid.getChildren()).skip(headSize).forEach(Control::dispose);
        options = new Fields(grid, editing);
        for (Option<?> option : choice.map(Choice::options).orElse(List.of())) {
          options
              .add(entries.option(option))
              .setToolTipText(option.help() + "\nIt takes " + option.domain() + ".");
        }
      }
      head.show(source, node);
      options.show(source, node);
    }
  }
}
