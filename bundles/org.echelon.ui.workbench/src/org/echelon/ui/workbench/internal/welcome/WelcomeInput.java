package org.echelon.ui.workbench.internal.welcome;

import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;

/** The one input of the welcome page. */
enum WelcomeInput implements IEditorInput {
  INSTANCE;

  @Override
  public boolean exists() {
    return false;
  }

  @Override
  public String getName() {
    return "Welcome";
  }

  @Override
  public String getToolTipText() {
    return getName();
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
