package org.echelon.ui.workbench.internal;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;

/** Asks for model files, and opens them. */
public final class OpenHandler extends AbstractHandler {
  static final String COMMAND = "org.echelon.ui.workbench.open";

  @Override
  public Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
    FileDialog dialog = new FileDialog(window.getShell(), SWT.OPEN | SWT.MULTI);
    dialog.setText("Open Model");
    IEditorInput shown = HandlerUtil.getActiveEditorInput(event);
    Path folder = shown instanceof FileInput file ? file.path().getParent() : Path.of("");
    dialog.setFilterPath(folder.toAbsolutePath().toString());
    dialog.setFilterNames(new String[] {"Echelon models", "All files"});
    dialog.setFilterExtensions(new String[] {"*.echelon", "*"});
    if (dialog.open() != null) {
      for (String name : dialog.getFileNames()) {
        ModelTextEditor.open(window, Path.of(dialog.getFilterPath(), name));
      }
    }
    return null;
  }
}
