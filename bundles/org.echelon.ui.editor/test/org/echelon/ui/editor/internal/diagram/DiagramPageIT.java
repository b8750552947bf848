package org.echelon.ui.editor.internal.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Kind;
import org.echelon.ui.editor.ModelEditor;
import org.echelon.ui.editor.ModelInput;
import org.echelon.ui.editor.ModelSession;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagramPageIT {
  private static final String MODEL =
      """
      system top {
        var z in [0, 4] = 1
        minimize (z - 2)^2 + a.x^2 + b.x^2

        subsystem a {
          var x in [0, 1] = 1
          require cap: x <= z

          subsystem inner {
            var w in [0, 1] = 1
            minimize w^2
          }
        }

        subsystem b {
          var x in [0, 1] = 1
        }
      }
      """;
  private static final Address A = Address.ofNode("a");
  private static final Address B = Address.ofNode("b");
  private static final Address INNER = Address.ofNode("a.inner");
  private static final Address Z = Address.ofMember("z");

  private ModelEditor editor;
  private ModelSession session;
  private DiagramDriver driver;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("top.echelon"), MODEL);
    IWorkbenchPage page = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    editor = ModelEditor.open(page, ModelInput.of(file)).orElseThrow();
    session = editor.session();
    driver = new DiagramDriver(editor);
  }

  @AfterEach
  void close() {
    editor.getSite().getPage().closeEditor(editor, false);
  }

  @Test
  void everyPaletteEntryIsOneStepOfTheHistory() {
    for (Kind kind : Kind.values()) {
      Address node = kind == Kind.METHOD ? Address.ROOT : B;
      assertEquals(node, driver.create(kind, node).owner(), kind.name());
      assertNotEquals(MODEL, text(), kind.name());
      session.undo();
      assertEquals(MODEL, text(), kind.name());
    }
  }

  @Test
  void thePaletteStartsAnEmptyModel() {
    session.replace("Clear", "");
    Address added = driver.create(Kind.SUBSYSTEM, Address.ROOT);
    assertTrue(driver.diagram().part(added).isPresent(), text());
  }

  @Test
  void aSubsystemIsDraggedToAnotherParentInEveryView() {
    for (var page :
        List.of(ModelEditor.Page.VENN, ModelEditor.Page.TREE, ModelEditor.Page.MATRIX)) {
      editor.showPage(page);
      assertEquals(B.child("inner"), driver.drag(INNER, B), page.name());
      session.undo();
      assertEquals(MODEL, text());
      assertTrue(driver.diagram().part(INNER).isPresent());
    }
  }

  @Test
  void aClashIsRefusedWithItsReason() {
    driver.drag(Address.ofMember("a.x"), B);
    assertEquals(MODEL, text());
    assertTrue(driver.message().orElseThrow().contains("x"));
  }

  @Test
  void referencesFollowARename() {
    driver.rename(Z, "span");
    assertEquals(MODEL.replaceAll("\\bz\\b", "span"), text());
  }

  @Test
  void aConnectionMakesAReaderThatLightsUp() {
    driver.click(Z);
    assertTrue(isLit(A));
    assertFalse(isLit(B));
    driver.connect(Z, B);
    driver.click(Z);
    assertTrue(isLit(B));
  }

  @Test
  void aCollapsedNodeStaysSoWhenRenamedAndOpensForItsContents() {
    driver.click(A);
    driver.press(' ');
    Address inner = driver.rename(A, "wing").child("inner");
    assertTrue(driver.diagram().part(inner).isEmpty());
    editor.reveal(inner);
    assertTrue(driver.diagram().part(inner).isPresent());
  }

  @Test
  void theKeyboardReachesEveryBoxAndDeletes() {
    Set<Address> visited = new HashSet<>();
    int boxes = driver.diagram().boxes().size();
    for (int i = 0; i < boxes; i++) {
      driver.press(SWT.PAGE_DOWN);
      visited.addAll(session.selection());
    }
    assertEquals(boxes, visited.size());
    driver.click(INNER);
    driver.press(SWT.DEL);
    assertFalse(text().contains("inner"));
    assertEquals(List.of(A), session.selection());
  }

  @Test
  void cutAndPasteCarryASubsystem() {
    driver.diagram().gestures().cut(List.of(INNER));
    driver.diagram().gestures().paste(B);
    assertTrue(driver.diagram().part(B.child("inner")).isPresent(), text());
    assertTrue(driver.diagram().part(INNER).isEmpty());
  }

  @Test
  void exportsHoldTheWholeDiagram() {
    Export export = new Export(driver.diagram(), driver.page().messages());
    String svg = new String(export.bytes(Export.Format.SVG), StandardCharsets.UTF_8);
    assertTrue(svg.contains(">inner</text>"));
    ImageData png = new ImageData(new ByteArrayInputStream(export.bytes(Export.Format.PNG)));
    assertEquals(2 * driver.diagram().scene().width(), png.width);
    assertEquals(2 * driver.diagram().scene().height(), png.height);
  }

  private boolean isLit(Address node) {
    return driver.diagram().part(node).orElseThrow().figure().has(BoxFigure.Emphasis.READER);
  }

  private String text() {
    return session.document().get();
  }
}
