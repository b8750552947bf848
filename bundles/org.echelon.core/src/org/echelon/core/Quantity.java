package org.echelon.core;

/** A variable or a computed quantity. Clients do not implement this interface. */
public interface Quantity {
  /** Its index in {@link Problem#quantities}. */
  int index();

  /** Its path from the root. */
  String path();

  /** The element that declares it. */
  Element owner();

  /** Its index in a design, or -1 if it is computed. */
  int designIndex();

  /** The lower end of its range; infinite if open, as for a computed quantity. */
  double lower();

  /** The upper end of its range. */
  double upper();

  /** Whether it is a design variable. */
  default boolean isVariable() {
    return designIndex() >= 0;
  }

  /** Its name within its owner. */
  default String name() {
    return owner().path().isEmpty() ? path() : path().substring(owner().path().length() + 1);
  }
}
