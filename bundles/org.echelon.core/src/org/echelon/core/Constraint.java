package org.echelon.core;

import org.echelon.model.Place;

/** One comparison of a {@code require}. Clients do not implement this interface. */
public interface Constraint {
  /** Its path; the two sides of a range share one, and an unnamed one is {@code require@LINE}. */
  String path();

  /** The element that states it. */
  Element owner();

  /** Where it is stated. */
  Place place();

  /** Whether its sides must be equal. */
  boolean isEquality();
}
