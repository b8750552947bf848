package org.echelon.ui.workbench.internal.solve;

import java.util.Optional;
import org.echelon.core.Echelon;
import org.echelon.core.InstalledMethod;
import org.echelon.core.Problem;
import org.echelon.ui.workbench.internal.Actions;
import org.echelon.ui.workbench.internal.ActiveModel;
import org.echelon.ui.workbench.internal.Editors;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;

/** Solve, Stop and the choice of method, for the model in front. */
public final class SolveActions {
  private static final String OWN_METHOD = "as in the model";

  private final IWorkbenchWindow window;
  private final Runnable refresher = this::refresh;
  private final ActiveModel model;
  private final Action solve = Actions.push("&Solve", this::start);
  private final Action stop = Actions.push("S&top", () -> current().ifPresent(Solving::stop));
  private final Action method =
      new Action() {
        @Override
        public void runWithEvent(Event event) {
          popUpMethods(event);
        }
      };
  private final MenuManager methods = Actions.menu(null, this::fillMethods);

  public SolveActions(IWorkbenchWindow window) {
    this.window = window;
    solve.setToolTipText("Solve the Model");
    stop.setToolTipText("Stop, and Keep the Best Design So Far");
    method.setToolTipText("Choose the Method");

    model = new ActiveModel(window, refresher);
    model.start();
    Solving.addListener(refresher);
  }

  public IAction solve() {
    return solve;
  }

  public IAction stop() {
    return stop;
  }

  /** Names the chosen method, and offers the others. */
  public IAction method() {
    return method;
  }

  /** Lists the installed methods; those that do not apply to the model are greyed out. */
  public void fillMethods(IMenuManager menu) {
    Optional<String> chosen = current().flatMap(Solving::method);
    Optional<Problem> problem =
        model.editor().flatMap(editor -> editor.session().lastGood()).map(good -> good.problem());
    menu.add(choice("As in the Model", Optional.empty(), chosen));
    for (InstalledMethod each : Echelon.installed().methods()) {
      Optional<String> objection = problem.flatMap(each::objection);
      String text =
          each.id() + " – " + each.name() + (objection.isPresent() ? " (does not apply)" : "");
      Action action = choice(text, Optional.of(each.id()), chosen);
      action.setToolTipText(objection.orElse(each.description()));
      action.setEnabled(action.isEnabled() && objection.isEmpty());
      menu.add(action);
    }
  }

  public void dispose() {
    Solving.removeListener(refresher);
    model.stop();
    methods.dispose();
  }

  private Action choice(String text, Optional<String> id, Optional<String> chosen) {
    Action action =
        Actions.radio(text, id.equals(chosen), () -> current().ifPresent(runs -> runs.choose(id)));
    action.setEnabled(current().isPresent());
    return action;
  }

  private void popUpMethods(Event event) {
    Menu menu = methods.createContextMenu(window.getShell());
    if (event.widget instanceof ToolItem button) {
      Rectangle bounds = button.getBounds();
      menu.setLocation(button.getParent().toDisplay(bounds.x, bounds.y + bounds.height));
    }
    menu.setVisible(true);
  }

  private void start() {
    current()
        .ifPresent(
            runs -> {
              Editors.showView(window.getActivePage(), ResultView.ID, IWorkbenchPage.VIEW_VISIBLE);
              runs.start();
            });
  }

  private Optional<Solving> current() {
    return model.editor().map(Solving::of);
  }

  private void refresh() {
    Optional<Solving> runs = current();
    boolean running = runs.filter(Solving::isRunning).isPresent();
    solve.setEnabled(runs.isPresent() && !running);
    stop.setEnabled(running);
    method.setEnabled(runs.isPresent() && !running);
    method.setText("Method: " + runs.flatMap(Solving::method).orElse(OWN_METHOD) + " ▾");
  }
}
