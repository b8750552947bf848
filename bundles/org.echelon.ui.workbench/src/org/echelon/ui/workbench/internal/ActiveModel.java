package org.echelon.ui.workbench.internal;

import java.util.Optional;
import org.echelon.ui.editor.ModelEditor;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;

/** Follows the model in front, and reports when it changes or another takes its place. */
public final class ActiveModel {
  private final IWorkbenchWindow window;
  private final Runnable listener;
  private final PartAdapter parts = new PartAdapter(this::follow);
  private Optional<IActionBars> bars = Optional.empty();
  private Optional<ModelEditor> editor = Optional.empty();

  /** Follows nothing until {@link #start}. */
  public ActiveModel(IWorkbenchWindow window, Runnable listener) {
    this.window = window;
    this.listener = listener;
  }

  /** For a view, in which Undo and Redo then work on that model. */
  public ActiveModel(IViewSite site, Runnable listener) {
    this(site.getWorkbenchWindow(), listener);
    bars = Optional.of(site.getActionBars());
  }

  /** Reports the model now in front, and every change until {@link #stop}. */
  public void start() {
    window.getPartService().addPartListener(parts);
    follow();
    if (editor.isEmpty()) {
      listener.run();
    }
  }

  public void stop() {
    window.getPartService().removePartListener(parts);
    editor.ifPresent(old -> old.session().removeModelListener(listener));
  }

  public Optional<ModelEditor> editor() {
    return editor;
  }

  private void follow() {
    Optional<ModelEditor> front =
        Optional.ofNullable(window.getActivePage())
            .map(IWorkbenchPage::getActiveEditor)
            .filter(ModelEditor.class::isInstance)
            .map(ModelEditor.class::cast);
    if (!front.equals(editor)) {
      editor.ifPresent(old -> old.session().removeModelListener(listener));
      editor = front;
      editor.ifPresent(next -> next.session().addModelListener(listener));
      bars.ifPresent(this::borrowHistory);
      listener.run();
    }
  }

  private void borrowHistory(IActionBars view) {
    view.setGlobalActionHandler(ActionFactory.UNDO.getId(), null);
    view.setGlobalActionHandler(ActionFactory.REDO.getId(), null);
    editor.ifPresentOrElse(front -> front.lendHistory(view), view::updateActionBars);
  }
}
