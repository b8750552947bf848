package org.echelon.model.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.echelon.model.metamodel.Analysis;
import org.echelon.model.metamodel.Option;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.syntax.Characters;

/**
 * An analysis as the fields of a form. The inputs and outputs are lists, as they stand in a model.
 */
public record AnalysisText(
    String name,
    String kind,
    String source,
    Map<String, String> options,
    String inputs,
    String outputs) {
  /** That of the analysis at an address, if there is one. */
  public static Optional<AnalysisText> at(Source source, Address address) {
    return source
        .find(address)
        .filter(Analysis.class::isInstance)
        .map(Analysis.class::cast)
        .map(
            each ->
                new AnalysisText(
                    each.getName(),
                    each.getKind(),
                    each.getSource(),
                    byName(each.getOptions()),
                    each.getInputs().stream()
                        .map(
                            input ->
                                (input.getName() == null ? "" : input.getName() + ": ")
                                    + input.getValue().text())
                        .collect(Collectors.joining(", ")),
                    each.getOutputs().stream()
                        .map(
                            output ->
                                output.getName() + bracketed(spelled(byName(output.getOptions()))))
                        .collect(Collectors.joining(", "))));
  }

  /** Adds it to a node, or replaces the analysis at an address. */
  public Edit put(Address address) {
    String text =
        "analysis "
            + name.strip()
            + " "
            + kind
            + " "
            + Characters.quoted(source)
            + (options.isEmpty() ? "" : " ")
            + bracketed(spelled(options))
            + " {\n"
            + (inputs.isBlank() ? "" : "  in " + inputs.strip() + "\n")
            + "  out "
            + outputs.strip()
            + "\n}";
    return new Edits.Labelled(
        address.isNode() ? "Add an analysis" : "Change the analysis",
        old -> {
          if (address.isNode()) {
            return Additions.insert(Additions.withSystem(old), address.node(), text);
          }
          Draft draft = new Draft(old);
          Statement statement =
              old.find(address).orElseThrow(() -> new Refusal("The analysis is gone."));
          if (old.parsed().sourceMap().extent(statement) == null) {
            throw new Refusal("The analysis stands in an imported file. Change it there.");
          }
          Snippets.statement(text);
          draft
              .revision()
              .respell(statement, text.replace("\n", "\n" + "  ".repeat(statement.getDepth())));
          return draft.checked(new Address(address.node(), name.strip()));
        });
  }

  private static Map<String, String> byName(List<Option> options) {
    Map<String, String> values = new LinkedHashMap<>();
    options.forEach(each -> values.put(each.getName(), each.getValue()));
    return values;
  }

  private static String spelled(Map<String, String> options) {
    return options.entrySet().stream()
        .map(
            each ->
                each.getKey()
                    + ": "
                    + (each.getValue().matches("[\\w.]+")
                        ? each.getValue()
                        : Characters.quoted(each.getValue())))
        .collect(Collectors.joining(", "));
  }

  private static String bracketed(String list) {
    return list.isEmpty() ? "" : "(" + list + ")";
  }
}
