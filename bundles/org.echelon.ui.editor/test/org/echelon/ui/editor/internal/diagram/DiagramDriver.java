package org.echelon.ui.editor.internal.diagram;

import java.util.Optional;
import java.util.stream.Stream;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Kind;
import org.echelon.ui.editor.ModelEditor;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** Works the editor's present diagram page by sending events to its palette and its canvas. */
public final class DiagramDriver {
  private final ModelEditor editor;

  public DiagramDriver(ModelEditor editor) {
    this.editor = editor;
  }

  /** Presses a palette button and clicks a node, or the empty canvas. Keeps the offered name. */
  public Address create(Kind kind, Address node) {
    choose(ToolPalette.label(kind));
    click(node);
    field().ifPresent(field -> send(field, SWT.KeyDown, key(SWT.ESC)));
    settle();
    return editor.session().selection().get(0);
  }

  /** Renames in place, and returns what is selected afterwards. */
  public Address rename(Address address, String name) {
    click(address);
    press(SWT.F2);
    Text field = field().orElseThrow();
    field.setText(name);
    send(field, SWT.DefaultSelection, new Event());
    settle();
    return editor.session().selection().get(0);
  }

  /** Drags an element onto a node, and returns what is selected afterwards. */
  public Address drag(Address address, Address node) {
    diagram().reveal(node);
    Point from = locate(address);
    Point to = onCanvas(node);
    mouse(SWT.MouseMove, from, 0, 0);
    mouse(SWT.MouseDown, from, 1, 0);
    mouse(SWT.MouseMove, from.getTranslated(8, 8), 0, SWT.BUTTON1);
    mouse(SWT.MouseMove, to, 0, SWT.BUTTON1);
    mouse(SWT.MouseUp, to, 1, SWT.BUTTON1);
    settle();
    return editor.session().selection().get(0);
  }

  /** Draws a connection from a quantity's chip to the node that is to read it. */
  public void connect(Address quantity, Address reader) {
    choose("Connection");
    click(quantity);
    click(reader);
  }

  public void click(Address address) {
    Point point = locate(address);
    mouse(SWT.MouseMove, point, 0, 0);
    mouse(SWT.MouseDown, point, 1, 0);
    mouse(SWT.MouseUp, point, 1, SWT.BUTTON1);
    settle();
  }

  /** Presses a key, given as a character or one of SWT's key codes. */
  public void press(int code) {
    send(diagram().canvas(), SWT.KeyDown, key(code));
    settle();
  }

  /** The reason of the refusal that the page shows, if it shows one. */
  public Optional<String> message() {
    return page().messages().warning();
  }

  Diagram diagram() {
    return page().diagram();
  }

  DiagramPage page() {
    return editor.getAdapter(DiagramPage.class);
  }

  private void choose(String tool) {
    settle();
    ToolItem[] items = ((ToolBar) page().palette().control()).getItems();
    Stream.of(items)
        .filter(item -> item.getText().strip().equals(tool))
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
  }

  private Point locate(Address address) {
    diagram().reveal(address);
    settle();
    return diagram().hierarchy().isEmpty() ? new Point(60, 60) : onCanvas(address);
  }

  private Point onCanvas(Address address) {
    BoxPart part = diagram().part(address).orElseThrow();
    Point point = Brush.rectangle(part.box().title()).getCenter();
    part.getFigure().translateToAbsolute(point);
    return point;
  }

  private Optional<Text> field() {
    return Stream.of(((Composite) diagram().canvas()).getChildren())
        .filter(Text.class::isInstance)
        .map(Text.class::cast)
        .findFirst();
  }

  private void mouse(int type, Point point, int button, int held) {
    Event event = new Event();
    event.x = point.x;
    event.y = point.y;
    event.button = button;
    event.stateMask = held;
    send(diagram().canvas(), type, event);
  }

  private static Event key(int code) {
    Event event = new Event();
    event.keyCode = code;
    event.character = (code & SWT.KEYCODE_BIT) == 0 ? (char) code : 0;
    return event;
  }

  private static void send(Control control, int type, Event event) {
    control.notifyListeners(type, event);
  }

  private void settle() {
    var display = editor.getSite().getShell().getDisplay();
    boolean busy = true;
    while (busy) {
      busy = display.readAndDispatch();
    }
  }
}
