package org.echelon.ui.editor.internal.session;

import org.echelon.model.edit.Address;
import org.echelon.ui.editor.internal.diagram.DiagramPage;
import org.eclipse.swt.widgets.Composite;

/** A diagram as a page of the editor. */
public record HostedDiagram(DiagramPage diagram) implements EditorPage {
  @Override
  public void createControl(Composite parent) {
    diagram.createControl(parent);
  }

  @Override
  public void activate() {
    diagram.activate();
  }

  @Override
  public void deactivate() {
    diagram.deactivate();
  }

  @Override
  public void reveal(Address address) {
    diagram.reveal(address);
  }

  @Override
  public void setFocus() {
    diagram.setFocus();
  }

  @Override
  public void dispose() {
    diagram.dispose();
  }
}
