package org.echelon.model.syntax;

import java.util.List;

/** A part of a formula as it was written. Offsets count from the start of the formula's text. */
public sealed interface Syntax {
  /** The parts directly inside this one, from left to right. */
  default List<Syntax> children() {
    return List.of();
  }

  /** A number, {@code pi} or {@code inf}. */
  record Literal(double value) implements Syntax {}

  /** One name, and where it stands. */
  record Name(String text, int start, int end) {}

  /** A quantity, by a bare name or a path. */
  record Reference(List<Name> path) implements Syntax {
    /** The offset of its first character. */
    public int start() {
      return path.get(0).start();
    }

    /** The offset after its last character. */
    public int end() {
      return path.get(path.size() - 1).end();
    }

    /** The path with dots between its names. */
    public String dotted() {
      return String.join(".", path.stream().map(Name::text).toList());
    }
  }

  /** A function with its arguments. Whether there is such a function is no matter of syntax. */
  record Call(Name function, List<Syntax> children) implements Syntax {}

  /** A formula in brackets. They matter: a constraint is scaled by its terms outside brackets. */
  record Group(Syntax inner) implements Syntax {
    @Override
    public List<Syntax> children() {
      return List.of(inner);
    }
  }

  /** A unary minus, or a subtracted term. */
  record Negation(Syntax operand) implements Syntax {
    @Override
    public List<Syntax> children() {
      return List.of(operand);
    }
  }

  /** A factor of a product that divides what comes before it. */
  record Divisor(Syntax operand) implements Syntax {
    @Override
    public List<Syntax> children() {
      return List.of(operand);
    }
  }

  /** A base raised to an exponent. */
  record Power(Syntax base, Syntax exponent) implements Syntax {
    @Override
    public List<Syntax> children() {
      return List.of(base, exponent);
    }
  }

  /** Two or more terms. It is flat, so that length never becomes depth. */
  record Sum(List<Syntax> children) implements Syntax {}

  /** Two or more factors, flat like a sum. */
  record Product(List<Syntax> children) implements Syntax {}
}
