package org.echelon.core.internal.catalog;

import java.util.Objects;
import org.echelon.core.BadRequestException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;

/**
 * One element of an extension, whose class is loaded on first use.
 *
 * @param <T> what that class implements
 */
public class Contribution<T> {
  private final IConfigurationElement element;
  private final Class<T> type;
  private T instance;

  Contribution(IConfigurationElement element, Class<T> type) {
    this.element = element;
    this.type = type;
  }

  /** The word that chooses it. */
  public String id() {
    return element.getAttribute("id");
  }

  /** Its name in the literature. */
  public String name() {
    return Objects.requireNonNullElse(element.getAttribute("name"), id());
  }

  /** What it does, or an empty string. */
  public String description() {
    return Objects.requireNonNullElse(element.getAttribute("description"), "");
  }

  /**
   * The one instance of its class.
   *
   * @throws BadRequestException if its plug-in is broken
   */
  public synchronized T instance() {
    if (instance == null) {
      try {
        instance = type.cast(element.createExecutableExtension("class"));
      } catch (CoreException | ClassCastException | LinkageError e) {
        throw new BadRequestException(
            "the %s `%s` cannot load its class %s; reinstall the plug-in %s"
                .formatted(
                    element.getName(),
                    id(),
                    element.getAttribute("class"),
                    element.getContributor().getName()));
      }
    }
    return instance;
  }
}
