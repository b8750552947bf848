package org.echelon.model.edit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echelon.model.Diagnostic;
import org.echelon.model.flat.Flattening;
import org.echelon.model.flat.NameBook;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.Equation;
import org.echelon.model.metamodel.Named;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Remark;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.resolved.ResolvedModel;
import org.echelon.model.resolved.ResolvedQuantity;
import org.echelon.model.syntax.Lexer;
import org.echelon.model.syntax.Syntax;
import org.echelon.model.syntax.Token;
import org.echelon.model.syntax.Tokens;
import org.echelon.numerics.partition.Hypergraph;
import org.echelon.numerics.partition.Partitioner;

/**
 * Splits a node's own variables, computed quantities, constraints and objective terms into new
 * subsystems with few links. Each statement is a vertex, and each quantity a net over its owner and
 * its readers, so the partition's cut is the number of links.
 */
public final class Decomposition {
  /** More parts than this are grouped into levels. */
  private static final int MOST_SIBLINGS = 16;

  private final Draft draft;
  private final Node block;
  private final NameBook book = new NameBook();
  private final List<List<Statement>> vertices = new ArrayList<>();
  private final Map<Statement, Integer> vertexOf = new IdentityHashMap<>();

  private Decomposition(Source source, String node) throws Refusal {
    draft = new Draft(source);
    block = draft.block(node);
    Map<String, Integer> families = new HashMap<>();
    Set<Statement> pinned = underEquations();
    for (Statement statement : block.getStatements()) {
      if (statement instanceof Variable
          || statement instanceof Computed && !pinned.contains(statement)
          || statement instanceof Constraint
          || statement instanceof Objective) {
        String name = Source.nameOf(statement);
        int vertex =
            name == null ? vertices.size() : families.computeIfAbsent(name, key -> vertices.size());
        if (vertex == vertices.size()) {
          vertices.add(new ArrayList<>());
        }
        vertices.get(vertex).add(statement);
        vertexOf.put(statement, vertex);
      }
    }
    // A new name must hide none that a formula uses.
    Pattern.compile("(?:part|group)\\w*")
        .matcher(source.text())
        .results()
        .map(MatchResult::group)
        .distinct()
        .forEach(book::take);
  }

  /**
   * The edit. A model that is one node with families is first written out, so that they can be cut.
   */
  public static Edit of(String node, int parts) {
    return new Edits.Labelled(
        "Decompose",
        source ->
            new Decomposition(
                    withSeparateTerms(writesOut(source) ? flattened(source) : source, node), node)
                .split(node, parts));
  }

  /** Whether the edit would write the model's families out, which drops its comments. */
  public static boolean writesOut(Source source) {
    ResolvedModel model = source.resolved();
    return model.nodes().size() == 1
        && model.diagnostics().stream().noneMatch(Diagnostic::isError)
        && Flattening.suits(model)
        && model.quantities().stream()
            .anyMatch(
                each -> each instanceof ResolvedQuantity.Variable && each.path().endsWith("]"));
  }

  /** The same problem in one node. */
  public static Source flattened(Source source) throws Refusal {
    if (!Flattening.suits(source.resolved())) {
      throw new Refusal(
          "A hierarchy with analyses cannot be flattened. Decompose one of its nodes in the workbench.");
    }
    return source.withText(Flattening.of(source.resolved()));
  }

  /** An objective that is a sum becomes a statement for each term. */
  private static Source withSeparateTerms(Source source, String node) throws Refusal {
    Draft draft = new Draft(source);
    for (Statement statement : draft.block(node).getStatements()) {
      if (statement instanceof Objective objective
          && objective.getTerm().syntax() instanceof Syntax.Sum) {
        String keyword = objective.isMaximize() ? "maximize " : "minimize ";
        List<String> terms = terms(statement.getText());
        draft.revision().respell(statement, keyword + terms.get(0));
        List<Statement> list = draft.revision().change(draft.block(node));
        list.addAll(
            list.indexOf(statement) + 1,
            Snippets.statements(
                Snippets.parse(
                    terms.stream()
                        .skip(1)
                        .map(term -> keyword + term + "\n")
                        .collect(Collectors.joining()))));
      }
    }
    return draft.checked(new Address(node, "")).source();
  }

