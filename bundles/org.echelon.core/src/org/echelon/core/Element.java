package org.echelon.core;

import java.util.List;
import java.util.Optional;

/** The system or one subsystem of a problem. Clients do not implement this interface. */
public interface Element {
  /** Its index in {@link Problem#elements}. */
  int index();

  /** Its own name. */
  String name();

  /** Its path from the root, whose own path is empty. */
  String path();

  /** The model's words about it, or an empty string. */
  String description();

  /** Its level, 1 at the root. */
  int level();

  /** Its position within its level, from 1. With the level, this is Sobieski's NID. */
  int position();

  /** Its parent; empty at the root. */
  Optional<Element> parent();

  /** Its subsystems. */
  List<Element> children();

  /** Its own variables and computed quantities. */
  List<Quantity> quantities();

  /** Its own constraints. */
  List<Constraint> constraints();

  /** The number of objective terms that it has. */
  int objectiveTerms();

  /** Its own variables. */
  default List<Quantity> variables() {
    return quantities().stream().filter(Quantity::isVariable).toList();
  }

  /** Its path, or the name of the root. */
  default String label() {
    return parent().isEmpty() ? name() : path();
  }
}
