package org.echelon.model.flat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.echelon.numerics.expression.BinaryFunction;
import org.echelon.numerics.expression.Expr;
import org.echelon.numerics.expression.UnaryFunction;

/** The text of a model of one node, written statement by statement from formulas. */
public final class FlatText {
  /** A formula that nests deeper is cut by a {@code let}, well within the language's limit. */
  private static final int DEEPEST = 60;

  private static final int LINE = 90;
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int POWER = 3;
  private static final int ATOM = 4;

  private final StringBuilder out = new StringBuilder();
  private final NameBook book;
  private final IntFunction<String> names;
  private final Deque<Cut> cuts = new ArrayDeque<>();
  private int lineStart;

  private record Cut(String name, Expr formula) {}

  private record Signed(boolean negative, Expr term) {}

  /**
   * Begins a system.
   *
   * @param book has the names in use
   * @param names of the formulas' symbols
   */
  public FlatText(String system, NameBook book, IntFunction<String> names) {
    this.book = book;
    this.names = names;
    out.append("system ").append(NameBook.spell(system)).append(" {\n");
  }

  /** A number with all its digits. */
  public static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value).replace(".0E", "e").replace('E', 'e');
  }

  /** What a formula adds, through any brackets and signs. */
  public static List<Expr> terms(Expr formula) {
    return signed(formula).stream()
        .map(
            each ->
                each.negative() ? new Expr.Unary(UnaryFunction.NEGATE, each.term()) : each.term())
        .toList();
  }

  /** Begins a statement, or goes on with it. */
  public FlatText words(String text) {
    if (out.charAt(out.length() - 1) == '\n') {
      lineStart = out.length();
      out.append("  ");
    }
    out.append(text);
    return this;
  }

  /** Goes on with a formula. */
  public FlatText formula(Expr formula) {
    print(formula, SUM, 0);
    return this;
  }

  /** Goes on with one side of a constraint. A term that is a sum keeps its brackets. */
  public FlatText side(List<Expr> terms) {
    sum(terms.stream().map(FlatText::unsigned).toList(), 0);
    return this;
  }

  /** Ends a statement. */
  public void end() {
    out.append('\n');
    while (!cuts.isEmpty()) {
      Cut cut = cuts.poll();
      words("let " + cut.name() + " = ").formula(cut.formula());
      out.append('\n');
    }
  }

  /** Writes a variable, without what is open or 0. */
  public void variable(String name, Expr lower, Expr upper, double start) {
    words("var " + name);
    if (!(lower instanceof Expr.Constant low
        && low.number() == Double.NEGATIVE_INFINITY
        && upper instanceof Expr.Constant high
        && high.number() == Double.POSITIVE_INFINITY)) {
      words(" in [").formula(lower).words(", ").formula(upper).words("]");
    }
    words(start == 0 ? "" : " = " + number(start)).end();
  }

  /** Writes each term of an objective by itself, so that they can go to different subsystems. */
  public void objective(Expr formula, boolean maximize) {
    for (Signed each : signed(formula)) {
      Expr factor =
          each.term() instanceof Expr.Binary product
                  && product.function() == BinaryFunction.MULTIPLY
                  && product.left() instanceof Expr.Constant
              ? product.left()
              : null;
      List<Expr> shares =
          factor == null
              ? List.of(each.term())
              : terms(each.term().operands().get(1)).stream()
                  .<Expr>map(share -> new Expr.Binary(BinaryFunction.MULTIPLY, factor, share))
                  .toList();
      for (Expr share : shares) {
        words(maximize ? "maximize " : "minimize ")
            .formula(each.negative() ? new Expr.Unary(UnaryFunction.NEGATE, share) : share)
            .end();
      }
    }
  }

  /** The whole text. */
  public String finish() {
    return out + "}\n";
  }

  private static Signed unsigned(Expr formula) {
    Signed term = new Signed(false, formula);
    while (term.term() instanceof Expr.Unary unary && unary.function() == UnaryFunction.NEGATE) {
      term = new Signed(!term.negative(), unary.operand());
    }
    return term;
  }

  // A loop, since a file may nest a long sum as deep as it is long.
  private static List<Signed> signed(Expr formula) {
    List<Signed> terms = new ArrayList<>();
    Deque<Signed> open = new ArrayDeque<>(List.of(new Signed(false, formula)));
    while (!open.isEmpty()) {
      Signed outer = open.pop();
      Signed inner = unsigned(outer.term());
      boolean negative = outer.negative() != inner.negative();
      if (inner.term() instanceof Expr.Sum sum) {
        for (int k = sum.operands().size() - 1; k >= 0; k--) {
          open.push(new Signed(negative, sum.operands().get(k)));
        }
      } else if (!(inner.term() instanceof Expr.Constant constant && constant.number() == 0)) {
        terms.add(new Signed(negative, inner.term()));
      }
    }
    return terms;
  }

  private static int tightness(Expr formula) {
    if (formula instanceof Expr.Binary binary) {
      return switch (binary.function()) {
        case MULTIPLY, DIVIDE -> PRODUCT;
        case POWER -> POWER;
        default -> ATOM;
      };
    }
    boolean negative =
        formula instanceof Expr.Constant constant && constant.number() < 0
            || formula instanceof Expr.Unary unary && unary.function() == UnaryFunction.NEGATE;
    return negative || formula instanceof Expr.Sum ? SUM : ATOM;
  }

  private void print(Expr formula, int needed, int depth) {
    int tightness = tightness(formula);
    if (depth > DEEPEST && !formula.operands().isEmpty()) {
      cuts.add(new Cut(book.take("inner"), formula));
      out.append(cuts.getLast().name());
    } else if (tightness < needed) {
      out.append('(');
      print(formula, SUM, depth);
      out.append(')');
    } else if (formula instanceof Expr.Constant constant) {
      out.append(number(constant.number()));
    } else if (formula instanceof Expr.Symbol symbol) {
      out.append(names.apply(symbol.index()));
    } else if (tightness == SUM) {
      sum(signed(formula), depth + 1);
    } else if (tightness == PRODUCT) {
      product(formula, depth + 1, false);
    } else if (tightness == POWER) {
      print(formula.operands().get(0), ATOM, depth + 1);
      out.append('^');
      print(formula.operands().get(1), ATOM, depth + 1);
    } else {
      call(formula, depth + 1);
    }
  }

  private void sum(List<Signed> terms, int depth) {
    out.append(terms.isEmpty() ? "0" : "");
    for (int k = 0; k < terms.size(); k++) {
      Expr term = terms.get(k).term();
      boolean below = factors(term).getFirst() instanceof Expr.Constant first && first.number() < 0;
      boolean negative = terms.get(k).negative() != below;
      if (k > 0) {
        operator(negative ? " -" : " +");
      } else if (negative) {
        out.append('-');
      }
      product(term, depth, below);
    }
  }

  /** The first factor, and then each product that takes in one more. */
  private static Deque<Expr> factors(Expr formula) {
    Deque<Expr> spine = new ArrayDeque<>(List.of(formula));
    while (tightness(spine.getFirst()) == PRODUCT) {
      spine.push(spine.getFirst().operands().get(0));
    }
    return spine;
  }

  private void product(Expr formula, int depth, boolean withoutSign) {
    Deque<Expr> spine = factors(formula);
    Expr first = spine.pop();
    print(withoutSign ? new Expr.Constant(-((Expr.Constant) first).number()) : first, POWER, depth);
    for (Expr product : spine) {
      operator(((Expr.Binary) product).function() == BinaryFunction.MULTIPLY ? " *" : " /");
      print(product.operands().get(1), POWER, depth);
    }
  }

  private void call(Expr formula, int depth) {
    String function =
        formula instanceof Expr.Unary unary
            ? unary.function().name()
            : ((Expr.Binary) formula).function().name();
    out.append(function.toLowerCase(Locale.ROOT)).append('(');
    for (int k = 0; k < formula.operands().size(); k++) {
      out.append(k > 0 ? ", " : "");
      print(formula.operands().get(k), SUM, depth);
    }
    out.append(')');
  }

  private void operator(String sign) {
    out.append(sign);
    if (out.length() - lineStart > LINE) {
      lineStart = out.length();
      out.append("\n   ");
    }
    out.append(' ');
  }
}
