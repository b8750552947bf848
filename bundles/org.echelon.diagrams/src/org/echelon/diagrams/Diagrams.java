package org.echelon.diagrams;

/** Lays hierarchies out. The same arguments always give the same scene. */
public final class Diagrams {
  /** The empty border of every scene. */
  static final int MARGIN = 20;

  private Diagrams() {}

  /** One view of a hierarchy, with room for text as this measure finds it. */
  public static Scene layout(View view, Hierarchy hierarchy, Display display, TextMeasure measure) {
    Shown shown = new Shown(hierarchy, display);
    Pen pen = new Pen(measure);
    return switch (view) {
      case VENN -> new VennLayout(shown, pen).scene();
      case TREE -> new TreeLayout(shown, pen).scene();
      case MATRIX -> new MatrixLayout(shown, pen).scene();
    };
  }
}
