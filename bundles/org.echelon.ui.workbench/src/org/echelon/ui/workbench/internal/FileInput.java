package org.echelon.ui.workbench.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;

/** An ordinary file as an editor's input. Equal paths share one editor. */
record FileInput(Path path) implements IEditorInput {
  @Override
  public boolean exists() {
    return Files.exists(path);
  }

  @Override
  public String getName() {
    return path.getFileName().toString();
  }

  @Override
  public String getToolTipText() {
    return path.toString();
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return null;
  }

  @Override
  public IPersistableElement getPersistable() {
    return null;
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return null;
  }
}
