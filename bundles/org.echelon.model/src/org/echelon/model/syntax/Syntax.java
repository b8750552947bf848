package org.echelon.model.syntax;

import java.util.ArrayList;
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

  /** Text in quotes, which only a call can take. */
  record Text(String value, int start) implements Syntax {}

  /**
   * A quantity, by a bare name or a path.
   *
   * @param subscripts for each name of the path, what stands in square brackets after it
   */
  record Reference(List<Name> path, List<List<Syntax>> subscripts) implements Syntax {
    @Override
    public List<Syntax> children() {
      return subscripts.stream().flatMap(List::stream).toList();
    }

    /** The offset of its first character. */
    public int start() {
      return path.get(0).start();
    }

    /** The offset after its last name. */
    public int end() {
      return path.get(path.size() - 1).end();
    }

    /** The path with dots between its names, and no subscripts. */
    public String dotted() {
      return String.join(".", path.stream().map(Name::text).toList());
    }
  }

  /** A function with its arguments. Whether there is such a function is no matter of syntax. */
  record Call(Name function, List<Syntax> children) implements Syntax {}

  /** An index and the values that it takes: {@code k in 1..3}. */
  record Range(Name index, Syntax first, Syntax last) {}

  /** A function of a formula's values over ranges: {@code sum(k in 1..3, t[k])}. */
  record Reduction(Name function, List<Range> ranges, Syntax body) implements Syntax {
    @Override
    public List<Syntax> children() {
      List<Syntax> parts = new ArrayList<>();
      for (Range range : ranges) {
        parts.add(range.first());
        parts.add(range.last());
      }
      parts.add(body);
      return parts;
    }
  }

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
