package org.echelon.model.resolved;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.echelon.model.Place;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Parameter;
import org.echelon.model.metamodel.Quantity;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.resolved.ResolvedConstraint.Relation;
import org.echelon.model.syntax.Formula;
import org.echelon.model.syntax.Names;
import org.echelon.model.text.ParsedModel;
import org.echelon.model.text.Part.Role;
import org.echelon.numerics.expression.Expr;

/** Gives each statement its meaning: names first, then the params, then everything else. */
final class Resolver {
  private static final Expr NO_LOWER = new Expr.Constant(Double.NEGATIVE_INFINITY);
  private static final Expr NO_UPPER = new Expr.Constant(Double.POSITIVE_INFINITY);

  private final Report report;
  private final Declarations declarations;
  private final Translator translator;
  private final Map<Integer, Double> settings;
  private final Constants constants;
  private final List<ResolvedConstraint> constraints = new ArrayList<>();

  private Resolver(ParsedModel source, Map<String, Double> settingsByPath) {
    report = new Report(source);
    declarations = new Declarations(source.file(), report);
    Suggestions suggestions = new Suggestions(declarations.quantities());
    translator = new Translator(report, suggestions);
    settings =
        declarations.nodes().isEmpty()
            ? Map.of()
            : Settings.resolve(settingsByPath, declarations.root(), suggestions, report);
    constants = new Constants(declarations.quantities(), paramDefinitions(), report);
  }

  static ResolvedModel resolve(ParsedModel source, Map<String, Double> settings) {
    return new Resolver(source, settings).model();
  }

  private ResolvedModel model() {
    List<ResolvedQuantity> quantities = new ArrayList<>();
    for (Member member : declarations.quantities()) {
      quantities.add(quantity(member));
    }
    List<ResolvedObjective> objectives = new ArrayList<>();
    for (Member member : declarations.others()) {
      if (member.statement() instanceof Objective objective) {
        objectives.add(
            new ResolvedObjective(
                member.scope().index(),
                report.place(objective, Role.KEYWORD),
                translator.formula(member, Role.TERM, objective.getTerm()),
                objective.isMaximize()));
      } else if (member.statement() instanceof Constraint constraint) {
        addConstraint(member, constraint);
      }
    }
    warnOfUnused(quantities);
    return new ResolvedModel(
        List.copyOf(declarations.nodes()),
        List.copyOf(quantities),
        List.copyOf(constraints),
        List.copyOf(objectives),
        report.inFileOrder());
  }

  private Expr[] paramDefinitions() {
    Expr[] definitions = new Expr[declarations.quantities().size()];
    for (Member member : declarations.quantities()) {
      if (member.statement() instanceof Parameter param) {
        Expr written =
            translator.constant(member, Role.DEFINITION, param.getDefinition(), "a param");
        Double set = settings.get(member.index());
        definitions[member.index()] = set == null ? written : new Expr.Constant(set);
      }
    }
    return definitions;
  }

  private ResolvedQuantity quantity(Member member) {
    Quantity quantity = (Quantity) member.statement();
    int node = member.scope().index();
    String path = member.scope().pathOf(quantity.getName());
    Place place = report.place(quantity, Role.NAME);
    if (quantity instanceof Variable variable) {
      Expr lower = bound(member, Role.LOWER, variable.getLower(), NO_LOWER);
      Expr upper = bound(member, Role.UPPER, variable.getUpper(), NO_UPPER);
      double start = start(member, variable, lower, upper);
      return new ResolvedQuantity.Variable(node, path, place, lower, upper, start);
    }
    if (quantity instanceof Computed computed) {
      Expr definition = translator.formula(member, Role.DEFINITION, computed.getDefinition());
      return new ResolvedQuantity.Computed(node, path, place, definition, guess(member, computed));
    }
    int index = member.index();
    return new ResolvedQuantity.Parameter(
        node, path, place, constants.definition(index), constants.applyAsDouble(index));
  }

  private Expr bound(Member member, Role role, Formula formula, Expr open) {
    return formula == null ? open : translator.constant(member, role, formula, "a bound");
  }

