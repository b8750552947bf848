package org.echelon.ui.workbench.internal.solve;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.echelon.core.BadRequestException;
import org.echelon.core.Cancellation;
import org.echelon.core.Echelon;
import org.echelon.core.Event;
import org.echelon.core.NotApplicableException;
import org.echelon.core.Problem;
import org.echelon.core.Request;
import org.echelon.core.Result;
import org.echelon.model.Diagnostic;
import org.echelon.ui.editor.ModelEditor;
import org.echelon.ui.editor.ModelSession;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;

/**
 * The runs of one open model: the chosen method, the run under way, and how the last one ended. It
 * is used on the UI thread, and solves on a thread of its own.
 */
public final class Solving {
  private static final Map<ModelEditor, Solving> BY_EDITOR = new HashMap<>();
  private static final ListenerList<Runnable> LISTENERS = new ListenerList<>();
  private static final int MILLISECONDS_BETWEEN_REPORTS = 100;

  private final ModelSession session;
  private final Display display = Display.getCurrent();
  private Optional<String> method = Optional.empty();
  private Optional<Cancellation> running = Optional.empty();
  private Optional<Outcome> outcome = Optional.empty();
  private String refusal = "";
  private volatile String progress = "";

  /** A result, with the text and the problem that it belongs to. */
  public record Outcome(String text, Problem problem, Result result) {}

  private Solving(ModelEditor editor) {
    session = editor.session();
    IWorkbenchPage page = editor.getSite().getPage();
    page.addPartListener(
        new IPartListener2() {
          @Override
          public void partClosed(IWorkbenchPartReference part) {
            if (part.getPart(false) == editor) {
              page.removePartListener(this);
              BY_EDITOR.remove(editor);
              stop();
            }
          }
        });
  }

  /** The runs of an editor's model. Closing the editor stops them. */
  public static Solving of(ModelEditor editor) {
    return BY_EDITOR.computeIfAbsent(editor, Solving::new);
  }

  static void addListener(Runnable listener) {
    LISTENERS.add(listener);
  }

  static void removeListener(Runnable listener) {
    LISTENERS.remove(listener);
  }

  /** The method that overrides the model's own. */
  Optional<String> method() {
    return method;
  }

  void choose(Optional<String> id) {
    method = id;
    changed();
  }

  public boolean isRunning() {
    return running.isPresent();
  }

  /** The last result; empty during a run, and after one that could not start. */
  public Optional<Outcome> outcome() {
    return outcome;
  }

  /** Why the last run gave no result, or an empty string. */
  public String refusal() {
    return refusal;
  }

  String progress() {
    return progress;
  }

  /** Whether the model has been edited since the result was found. */
  public boolean isOutdated() {
    return outcome.filter(last -> !last.text().equals(session.document().get())).isPresent();
  }

  /** Solves the model as it stands in the editor, saved or not. */
  void start() {
    if (isRunning()) {
      return;
    }
    session.commit();
    Optional<Diagnostic> error =
        session.diagnostics().stream().filter(Diagnostic::isError).findFirst();
    outcome = Optional.empty();
    refusal = "";
    if (session.isStale() || session.lastGood().isEmpty()) {
      refusal =
          error
              .map(
                  first ->
                      "The model has an error in line "
                          + first.place().line()
                          + ": "
                          + first.message())
              .orElse("The model is empty.");
    } else {
      launch(session.document().get(), session.lastGood().orElseThrow().problem());
    }
    changed();
  }

  void stop() {
    running.ifPresent(Cancellation::request);
  }

  private void launch(String text, Problem problem) {
    Request request = method.map(Request.defaults()::withMethod).orElse(Request.defaults());
    Cancellation cancellation = new Cancellation();
    running = Optional.of(cancellation);
    progress = "Starting...";
    Thread thread =
        new Thread(
            () -> {
              try {
                Result result =
                    Echelon.installed().solve(problem, request, this::hear, cancellation);
                finish(Optional.of(new Outcome(text, problem, result)), "");
              } catch (BadRequestException | NotApplicableException e) {
                finish(Optional.empty(), "Cannot solve: " + e.getMessage());
              }
            },
            "Echelon solve");
    thread.setUncaughtExceptionHandler(
        (broken, cause) -> {
          ILog.of(Solving.class).error("A run broke off.", cause);
          finish(Optional.empty(), "The run broke off: " + cause);
        });
    thread.setDaemon(true);
    thread.start();
    report(cancellation);
  }

  private void hear(Event event) {
    if (event instanceof Event.Started started) {
      progress = "Solving with " + started.method() + "...";
    } else if (event instanceof Event.Iteration step) {
      progress =
          "Iteration %d: objective %s, violation %s%s"
              .formatted(
                  step.number(),
                  Numbers.format(step.objective()),
                  Numbers.rough(step.violation()),
                  step.inconsistency() > 0 ? ", gap " + Numbers.rough(step.inconsistency()) : "");
    }
  }

  // Polling, since a run can iterate far faster than a window can paint.
  private void report(Cancellation run) {
    display.timerExec(
        MILLISECONDS_BETWEEN_REPORTS,
        () -> {
          if (running.equals(Optional.of(run))) {
            changed();
            report(run);
          }
        });
  }

  private void finish(Optional<Outcome> found, String reason) {
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            running = Optional.empty();
            outcome = found;
            refusal = reason;
            changed();
          });
    }
  }

  private static void changed() {
    LISTENERS.forEach(Runnable::run);
  }
}
