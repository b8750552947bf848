package org.echelon.core.internal.catalog;

import java.util.List;
import java.util.Optional;
import org.echelon.core.BadRequestException;
import org.echelon.core.InstalledMethod;
import org.echelon.core.Option;
import org.echelon.core.Problem;
import org.echelon.core.method.Method;
import org.eclipse.core.runtime.IConfigurationElement;

/** A contributed method. */
public final class MethodContribution extends Contribution<Method> implements InstalledMethod {
  MethodContribution(IConfigurationElement element, Optional<DropIns.Jar> jar) {
    super(element, Method.class, jar);
  }

  @Override
  public List<Option<?>> options() {
    return instance().options();
  }

  @Override
  public Optional<String> objection(Problem problem) {
    try {
      return loads() ? instance().objection(problem) : Optional.of("Its plug-in cannot be loaded.");
    } catch (RuntimeException | LinkageError e) {
      return Optional.of("Its plug-in broke down (" + e + ").");
    }
  }

  /** Whether its class loads; one broken plug-in must not take the other methods with it. */
  public boolean loads() {
    try {
      instance();
      return true;
    } catch (BadRequestException e) {
      return false;
    }
  }
}
