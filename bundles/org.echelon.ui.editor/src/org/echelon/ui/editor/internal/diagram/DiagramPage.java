package org.echelon.ui.editor.internal.diagram;

import org.echelon.diagrams.View;
import org.echelon.model.edit.Address;
import org.echelon.ui.editor.ModelSession;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorSite;

/** One graphical page of the editor. */
public final class DiagramPage {
  public DiagramPage(ModelSession session, View view, IEditorSite site) {}

  public Control createControl(Composite parent) {
    return new Composite(parent, SWT.NONE);
  }

  public void activate() {}

  public void deactivate() {}

  public void setFocus() {}

  public void reveal(Address address) {}

  public void dispose() {}
}
