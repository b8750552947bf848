package org.echelon.model.resolved;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Parameter;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.syntax.Formula;
import org.echelon.model.syntax.Names;
import org.echelon.model.syntax.Spelling;
import org.echelon.model.syntax.Syntax;
import org.echelon.model.syntax.Syntax.Reference;
import org.echelon.model.text.Part.Role;
import org.echelon.numerics.expression.BinaryFunction;
import org.echelon.numerics.expression.Expr;

/** Turns formulas with names into formulas with numbered symbols. */
final class Translator {
  /** What a constant with an error becomes. The error is reported, so it causes no other. */
  static final Expr FAILED = new Expr.Constant(Double.NaN);

  /** So many factors are multiplied from left to right; longer products are balanced. */
  private static final int RUN_OF_FACTORS = 8;

  private static final Expr ONE = new Expr.Constant(1);

  private final Report report;
  private final Suggestions suggestions;
  private final BitSet read = new BitSet();
  private boolean everyNameKnown = true;
  private int failures;

  /**
   * Where a formula stands.
   *
   * @param origin the offset of its text in the file
   * @param constant what it is, in words, if it may read params only; else null
   */
  private record Site(Scope scope, int origin, String constant) {}

  Translator(Report report, Suggestions suggestions) {
    this.report = report;
    this.suggestions = suggestions;
  }

  Expr formula(Member member, Role role, Formula formula) {
    return translate(formula.syntax(), site(member, role, null));
  }

  /** The terms that a formula adds or subtracts outside brackets. */
  List<Expr> terms(Member member, Role role, Formula formula) {
    Syntax syntax = formula.syntax();
    return translate(
        syntax instanceof Syntax.Sum ? syntax.children() : List.of(syntax),
        site(member, role, null));
  }

  /** A formula that may read params only; {@code what} names it in messages. */
  Expr constant(Member member, Role role, Formula formula, String what) {
    int before = failures;
    Expr result = translate(formula.syntax(), site(member, role, what));
    return failures == before ? result : FAILED;
  }

  /** Whether no formula reads a quantity, and no mistake could have been meant to. */
  boolean isUnused(int quantity) {
    return everyNameKnown && !report.hasSyntaxErrors() && !read.get(quantity);
  }

  private Site site(Member member, Role role, String constant) {
    return new Site(member.scope(), report.extent(member.statement()).offset(role), constant);
  }

  private List<Expr> translate(List<Syntax> parts, Site site) {
    Expr[] results = new Expr[parts.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = translate(parts.get(i), site);
    }
    return List.of(results);
  }

  private Expr translate(Syntax syntax, Site site) {
    if (syntax instanceof Syntax.Literal literal) {
      return new Expr.Constant(literal.value());
    }
    if (syntax instanceof Reference reference) {
      return symbol(reference, site);
    }
    List<Expr> operands = translate(syntax.children(), site);
    if (syntax instanceof Syntax.Call call) {
      return call(call.function(), operands, site);
    }
    if (syntax instanceof Syntax.Sum) {
      return new Expr.Sum(operands);
    }
    if (syntax instanceof Syntax.Product) {
      return product(syntax.children(), operands);
    }
    Expr first = operands.get(0);
    if (syntax instanceof Syntax.Power) {
      return new Expr.Binary(BinaryFunction.POWER, first, operands.get(1));
    }
    if (syntax instanceof Syntax.Negation) {
      return first instanceof Expr.Constant constant
          ? new Expr.Constant(-constant.number())
          : first.negated();
    }
    // Brackets have done their work, and a divisor is applied by its product.
    return first;
  }

  private static Expr product(List<Syntax> written, List<Expr> factors) {
    List<Expr> runs = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      boolean divides = written.get(i) instanceof Syntax.Divisor;
      Expr factor = factors.get(i);
      if (i % RUN_OF_FACTORS == 0) {
        runs.add(divides ? new Expr.Binary(BinaryFunction.DIVIDE, ONE, factor) : factor);
      } else {
        BinaryFunction function = divides ? BinaryFunction.DIVIDE : BinaryFunction.MULTIPLY;
        int last = runs.size() - 1;
        runs.set(last, new Expr.Binary(function, runs.get(last), factor));
      }
    }
    return Functions.balanced(BinaryFunction.MULTIPLY, runs);
  }

  private Expr call(Syntax.Name function, List<Expr> arguments, Site site) {
    String name = function.text();
    if (Functions.exists(name)) {
      return Functions.takes(name, arguments.size())
          ? Functions.call(name, arguments)
          : fail(site, function.start(), Functions.wrongCount(name, arguments.size()));
    }
    if (site.scope().quantity(List.of(name)) == null) {
      return fail(site, function.start(), Functions.unknown(name));
    }
    everyNameKnown = false;
    return fail(
        site,
        function.start(),
        Names.quote(name) + " is not a function; to multiply, put `*` before the bracket");
  }

  private Expr symbol(Reference reference, Site site) {
    List<String> path = new ArrayList<>(reference.path().size());
    for (Syntax.Name name : reference.path()) {
      path.add(name.text());
    }
    Member target = site.scope().quantity(path);
    boolean allowed =
        target != null && (site.constant() == null || target.statement() instanceof Parameter);
    if (target == null) {
      everyNameKnown = false;
    } else {
      read.set(target.index());
    }
    if (allowed) {
      return new Expr.Symbol(target.index());
    }
    if (site.scope().isDoubtful(path)) {
      failures++;
      return FAILED;
    }
    String written = Names.quote(reference.dotted());
    return fail(
        site,
        reference.start(),
        target == null ? unknown(written, path, site.scope()) : notConstant(written, target, site));
  }

  private static String notConstant(String written, Member target, Site site) {
    boolean isVariable = target.statement() instanceof Variable;
    return site.constant()
        + " must be constant, but "
        + written
        + (isVariable ? " is a `var`" : " is a `let`")
        + "; use only params here"
        + (isVariable
            ? ", and `let` or `require` for what depends on the design"
            : ", or make " + written + " a `param`");
  }

  private String unknown(String written, List<String> path, Scope scope) {
    Member member = scope.member(path);
    if (member != null) {
      return written
          + (member.statement() instanceof Node
              ? " is a subsystem, not a number; add a dot and one of its quantities"
              : " is a constraint, not a number; give the value that you need a name with `let`");
    }
    Optional<String> meant = suggestions.nearest(scope, path);
    if (meant.isEmpty() && path.size() == 1) {
      meant =
          switch (path.get(0)) {
            case "e" -> Optional.of("exp(1)");
            case "π" -> Optional.of("pi");
            case "infinity", "Infinity" -> Optional.of("inf");
            default -> Spelling.nearest(path.get(0), List.of("pi", "inf"));
          };
    }
    String remedy =
        path.size() == 1 || scope.owner(path) != null
            ? "declare it with `param`, `var` or `let`"
            : "check the subsystems on its path";
    return "unknown name "
        + written
        + "; "
        + meant.map(name -> "did you mean " + Names.quote(name) + "?").orElse(remedy);
  }

  private Expr fail(Site site, int offset, String message) {
    failures++;
    report.error(report.place(site.origin() + offset), message);
    return FAILED;
  }
}
