package org.echelon.ui.workbench.internal;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The window's layout: editors fill it. */
public final class Perspective implements IPerspectiveFactory {
  static final String ID = "org.echelon.ui.workbench.perspective";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.setEditorAreaVisible(true);
  }
}