  private double start(Member member, Variable variable, Expr lower, Expr upper) {
    double low = constants.value(member, Role.LOWER, lower, "the lower bound");
    double high = constants.value(member, Role.UPPER, upper, "the upper bound");
    double wanted = 0;
    if (variable.getStart() != null) {
      Expr written = translator.constant(member, Role.START, variable.getStart(), "a start");
      if (!settings.containsKey(member.index())) {
        wanted = constants.value(member, Role.START, written, "the start");
      }
    }
    double start = Math.max(low, Math.min(high, settings.getOrDefault(member.index(), wanted)));
    if (low > high || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
      report.error(
          report.place(variable, Role.LOWER),
          "the range of %s is empty: [%s, %s]; put the lower bound first, and `-inf` for none"
              .formatted(Names.quote(variable.getName()), shown(low), shown(high)));
    } else if (Double.isInfinite(start)) {
      report.error(
          report.place(variable, Role.START),
          "the start of " + Names.quote(variable.getName()) + " is infinite; give a finite one");
    }
    return start;
  }

  private OptionalDouble guess(Member member, Computed computed) {
    if (computed.getGuess() == null) {
      return OptionalDouble.empty();
    }
    Expr written = translator.constant(member, Role.GUESS, computed.getGuess(), "a guess");
    double guess = constants.value(member, Role.GUESS, written, "the guess");
    if (Double.isInfinite(guess)) {
      report.error(
          report.place(computed, Role.GUESS),
          "the guess of " + Names.quote(computed.getName()) + " is infinite; give a finite one");
    }
    return OptionalDouble.of(guess);
  }

  private void addConstraint(Member member, Constraint constraint) {
    Place place = report.place(constraint, Role.NAME);
    String name = constraint.getName();
    String path =
        member
            .scope()
            .pathOf(name == null ? "require@".concat(String.valueOf(place.line())) : name);
    Relation relation =
        switch (constraint.getRelation()) {
          case AT_MOST -> Relation.AT_MOST;
          case AT_LEAST -> Relation.AT_LEAST;
          case EQUAL -> Relation.EQUAL;
        };
    int node = member.scope().index();
    List<Expr> left = translator.terms(member, Role.LEFT, constraint.getLeft());
    if (constraint.getMiddle() != null) {
      List<Expr> middle = translator.terms(member, Role.MIDDLE, constraint.getMiddle());
      addComparison(new ResolvedConstraint(node, path, place, left, relation, middle));
      left = middle;
    }
    List<Expr> right = translator.terms(member, Role.RIGHT, constraint.getRight());
    addComparison(new ResolvedConstraint(node, path, place, left, relation, right));
  }

  /** Leaves out a comparison with an infinite limit, which no solver could measure. */
  private void addComparison(ResolvedConstraint comparison) {
    double excess = infinitePart(comparison.left()) - infinitePart(comparison.right());
    if (excess == 0) {
      constraints.add(comparison);
      return;
    }
    boolean holds =
        comparison.relation() == Relation.AT_MOST && excess < 0
            || comparison.relation() == Relation.AT_LEAST && excess > 0;
    if (!holds) {
      report.error(
          comparison.place(),
          "no design can meet this constraint, because a side is infinite; make that side finite");
    }
  }

  /** The sum of the terms that are infinite constants. */
  private double infinitePart(List<Expr> terms) {
    double sum = 0;
    for (Expr term : terms) {
      // A term that depends on the design is NaN here.
      double value = term.value(constants);
      sum += Double.isInfinite(value) ? value : 0;
    }
    return sum;
  }

  private void warnOfUnused(List<ResolvedQuantity> quantities) {
    for (Member member : declarations.quantities()) {
      if (member.statement() instanceof Variable variable
          && translator.isUnused(member.index())
          && !member.scope().isDoubtful(List.of(variable.getName()))) {
        ResolvedQuantity unused = quantities.get(member.index());
        report.warning(
            unused.place(),
            "nothing uses the variable "
                + Names.quote(unused.path())
                + "; use it in a formula, or remove it");
      }
    }
  }

  private static String shown(double number) {
    if (Double.isFinite(number)) {
      String digits = Double.toString(number);
      return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }
    return Double.isNaN(number) ? "?" : number > 0 ? "inf" : "-inf";
  }
}
