package org.echelon.ui.editor;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;

/** The product's icons. They differ in shape as well as colour, and suit both themes. */
public enum Icons {
  ECHELON,
  MODEL,
  SUBSYSTEM,
  FAMILY,
  TEMPLATE,
  VARIABLE,
  PARAMETER,
  COMPUTED,
  CONSTRAINT,
  OBJECTIVE,
  OPERATOR,
  METHOD,
  OPTIMIZER,
  SENSITIVITY,
  TERMINATION,
  CONNECTION,
  SELECT,
  VENN,
  TREE,
  MATRIX,
  SOURCE,
  ERROR,
  WARNING,
  OK,
  ADD,
  REMOVE,
  DELETE,
  MOVE,
  ZOOM_IN,
  ZOOM_OUT,
  FIND,
  FIT,
  OVERVIEW,
  EXPAND,
  COLLAPSE,
  EXPORT,
  DOWNWARD,
  UPWARD,
  LATERAL,
  NEW,
  OPEN,
  SAVE,
  UNDO,
  REDO,
  SOLVE,
  STOP,
  RESULT,
  PROBLEMS,
  COPY;

  public ImageDescriptor descriptor() {
    String file = name().toLowerCase(Locale.ROOT).replace('_', '-');
    return ImageDescriptor.createFromURL(Icons.class.getResource("/icons/" + file + ".svg"));
  }

  /** The shared image, which lives as long as the display: do not dispose of it. */
  public Image image() {
    ImageRegistry registry = JFaceResources.getImageRegistry();
    String key = Icons.class.getName() + '.' + name();
    if (registry.getDescriptor(key) == null) {
      registry.put(key, descriptor());
    }
    return registry.get(key);
  }
}
