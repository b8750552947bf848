package org.echelon.core;

import java.util.List;
import java.util.Optional;

/** A method as a user sees it. Clients do not implement this interface. */
public interface InstalledMethod {
  /** The word that chooses it. */
  String id();

  /** Its name in the literature. */
  String name();

  /** What it does, or an empty string. */
  String description();

  /**
   * The options that it reads.
   *
   * @throws BadRequestException if its plug-in is broken
   */
  List<Option<?>> options();

  /** Why it does not apply to this problem, in a sentence; empty if it does. */
  Optional<String> objection(Problem problem);
}
