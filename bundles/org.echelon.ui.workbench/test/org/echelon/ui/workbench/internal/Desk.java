package org.echelon.ui.workbench.internal;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.echelon.ui.editor.ModelEditor;
import org.echelon.ui.workbench.internal.solve.Solving;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The product's window, as its tests work it. After each test the error log must be empty. */
final class Desk implements AfterEachCallback {
  // The test harness logs its own start.
  private static final Pattern OWN_LOG_ENTRY = Pattern.compile("!ENTRY (?!org.eclipse.tycho)");

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    window().getActivePage().closeAllEditors(false);
    settle();
    Path log = Platform.getLogFileLocation().toPath();
    String entries = Files.exists(log) ? Files.readString(log) : "";
    assertFalse(OWN_LOG_ENTRY.matcher(entries).find(), entries);
  }

  static IWorkbenchWindow window() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  }

  static ModelEditor open(Path file) {
    ModelEditor editor = Editors.open(window(), file).orElseThrow();
    settle();
    return editor;
  }

  static void execute(String command) throws CommandException {
    window().getService(IHandlerService.class).executeCommand(command, null);
    settle();
  }

  /** Presses Solve, and waits for the end. */
  static Solving solve(ModelEditor editor) throws CommandException {
    execute("org.echelon.ui.workbench.solve");
    Solving runs = Solving.of(editor);
    while (runs.isRunning()) {
      window().getShell().getDisplay().sleep();
      settle();
    }
    return runs;
  }

  /** The controls of a type, in the window and its dialogs. */
  static <T extends Control> Stream<T> controls(Class<T> type) {
    return Stream.of(window().getShell().getDisplay().getShells())
        .flatMap(Desk::descendants)
        .filter(type::isInstance)
        .map(type::cast);
  }

  static <T extends Control> T tipped(Class<T> type, String tip) {
    return controls(type)
        .filter(each -> tip.equals(each.getToolTipText()))
        .findFirst()
        .orElseThrow();
  }

  static Button button(String text) {
    return controls(Button.class)
        .filter(each -> each.getText().startsWith(text))
        .findFirst()
        .orElseThrow();
  }

  /** Lets the window work until something holds. The test's time-out ends the wait. */
  static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertFalse(Thread.interrupted(), "timed out");
      settle();
    }
  }

  static Tree treeWithColumn(String title) {
    return controls(Tree.class)
        .filter(tree -> Stream.of(tree.getColumns()).anyMatch(each -> title.equals(each.getText())))
        .findFirst()
        .orElseThrow();
  }

  static void settle() {
    Display display = window().getShell().getDisplay();
    drain(display);
    // The forms follow the diagram on a timer, and timers fire in order.
    boolean[] over = {false};
    display.timerExec(40, () -> over[0] = true);
    while (!over[0]) {
      if (!display.readAndDispatch() && !over[0]) {
        display.sleep();
      }
    }
    drain(display);
  }

  private static void drain(Display display) {
    boolean busy = true;
    while (busy) {
      busy = display.readAndDispatch();
    }
  }

  private static Stream<Control> descendants(Control control) {
    Control[] children =
        control instanceof Composite parent ? parent.getChildren() : new Control[0];
    return Stream.concat(Stream.of(control), Stream.of(children).flatMap(Desk::descendants));
  }
}
