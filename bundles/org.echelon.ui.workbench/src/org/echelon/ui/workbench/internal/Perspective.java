package org.echelon.ui.workbench.internal;

import org.echelon.ui.workbench.internal.solve.ResultView;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;

/** The window's two layouts: the welcome page alone, and a model among its views. */
public final class Perspective {
  static final String START = "org.echelon.ui.workbench.start";
  static final String MODELLING = "org.echelon.ui.workbench.modelling";

  private Perspective() {}

  static void show(IWorkbenchWindow window, String id) {
    IWorkbenchPage page = window.getActivePage();
    if (!page.getPerspective().getId().equals(id)) {
      page.setPerspective(window.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(id));
    }
  }

  /** Editors fill the window. */
  public static final class Start implements IPerspectiveFactory {
    @Override
    public void createInitialLayout(IPageLayout layout) {
      layout.setEditorAreaVisible(true);
    }
  }

  /** The outline is left of the editor, forms and problems below it, and a result on its right. */
  public static final class Modelling implements IPerspectiveFactory {
    @Override
    public void createInitialLayout(IPageLayout layout) {
      String editors = layout.getEditorArea();
      layout
          .createFolder("outline", IPageLayout.LEFT, 0.14f, editors)
          .addView(IPageLayout.ID_OUTLINE);
      layout.createFolder("forms", IPageLayout.BOTTOM, 0.68f, editors).addView(PropertiesView.ID);
      layout.createFolder("problems", IPageLayout.RIGHT, 0.6f, "forms").addView(ProblemsView.ID);
      // It takes room from the diagram only once there is a result.
      layout
          .createPlaceholderFolder("result", IPageLayout.RIGHT, 0.68f, editors)
          .addPlaceholder(ResultView.ID);
    }
  }
}
