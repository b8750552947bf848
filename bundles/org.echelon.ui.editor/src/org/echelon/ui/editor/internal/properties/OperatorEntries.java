package org.echelon.ui.editor.internal.properties;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.echelon.core.Option;
import org.echelon.core.internal.operators.Choice;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Change;
import org.echelon.model.edit.Edits;
import org.echelon.model.edit.Field;
import org.echelon.model.edit.Kind;
import org.echelon.model.edit.Refusal;
import org.echelon.model.edit.Source;
import org.echelon.model.metamodel.Operator;
import org.echelon.model.metamodel.OperatorKind;
import org.echelon.model.resolved.ResolvedOperator;

/**
 * The entries of one kind of operator, made from what is installed. They are read and written at
 * the address of a node, which need not have the statement yet.
 */
final class OperatorEntries {
  private final OperatorKind kind;
  private final List<Choice> choices;

  OperatorEntries(OperatorKind kind) {
    this.kind = kind;
    choices = Choice.installed(ResolvedOperator.Kind.valueOf(kind.name()));
  }

  /** Chooses the id. The empty word removes the statement. */
  Entry id() {
    return new Entry(
        Titles.noun(kind),
        "(not stated)",
        false,
        kind == OperatorKind.WORKER
            ? List.of()
            : Stream.concat(Stream.of(""), choices.stream().map(Choice::id)).toList(),
        this::statedId,
        (node, id) -> new Step("Set " + Titles.noun(kind), source -> choose(source, node, id)));
  }

  /** The field of a declared option. Left empty, the option is not stated. */
  Entry option(Option<?> option) {
    List<String> words =
        option.words().isEmpty()
            ? List.of()
            : Stream.concat(Stream.of(""), option.words().stream()).toList();
    return new Entry(
        option.name(),
        hint(option.defaultValue()),
        false,
        words,
        (source, node) -> statedValue(source, node, option.name()),
        (node, value) ->
            new Step("Set " + option.name(), source -> set(source, node, option, value)));
  }

  /** What the node has chosen, if that is installed. Termination always has its one choice. */
  Optional<Choice> choice(Source source, Address node) {
    return choice(statedId(source, node));
  }

  /** A sentence on what rules this node, and where that comes from. */
  String remark(Source source, Address node) {
    if (find(source, node).isPresent()) {
      return choice(source, node)
          .map(Choice::description)
          .orElse(
              kind == OperatorKind.WORKER
                  ? "On a cluster, only workers with this tag serve it."
                  : statedId(source, node) + " is not installed.");
    }
    Address above = node;
    while (!above.equals(Address.ROOT)) {
      above = above.owner();
      if (find(source, above).isPresent()) {
        String id = statedId(source, above);
        return "Inherits %s from %s."
            .formatted(id.isEmpty() ? "its limits" : id, Titles.path(source, above));
      }
    }
    return "";
  }

  private Optional<Choice> choice(String id) {
    return choices.stream().filter(choice -> choice.id().equals(id)).findFirst();
  }

  private Optional<Address> find(Source source, Address node) {
    return source.members(node.node()).stream()
        .filter(Address::isUnnamed)
        .filter(
            member ->
                source.find(member).orElse(null) instanceof Operator operator
                    && operator.getKind() == kind)
        .findFirst();
  }

  private Optional<Operator> statement(Source source, Address node) {
    return find(source, node).flatMap(source::find).map(Operator.class::cast);
  }

  private String statedId(Source source, Address node) {
    return statement(source, node).map(Operator::getId).orElse("");
  }

  private String statedValue(Source source, Address node, String name) {
    return statement(source, node).stream()
        .flatMap(operator -> operator.getOptions().stream())
        .filter(option -> option.getName().equals(name))
        .map(option -> option.getValue())
        .findFirst()
        .orElse("");
  }

  private List<String> statedNames(Source source, Address node) {
    return statement(source, node).stream()
        .flatMap(operator -> operator.getOptions().stream())
        .map(option -> option.getName())
        .toList();
  }

  private Change choose(Source source, Address node, String id) throws Refusal {
    if (id.isEmpty()) {
      return without(source, node);
    }
    Source next = with(source, node);
    Address address = find(next, node).orElseThrow();
    List<Option<?>> declared = choice(id).map(Choice::options).orElse(List.of());
    for (String name : statedNames(next, node)) {
      String value = statedValue(next, node, name);
      if (declared.stream().noneMatch(o -> o.name().equals(name) && o.parse(value).isPresent())) {
        next = Edits.setOption(address, name, "").apply(next).source();
      }
    }
    return Edits.set(address, Field.OPERATOR_ID, id).apply(next);
  }

  private Change set(Source source, Address node, Option<?> option, String value) throws Refusal {
    if (!value.isEmpty() && option.parse(value).isEmpty()) {
      throw new Refusal("`%s` cannot be `%s`; give %s.".formatted(option, value, option.domain()));
    }
    List<String> stated = statedNames(source, node);
    if (kind == OperatorKind.TERMINATION
        && value.isEmpty()
        && stated.stream().allMatch(option.name()::equals)) {
      return without(source, node);
    }
    Source next = with(source, node);
    Address address = find(next, node).orElseThrow();
    next = Edits.setOption(address, option.name(), value).apply(next).source();
    // A new statement comes with options that the user did not ask for.
    for (String name : statedNames(next, node)) {
      if (!stated.contains(name) && !name.equals(option.name())) {
        next = Edits.setOption(address, name, "").apply(next).source();
      }
    }
    return new Change(next, Optional.empty());
  }

  private Source with(Source source, Address node) throws Refusal {
    return find(source, node).isPresent()
        ? source
        : Edits.add(node.node(), Kind.valueOf(kind.name())).apply(source).source();
  }

  private Change without(Source source, Address node) throws Refusal {
    Optional<Address> address = find(source, node);
    return address.isPresent()
        ? Edits.delete(List.of(address.get())).apply(source)
        : new Change(source, Optional.empty());
  }

  private static String hint(Object standard) {
    if (standard.equals(Integer.MAX_VALUE) || standard.equals(Double.POSITIVE_INFINITY)) {
      return "(default)";
    }
    return "(default: " + standard.toString().replace(".0E", "e") + ")";
  }
}
