package org.echelon.ui.workbench.internal.solve;

import java.util.Optional;
import java.util.function.Consumer;
import org.echelon.core.Echelon;
import org.echelon.core.InstalledMethod;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.runs.Setup;
import org.echelon.ui.monitor.AnalysisDialog;
import org.echelon.ui.monitor.Monitor;
import org.echelon.ui.monitor.RunDialog;
import org.echelon.ui.monitor.SweepDialog;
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

/** The ways to solve the model in front, and the choice of method. */
public final class SolveActions {
  private static final String OWN_METHOD = "as in the model";

  private final IWorkbenchWindow window;
  private final Runnable refresher = this::refresh;
  private final ActiveModel model;
  private final Action solve = Actions.push("&Solve", this::start);
  private final Action run = Actions.push("&Run...", this::ask);
  private final Action sweep = Actions.push("S&weep...", this::askSweep);
  private final Action monitor = Actions.push("Show in the M&onitor", this::showMonitor);
  private final Action analysis = Actions.push("A&nalysis...", this::askAnalysis);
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
    run.setToolTipText("Choose a Method and Its Options, and Watch the Run");
    stop.setToolTipText("Stop, and Keep the Best Design So Far");
    method.setToolTipText("Choose the Method");

    model = new ActiveModel(window, refresher);
    model.start();
    Solving.addListener(refresher);
  }

  public IAction solve() {
    return solve;
  }

  public IAction run() {
    return run;
  }

  public IAction sweep() {
    return sweep;
  }

  public IAction monitor() {
    return monitor;
  }

  public IAction analysis() {
    return analysis;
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
              showResult();
              runs.start(runs.request(), false);
            });
  }

  private void ask() {
    withSetup(
        setup ->
            new RunDialog(
                    window.getShell(),
                    model.editor().orElseThrow().session(),
                    current().flatMap(Solving::watch),
                    this::watch)
                .open());
  }

  private void watch(Request request, boolean paused) {
    if (current().orElseThrow().start(request, paused)) {
      showMonitor();
    } else {
      showResult();
    }
  }

  private void askAnalysis() {
    model
        .editor()
        .ifPresent(editor -> new AnalysisDialog(window.getShell(), editor.session()).open());
  }

  private void askSweep() {
    withSetup(setup -> new SweepDialog(window.getShell(), setup).open());
  }

  /** The Result view says why a model cannot be solved. */
  private void withSetup(Consumer<Setup> dialog) {
    current().flatMap(runs -> runs.setup(runs.request())).ifPresentOrElse(dialog, this::showResult);
  }

  private void showMonitor() {
    current().flatMap(Solving::watch).ifPresent(run -> Monitor.open(window.getActivePage(), run));
  }

  private void showResult() {
    Editors.showView(window.getActivePage(), ResultView.ID, IWorkbenchPage.VIEW_VISIBLE);
  }

  private Optional<Solving> current() {
    return model.editor().map(Solving::of);
  }

  private void refresh() {
    Optional<Solving> runs = current();
    boolean running = runs.filter(Solving::isRunning).isPresent();
    solve.setEnabled(runs.isPresent() && !running);
    stop.setEnabled(running);
    run.setEnabled(solve.isEnabled());
    sweep.setEnabled(runs.isPresent());
    analysis.setEnabled(runs.isPresent());
    monitor.setEnabled(runs.flatMap(Solving::watch).isPresent());
    method.setEnabled(runs.isPresent() && !running);
    method.setText("Method: " + runs.flatMap(Solving::method).orElse(OWN_METHOD) + " ▾");
  }
}
