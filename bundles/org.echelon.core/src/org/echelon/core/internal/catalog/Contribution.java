package org.echelon.core.internal.catalog;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.echelon.core.BadRequestException;
import org.echelon.core.method.Method;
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

  private final Optional<DropIns.Jar> jar;

  Contribution(IConfigurationElement element, Class<T> type, Optional<DropIns.Jar> jar) {
    this.jar = jar;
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
        instance =
            jar.isPresent()
                ? jar.get()
                    .loader()
                    .loadClass(element.getAttribute("class"))
                    .asSubclass(type)
                    .getConstructor()
                    .newInstance()
                : type.cast(element.createExecutableExtension("class"));
      } catch (CoreException | ReflectiveOperationException | RuntimeException | LinkageError e) {
        throw new BadRequestException(
            "the %s `%s` cannot load its class %s; reinstall the plug-in %s"
                .formatted(
                    element.getName(),
                    id(),
                    element.getAttribute("class"),
                    jar.map(
                            dropped ->
                                dropped.name()
                                    + " ("
                                    + Objects.requireNonNullElse(e.getCause(), e)
                                    + ")")
                        .orElse(element.getContributor().getName())));
      }
    }
    return instance;
  }

  /** Loads it, and fails as {@link #instance} does. */
  void verify() {
    T loaded = instance();
    try {
      if (loaded instanceof Method method) {
        List.copyOf(method.options());
      }
    } catch (RuntimeException | LinkageError e) {
      throw new BadRequestException(
          "the plug-in "
              + jar.orElseThrow().name()
              + " cannot declare the options of `"
              + id()
              + "` ("
              + e
              + ")");
    }
  }
}