  private static List<String> terms(String statement) {
    Tokens tokens = new Lexer(statement).statement(0);
    tokens.take();
    List<String> terms = new ArrayList<>();
    String sign = "";
    int start = tokens.peek().start();
    int depth = 0;
    while (!tokens.atEnd()) {
      Token before = tokens.previous();
      Token token = tokens.take();
      depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
      boolean afterOperand =
          before.end() > start
              && (before.kind() != Token.Kind.SIGN || before.is(")") || before.is("]"));
      if (depth == 0 && afterOperand && (token.is("+") || token.is("-"))) {
        terms.add(sign + statement.substring(start, before.end()));
        sign = token.is("-") ? "-" : "";
        start = tokens.peek().start();
      }
    }
    terms.add(sign + statement.substring(start, tokens.end()));
    return terms;
  }

  private Change split(String node, int count) throws Refusal {
    if (count < 2 || count > vertices.size()) {
      throw new Refusal(
          count < 2
              ? "A split needs at least 2 parts."
              : "There are only "
                  + vertices.size()
                  + " statements to share out. Give fewer parts.");
    }
    int[] parts = Partitioner.partition(hypergraph(), count, true);
    Map<Integer, List<Statement>> members = new TreeMap<>();
    List<Statement> kept = new ArrayList<>();
    for (Statement statement : block.getStatements()) {
      if (vertexOf.containsKey(statement)) {
        members
            .computeIfAbsent(parts[vertexOf.get(statement)], part -> new ArrayList<>())
            .add(statement);
      } else if (!(statement instanceof Remark remark && remark.getText().isBlank())) {
        kept.add(statement);
      }
    }
    List<Statement> level = new ArrayList<>();
    for (List<Statement> own : members.values()) {
      level.add(subsystem("part" + (level.size() + 1), own));
    }
    for (int groups = 0; level.size() > MOST_SIBLINGS; ) {
      List<Statement> below = level;
      int size = (below.size() + MOST_SIBLINGS - 1) / MOST_SIBLINGS;
      level = new ArrayList<>();
      for (int k = 0; k < size; k++) {
        level.add(
            subsystem(
                "group" + ++groups,
                below.subList(k * below.size() / size, (k + 1) * below.size() / size)));
      }
    }
    kept.addAll(level);
    draft.fill(block, kept);
    draft.rewrite(
        vertexOf.keySet().stream()
            .map(Source::nameOf)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet()),
        vertexOf.keySet(),
        Map.of());
    return draft.checked(new Address(node, ""));
  }

  private Statement subsystem(String name, List<Statement> statements) throws Refusal {
    Node subsystem = (Node) Snippets.statement("subsystem " + book.take(name) + " {\n}");
    draft.fill(subsystem, statements);
    return subsystem;
  }

  /**
   * What the node's equations read, at any remove. They may reach their unknowns only through it.
   */
  private Set<Statement> underEquations() {
    Set<Statement> found = new HashSet<>();
    Deque<Statement> open =
        block.getStatements().stream()
            .filter(Equation.class::isInstance)
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      for (Statement read : reads(open.pop())) {
        if (read instanceof Computed computed
            && block.equals(read.eContainer())
            && !found.contains(read)) {
          List<Named> entries = draft.source().scopes().declared(block, computed.getName());
          found.addAll(entries);
          open.addAll(entries);
        }
      }
    }
    return found;
  }

  private List<Statement> reads(Statement statement) {
    Source source = draft.source();
    return Mention.in(statement, source.parsed().sourceMap().extent(statement)).stream()
        .flatMap(mention -> mention.bind(statement, source.scopes()).stream())
        .filter(Statement.class::isInstance)
        .map(Statement.class::cast)
        .toList();
  }

  private Hypergraph hypergraph() {
    List<Set<Integer>> nets =
        IntStream.range(0, vertices.size())
            .<Set<Integer>>mapToObj(v -> new LinkedHashSet<>(List.of(v)))
            .toList();
    for (int v = 0; v < vertices.size(); v++) {
      for (Statement statement : vertices.get(v)) {
        for (Statement read : reads(statement)) {
          if (vertexOf.containsKey(read)) {
            nets.get(vertexOf.get(read)).add(v);
          }
        }
      }
    }
    return new Hypergraph(
        vertices.stream().mapToInt(List::size).toArray(),
        nets.stream().map(net -> net.stream().mapToInt(v -> v).toArray()).toList());
  }
}
