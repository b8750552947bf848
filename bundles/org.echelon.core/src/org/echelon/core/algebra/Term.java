package org.echelon.core.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.echelon.core.Element;
import org.echelon.numerics.expression.Expr;

/** A formula of a problem: a constraint's excess, or something that is added into a function. */
public final class Term {
  final Expr formula;
  private final Element owner;
  private final int[] variables;

  Term(Expr formula, Element owner, int[] variables) {
    this.formula = formula;
    this.owner = owner;
    this.variables = variables;
  }

  /** The element that states it. */
  public Element owner() {
    return owner;
  }

  /** The variables that it depends on, through any computed quantities, by design index. */
  public IntStream variables() {
    return Arrays.stream(variables);
  }
}
