package org.echelon.ui.workbench.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.eclipse.ui.texteditor.AbstractTextEditor;

/** Edits a model file as plain text. */
public final class ModelTextEditor extends AbstractTextEditor {
  private static final String ID = "org.echelon.ui.workbench.textEditor";

  public ModelTextEditor() {
    setDocumentProvider(new FileDocuments());
    setPreferenceStore(
        new ScopedPreferenceStore(InstanceScope.INSTANCE, "org.echelon.ui.workbench"));
    setKeyBindingScopes(new String[] {"org.eclipse.ui.textEditorScope"});
  }

  /** Shows the file in an editor, or tells the user why not. */
  static void open(IWorkbenchWindow window, Path file) {
    try {
      window.getActivePage().openEditor(new FileInput(file.toRealPath()), ID);
    } catch (IOException e) {
      MessageDialog.openError(window.getShell(), "Open Model", file + " was not found.");
    } catch (PartInitException e) {
      MessageDialog.openError(window.getShell(), "Open Model", e.getMessage());
    }
  }
}
