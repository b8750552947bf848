package org.echelon.ui.workbench.internal;

import java.nio.file.Path;
import java.util.List;
import org.echelon.core.Echelon;
import org.echelon.ui.editor.Recovery;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;

/** Starts the workbench on the files named on the command line, and on any unsaved work. */
final class Advisor extends WorkbenchAdvisor {
  private final List<Path> files;

  Advisor(List<Path> files) {
    this.files = files;
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return files.isEmpty() ? Perspective.START : Perspective.MODELLING;
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    return new WindowAdvisor(window);
  }

  @Override
  public void postStartup() {
    IWorkbenchWindow window = getWorkbenchConfigurer().getWorkbench().getWorkbenchWindows()[0];
    Recovery.pending().forEach(input -> Editors.open(window, input));
    files.forEach(file -> Editors.open(window, file));
    new FrontPart(window).start();
    List<String> faults = Echelon.installed().faults();
    if (!faults.isEmpty()) {
      window
          .getShell()
          .getDisplay()
          .asyncExec(
              () ->
                  MessageDialog.openWarning(
                      window.getShell(),
                      "Plug-ins",
                      "Echelon works without these:\n\n" + String.join("\n", faults)));
    }
  }
}
