package org.echelon.ui.editor.internal.diagram;

import org.echelon.diagrams.TextStyle;
import org.echelon.model.edit.Address;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.gef.Request;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.editpolicies.AbstractEditPolicy;
import org.eclipse.gef.requests.DirectEditRequest;
import org.eclipse.gef.tools.DirectEditManager;
import org.eclipse.jface.viewers.CellEditor;
import org.eclipse.jface.viewers.TextCellEditor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A text field over the name of a box. */
final class InPlaceRename extends DirectEditManager {
  private static final int MINIMUM_WIDTH = 110;

  /** Turns the typed name into an edit. */
  static final class Policy extends AbstractEditPolicy {
    private final Diagram diagram;

    Policy(Diagram diagram) {
      this.diagram = diagram;
    }

    @Override
    public Command getCommand(Request request) {
      if (!(request instanceof DirectEditRequest typed)) {
        return null;
      }
      Address address = ((BoxPart) getHost()).address();
      String name = (String) typed.getCellEditor().getValue();
      return new GestureCommand(() -> diagram.gestures().rename(address, name));
    }
  }

  private final Diagram diagram;
  private final String name;
  private final Runnable committer = this::commit;

  InPlaceRename(Diagram diagram, BoxPart part, String name) {
    super(part, TextCellEditor.class, editor -> place(editor.getControl(), part));
    this.diagram = diagram;
    this.name = name;
  }

  @Override
  protected CellEditor createCellEditorOn(Composite parent) {
    return new TextCellEditor(parent, SWT.BORDER);
  }

  @Override
  protected void initCellEditor() {
    getCellEditor().setValue(name);
    getCellEditor().getControl().setFont(diagram.brush().font(TextStyle.BODY));
    diagram.session().addCommitter(committer);
  }

  @Override
  public void showFeedback() {
    // The field has a border of its own, and needs none of GEF's shadow.
  }

  @Override
  protected void bringDown() {
    diagram.session().removeCommitter(committer);
    Control field = getCellEditor() == null ? null : getCellEditor().getControl();
    boolean focused = field != null && !field.isDisposed() && field.isFocusControl();
    super.bringDown();
    if (focused && !diagram.canvas().isDisposed()) {
      diagram.canvas().forceFocus();
    }
  }

  private static void place(Control field, BoxPart part) {
    Rectangle title = Brush.rectangle(part.box().title());
    part.getFigure().translateToAbsolute(title);
    var size = field.computeSize(SWT.DEFAULT, SWT.DEFAULT);
    int width = Math.max(MINIMUM_WIDTH, size.x + 12);
    field.setBounds(title.x - 6, title.getCenter().y - size.y / 2, width, size.y);
  }
}
