package org.echelon.model.edit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.echelon.model.metamodel.Operator;
import org.echelon.model.metamodel.OperatorKind;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.resolved.ResolvedQuantity;

/** The edits that write the settings or the result of a run into its model. */
public final class Presets {
  private Presets() {}

  /** Makes the root state this method with just these options, and a tolerance if one is given. */
  public static Edit method(String id, Map<String, String> options, String tolerance) {
    return new Edits.Labelled(
        "Choose the method",
        source -> {
          Change change = stated(source, OperatorKind.METHOD, Kind.METHOD);
          Address method = change.selection().orElseThrow();
          // A new id drops the old options.
          change =
              Edits.set(method, Field.OPERATOR_ID, "auto".equals(id) ? "all-in-one" : "auto")
                  .apply(change.source());
          change = Edits.set(method, Field.OPERATOR_ID, id).apply(change.source());
          for (Map.Entry<String, String> option : options.entrySet()) {
            change =
                Edits.setOption(method, option.getKey(), option.getValue()).apply(change.source());
          }
          if (tolerance.isEmpty()) {
            return change;
          }
          change = stated(change.source(), OperatorKind.TERMINATION, Kind.TERMINATION);
          return Edits.setOption(change.selection().orElseThrow(), "tolerance", tolerance)
              .apply(change.source());
        });
  }

  /** The source with an operator of some kind at its root, which is selected. */
  private static Change stated(Source source, OperatorKind wanted, Kind kind) throws Refusal {
    for (Address member : source.members("")) {
      if (source.find(member).orElseThrow() instanceof Operator operator
          && operator.getKind() == wanted) {
        return new Change(source, Optional.of(member));
      }
    }
    return Edits.add("", kind).apply(source);
  }

  /** Makes values the starts of their variables, but for those that are {@link #unadoptable}. */
  public static Edit starts(Map<String, Double> values) {
    return new Edits.Labelled(
        "Adopt the design",
        source -> {
          Draft draft = new Draft(source);
          for (List<ResolvedQuantity> group : byStatement(source)) {
            Optional<Statement> statement = adopter(source, group, values);
            if (statement.isPresent()
                && Snippets.copyOf(statement.get()) instanceof Variable copy) {
              copy.setStart(Fields.required(literal(values.get(group.get(0).path()))));
              draft.revision().replace(statement.get(), copy);
            }
          }
          return draft.checked(Address.ROOT);
        });
  }

  /**
   * The variables whose start cannot be written: one statement declares several that differ, or it
   * stands in an imported file.
   */
  public static List<String> unadoptable(Source source, Map<String, Double> values) {
    return byStatement(source).stream()
        .filter(group -> adopter(source, group, values).isEmpty())
        .flatMap(List::stream)
        .map(ResolvedQuantity::path)
        .toList();
  }

  private static Collection<List<ResolvedQuantity>> byStatement(Source source) {
    return source.resolved().quantities().stream()
        .filter(ResolvedQuantity.Variable.class::isInstance)
        .collect(
            Collectors.groupingBy(ResolvedQuantity::place, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static Optional<Statement> adopter(
      Source source, List<ResolvedQuantity> group, Map<String, Double> values) {
    boolean alike =
        group.stream().allMatch(each -> values.containsKey(each.path()))
            && group.stream().map(each -> literal(values.get(each.path()))).distinct().count() == 1;
    return source.findAll(Address.ofMember(group.get(0).path())).stream()
        .filter(statement -> alike && source.parsed().sourceMap().extent(statement) != null)
        .filter(
            statement ->
                source
                    .parsed()
                    .lines()
                    .place(Source.nameRange(source.parsed().sourceMap().extent(statement)).offset())
                    .equals(group.get(0).place()))
        .findFirst();
  }

  /** Nine digits keep a design within any usual tolerance, and the model legible. */
  private static String literal(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(9)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e9
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }
}
