package org.echelon.ui.workbench.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs inside the product, on its UI thread. */
class WorkbenchIT {
  private static final Path SELLAR =
      Path.of(System.getProperty("echelon.root"), "examples", "sellar.echelon");

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  // The test harness logs its own start.
  private static final Pattern OWN_LOG_ENTRY = Pattern.compile("!ENTRY (?!org.eclipse.tycho)");

  private final IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  private final IWorkbenchPage page = window.getActivePage();

  @AfterEach
  void errorLogStaysEmpty() throws IOException {
    page.closeAllEditors(false);
    settle();
    Path log = Platform.getLogFileLocation().toPath();
    String entries = Files.exists(log) ? Files.readString(log) : "";
    assertFalse(OWN_LOG_ENTRY.matcher(entries).find(), entries);
  }

  @Test
  void windowHasOnlyTheProductsMenus() {
    open(SELLAR);
    assertEquals("Echelon", window.getShell().getText());
    assertEquals(
        List.of("&File", "&Edit"),
        Arrays.stream(window.getShell().getMenuBar().getItems()).map(MenuItem::getText).toList());
  }

  @Test
  void opensAModelAsText() throws IOException {
    IEditorPart editor = open(SELLAR);
    assertEquals("sellar.echelon", editor.getTitle());
    assertEquals(Files.readString(SELLAR), text(editor).getText());
  }

  @Test
  void twoPathsToOneFileShareAnEditor() {
    open(SELLAR);
    open(SELLAR.resolveSibling("../examples/sellar.echelon"));
    assertEquals(1, page.getEditorReferences().length);
  }

  @Test
  void savingChangesOnlyWhatWasEdited(@TempDir Path folder) throws IOException, CommandException {
    String model = "system beam {\r\n  var σ = 1\r\n}";
    Path file = Files.writeString(folder.resolve("a beam.echelon"), BYTE_ORDER_MARK + model);
    IEditorPart editor = open(file);

    text(editor).replaceTextRange(model.indexOf('1'), 1, "2");
    settle();
    assertTrue(editor.isDirty());
    window
        .getService(IHandlerService.class)
        .executeCommand(IWorkbenchCommandConstants.FILE_SAVE, null);

    assertFalse(editor.isDirty());
    assertEquals(BYTE_ORDER_MARK + model.replace('1', '2'), Files.readString(file));
  }

  private IEditorPart open(Path file) {
    ModelTextEditor.open(window, file);
    settle();
    return page.getActiveEditor();
  }

  private static StyledText text(IEditorPart editor) {
    return (StyledText) editor.getAdapter(Control.class);
  }

  private void settle() {
    boolean busy = true;
    while (busy) {
      busy = window.getShell().getDisplay().readAndDispatch();
    }
  }
}
