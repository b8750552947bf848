package org.echelon.numerics.expression;

import java.util.OptionalDouble;

/** What a symbol stands for when formulas are compiled into a {@link Tape}. */
public sealed interface Meaning {
  /** The tape's input at this position. */
  record Input(int position) implements Meaning {}

  /** A number. */
  record Fixed(double value) implements Meaning {}

  /** A value that comes from a formula; in a cycle, it is solved for from its guess. */
  sealed interface Computed extends Meaning {
    /** The formula. */
    Expr formula();

    /** Where to start from, if not from 1. */
    OptionalDouble guess();
  }

  /** The formula's value. The formula may lead back to the symbol itself. */
  record Defined(Expr formula, OptionalDouble guess) implements Computed {}

  /**
   * One of several unknowns that together make as many formulas zero.
   *
   * @param next the symbol of the next of those unknowns, in a ring
   */
  record Implicit(Expr formula, OptionalDouble guess, int next) implements Computed {}
}
