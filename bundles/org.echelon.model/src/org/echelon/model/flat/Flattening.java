package org.echelon.model.flat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.echelon.model.resolved.ResolvedConstraint;
import org.echelon.model.resolved.ResolvedModel;
import org.echelon.model.resolved.ResolvedOperator;
import org.echelon.model.resolved.ResolvedQuantity;
import org.echelon.model.syntax.Characters;
import org.echelon.numerics.expression.Expr;

/** Writes a model as one node without templates or families, with the same all-in-one problem. */
public final class Flattening {
  private final ResolvedModel model;
  private final NameBook book = new NameBook();
  private final List<String> names;
  private final FlatText text;

  private Flattening(ResolvedModel model) {
    this.model = model;
    Map<String, Long> uses =
        model.quantities().stream()
            .collect(Collectors.groupingBy(each -> last(each.path()), Collectors.counting()));
    names =
        model.quantities().stream()
            .map(
                each ->
                    book.take(uses.get(last(each.path())) == 1 ? last(each.path()) : each.path()))
            .toList();
    text = new FlatText(model.nodes().get(0).name(), book, names::get);
  }

  /** Whether a model without errors can be flattened: it has nothing but formulas. */
  public static boolean suits(ResolvedModel model) {
    return model.quantities().stream()
        .noneMatch(
            each ->
                each instanceof ResolvedQuantity.Computed computed
                    && computed.definition() instanceof Expr.Call);
  }

  /** The text. It has the root's operators, but no comments. */
  public static String of(ResolvedModel model) {
    return new Flattening(model).write();
  }

  private String write() {
    model.nodes().get(0).operators().forEach(this::operator);
    for (int symbol = 0; symbol < names.size(); symbol++) {
      quantity(model.quantities().get(symbol), names.get(symbol));
    }
    model.objectives().forEach(objective -> text.objective(objective.term(), objective.maximize()));
    for (ResolvedConstraint constraint : model.constraints()) {
      String name = last(constraint.path());
      text.words(name.contains("@") ? "require " : "require " + book.take(name) + ": ")
          .side(constraint.left())
          .words(
              switch (constraint.relation()) {
                case AT_MOST -> " <= ";
                case AT_LEAST -> " >= ";
                case EQUAL -> " == ";
              })
          .side(constraint.right())
          .end();
    }
    return text.finish();
  }

  private void operator(ResolvedOperator operator) {
    String options =
        operator.options().stream()
            .map(option -> option.name() + ": " + Characters.quoted(option.value()))
            .collect(Collectors.joining(", "));
    text.words((operator.kind().name().toLowerCase(Locale.ROOT) + " " + operator.id()).strip())
        .words(options.isEmpty() ? "" : "(" + options + ")")
        .end();
  }

  private void quantity(ResolvedQuantity quantity, String name) {
    if (quantity instanceof ResolvedQuantity.Parameter parameter) {
      text.words("param " + name + " = ").formula(parameter.definition()).end();
    } else if (quantity instanceof ResolvedQuantity.Variable variable) {
      text.variable(name, variable.lower(), variable.upper(), variable.start());
    } else if (quantity instanceof ResolvedQuantity.Computed computed) {
      text.words("let " + name + " = ")
          .formula(computed.definition())
          .words(guess(computed.guess()))
          .end();
    } else if (quantity instanceof ResolvedQuantity.Implicit unknown) {
      text.words("unknown " + name + guess(unknown.guess())).end();
      text.words("equation ").formula(unknown.residual()).words(" == 0").end();
    }
  }

  private static String guess(OptionalDouble guess) {
    return guess.isPresent() ? " guess " + FlatText.number(guess.getAsDouble()) : "";
  }

  private static String last(String path) {
    return path.substring(path.lastIndexOf('.') + 1);
  }
}
