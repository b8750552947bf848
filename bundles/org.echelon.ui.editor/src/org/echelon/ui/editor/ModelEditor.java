package org.echelon.ui.editor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.echelon.model.Place;
import org.echelon.model.edit.Address;
import org.echelon.model.files.TextFile;
import org.echelon.ui.editor.internal.session.Draft;
import org.echelon.ui.editor.internal.session.Storage;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.MultiPageEditorPart;

/** Edits one model on four pages, which share a {@link ModelSession}. */
public final class ModelEditor extends MultiPageEditorPart {
  public static final String ID = "org.echelon.ui.editor";

  /** The pages, from left to right. */
  public enum Page {
    VENN,
    TREE,
    MATRIX,
    SOURCE
  }

  private ModelSession session;
  private Storage storage;

  /** Shows a model in its editor, or tells the user why not. */
  public static Optional<ModelEditor> open(IWorkbenchPage page, ModelInput input) {
    try {
      return page.openEditor(input, ID) instanceof ModelEditor editor
          ? Optional.of(editor)
          : Optional.empty();
    } catch (PartInitException e) {
      MessageDialog.openError(page.getWorkbenchWindow().getShell(), "Open Model", e.getMessage());
      return Optional.empty();
    }
  }

  @Override
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    super.init(site, input);
    setPartName(input.getName());
    Optional<Draft> draft = Recovery.claim(input());
    try {
      TextFile opened = Storage.read(input().file(), draft);
      session =
          new ModelSession(input().path(), opened.text(), site.getShell().getDisplay()::asyncExec);
      storage = new Storage(session, input().file(), opened, Recovery.drafts(), draft);
      storage.onChange(() -> firePropertyChange(PROP_DIRTY));
    } catch (IOException e) {
      throw new PartInitException(input.getToolTipText() + ": " + e.getMessage(), e);
    }
  }

  public ModelSession session() {
    return session;
  }

  /** It changes with Save As, which fires {@code PROP_INPUT}. */
  public ModelInput input() {
    return (ModelInput) getEditorInput();
  }

  public Page page() {
    return Page.values()[getActivePage()];
  }

  public void showPage(Page page) {
    setActivePage(page.ordinal());
  }

  /** Selects an element, and scrolls to it on the present page. */
  public void reveal(Address address) {
    session.select(List.of(address));
  }

  /** Shows a place in the text, such as that of a diagnostic; it may be in an imported file. */
  public void reveal(Place place) {
    showPage(Page.SOURCE);
    session.source().at(place).ifPresent(this::reveal);
  }

  @Override
  protected void createPages() {
    for (String name : List.of("Venn", "Tree", "Matrix")) {
      setPageText(addPage(new Composite(getContainer(), SWT.NONE)), name);
    }
    SourceViewer viewer = new SourceViewer(getContainer(), null, SWT.V_SCROLL | SWT.H_SCROLL);
    viewer.setDocument(session.document());
    setPageText(addPage(viewer.getControl()), "Source");
  }

  @Override
  public boolean isDirty() {
    return storage.isDirty();
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    Path file = input().path();
    try {
      storage.save(file);
    } catch (IOException e) {
      MessageDialog.openError(getSite().getShell(), "Save", e.getMessage());
    }
  }

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public void doSaveAs() {
    throw new UnsupportedOperationException();
  }
}
