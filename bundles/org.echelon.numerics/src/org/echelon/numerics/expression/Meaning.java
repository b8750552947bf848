package org.echelon.numerics.expression;

import java.util.OptionalDouble;

/** What a symbol stands for when formulas are compiled into a {@link Tape}. */
public sealed interface Meaning {
  /** The tape's input at this position. */
  record Input(int position) implements Meaning {}

  /** A number. */
  record Fixed(double value) implements Meaning {}

  /** A formula, which may lead back to the symbol itself; it is then solved from its guess. */
  record Defined(Expr formula, OptionalDouble guess) implements Meaning {}
}
