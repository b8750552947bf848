package org.echelon.core.simulator;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Writes convex hierarchies whose one optimum is known (the simulator of Sobieski's test plan). The
 * optimum and its multipliers are drawn first. The constraints' limits then make them active or
 * not, and the centres of the objective's squares make the Lagrangian stationary there.
 */
public final class Simulator {
  private static final double ACTIVE_SHARE = 0.5;

  private final Recipe recipe;
  private final Random random;
  private double objective;

  private static final class Variable {
    final String name;
    final double optimum;
    final double weight;

    /** The derivative of the Lagrangian by it, without its own square in the objective. */
    double pull;

    Variable(String name, double optimum, double weight) {
      this.name = name;
      this.optimum = optimum;
      this.weight = weight;
    }

    double centre() {
      return optimum + pull / (2 * weight);
    }
  }

  /**
   * The term {@code weight · variable^power}, with the name by which its reader knows the variable.
   */
  private record Term(double weight, Variable variable, String name, int power) {
    double value() {
      return weight * (power == 1 ? variable.optimum : variable.optimum * variable.optimum);
    }

    void pull(double multiplier) {
      variable.pull += multiplier * weight * (power == 1 ? 1 : 2 * variable.optimum);
    }

    String text() {
      return (weight < 0 ? " - " : " + ")
          + number(Math.abs(weight))
          + " * "
          + name
          + (power == 1 ? "" : "^2");
    }
  }

  private record Node(
      String name,
      List<Variable> variables,
      List<Term> output,
      List<String> constraints,
      List<Node> children) {}

  private Simulator(Recipe recipe) {
    this.recipe = recipe;
    // Random's first draws hardly differ between neighbouring seeds.
    random = new Random(recipe.seed() * 0x9E3779B97F4A7C15L);
  }

  /** The text of a model, whose first line gives its optimum. */
  public static String write(Recipe recipe) {
    Simulator simulator = new Simulator(recipe);
    Node root = simulator.node("synthetic", 1, List.of(), Optional.empty());
    StringBuilder body = new StringBuilder();
    simulator.print(root, "", body);
    return "# expect: status=converged objective=" + number(simulator.objective) + "\n" + body;
  }

  private Node node(String name, int level, List<Variable> above, Optional<Node> neighbour) {
    Node node =
        new Node(name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int j = 1; j <= recipe.variables(); j++) {
      Variable variable = new Variable("x" + level + "_" + j, draw(1, 3), draw(0.5, 2));
      node.variables.add(variable);
      node.output.add(new Term(draw(0.1, 0.3), variable, variable.name, 2));
    }
    for (int c = 1; c <= recipe.width() && level < recipe.levels(); c++) {
      Optional<Node> before = c > 1 ? Optional.of(node.children.get(c - 2)) : Optional.empty();
      node.children.add(node("s" + (level + 1) + "_" + c, level + 1, node.variables, before));
    }
    List<Node> read = new ArrayList<>(recipe.upward() ? node.children : List.of());
    neighbour.filter(other -> recipe.lateral()).ifPresent(read::add);
    for (int j = 0; j < recipe.variables(); j++) {
      constrain(node, j, above, j == 0 ? read : List.of());
    }
    return node;
  }

  /** One constraint, in which the node's variable j has the leading part. */
  private void constrain(Node node, int j, List<Variable> above, List<Node> read) {
    Variable lead = node.variables.get(j);
    Variable other = node.variables.get((j + 1) % node.variables.size());
    List<Term> terms = new ArrayList<>();
    terms.add(new Term(draw(0.05, 0.15), other, other.name, 2));
    terms.add(new Term(-draw(1, 2), lead, lead.name, 1));
    if (!above.isEmpty() && recipe.coupling() > 0) {
      Variable parents = above.get(random.nextInt(above.size()));
      terms.add(new Term(coupled(random.nextBoolean() ? 1 : -1), parents, parents.name, 1));
    }
    StringBuilder text = new StringBuilder(sum(terms));
    for (Node source : recipe.coupling() > 0 ? read : List.<Node>of()) {
      double weight = coupled(1.0 / read.size());
      text.append(" + ").append(number(weight)).append(" * ").append(source.name).append(".output");
      source.output.forEach(
          term -> terms.add(new Term(weight * term.weight, term.variable, term.name, 2)));
    }
    boolean active = random.nextDouble() < ACTIVE_SHARE;
    double multiplier = active ? draw(0.5, 2) : 0;
    double limit = active ? 0 : draw(0.2, 1);
    for (Term term : terms) {
      limit += term.value();
      term.pull(multiplier);
    }
    node.constraints.add("require g" + (j + 1) + ": " + text + " <= " + number(limit));
  }

  private void print(Node node, String indent, StringBuilder out) {
    boolean root = indent.isEmpty();
    out.append(indent).append(root ? "system " : "subsystem ").append(node.name).append(" {\n");
    List<String> lines = new ArrayList<>();
    List<String> costs = new ArrayList<>();
    for (Variable variable : node.variables) {
      lines.add(
          "var "
              + variable.name
              + " in [0.1, 10] = "
              + number(draw(0.5, 5))
              + "  # optimum "
              + number(variable.optimum));
      double centre = variable.centre();
      costs.add(
          number(variable.weight)
              + " * ("
              + variable.name
              + (centre < 0 ? " + " : " - ")
              + number(Math.abs(centre))
              + ")^2");
      objective += variable.weight * (variable.optimum - centre) * (variable.optimum - centre);
    }
    if (recipe.central()) {
      node.children.forEach(child -> costs.add(child.name + ".cost"));
    }
    lines.add(
        (recipe.central() && !root ? "let cost = " : "minimize ") + String.join(" + ", costs));
    if (!root && (recipe.upward() || recipe.lateral())) {
      lines.add("let output = " + sum(node.output));
    }
    lines.addAll(node.constraints);
    lines.forEach(line -> out.append(indent).append("  ").append(line).append('\n'));
    node.children.forEach(child -> print(child, indent + "  ", out));
    out.append(indent).append("}\n");
  }

  private static String sum(List<Term> terms) {
    return terms.stream().map(Term::text).collect(Collectors.joining()).substring(" + ".length());
  }

  private double coupled(double share) {
    return new BigDecimal(share * recipe.coupling() * draw(0.5, 1.5), new MathContext(2))
        .doubleValue();
  }

  private double draw(double low, double high) {
    return Math.round(100 * (low + (high - low) * random.nextDouble())) / 100.0;
  }

  private static String number(double value) {
    return new BigDecimal(value, new MathContext(13)).stripTrailingZeros().toPlainString();
  }
}
