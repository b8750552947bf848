package org.echelon.diagrams;

import java.util.List;
import java.util.Optional;

/** Lays hierarchies out. The same arguments always give the same scene. */
public final class Diagrams {
  private Diagrams() {}

  /** One view of a hierarchy, with room for text as this measure finds it. */
  public static Scene layout(View view, Hierarchy hierarchy, Display display, TextMeasure measure) {
    Rect bounds = new Rect(16, 16, measure.width(hierarchy.root().name(), TextStyle.TITLE), 18);
    Mark name = new Mark.Text(bounds, hierarchy.root().name(), TextStyle.TITLE, Role.TEXT, false);
    Box root =
        new Box(
            hierarchy.root().address(),
            bounds,
            List.of(name),
            List.of(),
            bounds,
            Optional.empty(),
            Optional.empty());
    return new Scene(bounds.right() + 16, 50, List.of(), List.of(root), List.of());
  }
}
