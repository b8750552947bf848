package org.echelon.ui.workbench.internal;

import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.part.IPage;
import org.eclipse.ui.part.IPageBookViewPage;
import org.eclipse.ui.part.MessagePage;
import org.eclipse.ui.part.PageBook;
import org.eclipse.ui.part.PageBookView;
import org.eclipse.ui.views.properties.IPropertySheetPage;

/**
 * Hosts the forms of the model in front. The platform's view would bring a pin and a menu that mean
 * nothing here, and would follow views as well as editors.
 */
public final class PropertiesView extends PageBookView {
  public static final String ID = "org.echelon.ui.workbench.properties";

  @Override
  public void partBroughtToTop(IWorkbenchPart part) {
    partActivated(part);
  }

  @Override
  protected IPage createDefaultPage(PageBook book) {
    MessagePage page = new MessagePage();
    initPage(page);
    page.createControl(book);
    page.setMessage("No model is open.");
    return page;
  }

  @Override
  protected PageRec doCreatePage(IWorkbenchPart part) {
    IPropertySheetPage page = part.getAdapter(IPropertySheetPage.class);
    if (page == null) {
      return null;
    }
    if (page instanceof IPageBookViewPage sited) {
      initPage(sited);
    }
    page.createControl(getPageBook());
    return new PageRec(part, page);
  }

  @Override
  protected void doDestroyPage(IWorkbenchPart part, PageRec record) {
    record.page.dispose();
    record.dispose();
  }

  @Override
  protected IWorkbenchPart getBootstrapPart() {
    return getSite().getPage().getActiveEditor();
  }

  @Override
  protected boolean isImportant(IWorkbenchPart part) {
    return part instanceof IEditorPart;
  }
}
