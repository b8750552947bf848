package org.echelon.model.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.echelon.model.metamodel.Analysis;
import org.echelon.model.metamodel.Block;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.Equation;
import org.echelon.model.metamodel.Instance;
import org.echelon.model.metamodel.Named;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Template;
import org.echelon.model.metamodel.Unknown;
import org.echelon.model.syntax.Lexer;
import org.echelon.model.syntax.Names;
import org.echelon.model.syntax.Token;

/** Renames and moves: the edits that keep the all-in-one problem as it is. */
final class Restructuring {
  private Restructuring() {}

  static Change rename(Draft draft, Address address, String typed) throws Refusal {
    List<Statement> statements = draft.statements(address);
    if (!(statements.get(0) instanceof Named first)) {
      throw new Refusal("An objective term or an operator has no name.");
    }
    if (first instanceof Analysis && !address.member().equals(first.getName())) {
      throw new Refusal("An output has the name that its analysis gives it. Change it there.");
    }
    boolean isLabel = first instanceof Constraint || first instanceof Equation;
    String name = isLabel && typed.isBlank() ? null : validName(typed);
    if (Objects.equals(name, first.getName())) {
      return draft.unchecked(address);
    }
    if (!address.equals(Address.ROOT)) {
      for (Statement statement : statements) {
        requireFree(draft.source(), name, (Block) statement.eContainer(), address.owner());
      }
    }
    if (isLabel) {
      return relabel(draft, address, statements, name);
    }
    Map<Named, String> renamed = new HashMap<>();
    statements.forEach(statement -> renamed.put((Named) statement, name));
    draft.rewrite(Set.of(first.getName(), name), Set.of(), renamed);
    if (address.equals(Address.ROOT)) {
      return draft.checked(address);
    }
    return draft.checked(
        address.isNode() ? address.owner().child(name) : new Address(address.node(), name));
  }

  static Change move(Draft draft, Address address, String node) throws Refusal {
    Source source = draft.source();
    Address target = new Address(node, "");
    if (address.equals(Address.ROOT)) {
      throw new Refusal("The system holds everything else, so it cannot be moved.");
    }
    List<Statement> statements = draft.statements(address);
    if (address.owner().equals(target)) {
      return draft.unchecked(address);
    }
    if (address.contains(target)) {
      throw new Refusal(Draft.quote(address) + " cannot be moved into itself.");
    }
    Address repeated = repeatedAround(source, address.owner());
    requireSameRepetition(source, repeated, repeatedAround(source, target));
    // No formula says which of several blocks an entry comes from, so no path could be mended.
    for (Address at = repeated; !at.equals(Address.ROOT); at = at.owner()) {
      if (source.bodies(at.node()).size() > 1) {
        draft.block(at.node());
      }
    }
    Node block = draft.block(node);
    Statement first = statements.get(0);
    String name = Source.nameOf(first);
    requireFree(source, name, block, target);
    if (first instanceof Unknown || first instanceof Equation) {
      throw new Refusal(
          "The unknowns and equations of a node are solved together. Move the whole node instead.");
    }
    Set<Statement> moved = new HashSet<>(statements);
    for (Statement statement : statements) {
      draft.remove(statement);
      draft.insert(statement, block);
      if (statement instanceof Node inner) {
        moved.addAll(Mention.statementsBelow(inner));
      }
    }
    draft.rewrite(name == null ? Set.of() : Set.of(name), moved, Map.of());
    return draft.checked(draft.addressIn(node, first, name));
  }

  /** No formula reads a constraint or an equation, so its name may come and go freely. */
  private static Change relabel(
      Draft draft, Address address, List<Statement> statements, String name) throws Refusal {
    for (Statement statement : statements) {
      Named copy = (Named) Snippets.copyOf(statement);
      copy.setName(name);
      draft.revision().replace(statement, copy);
    }
    List<Statement> all = new ArrayList<>();
    draft.source().bodies(address.node()).forEach(body -> all.addAll(body.getStatements()));
    return draft.checked(
        new Address(address.node(), name == null ? Source.number(statements.get(0), all) : name));
  }

  private static String validName(String typed) throws Refusal {
    String name = typed.strip();
    if (name.isEmpty()) {
      throw new Refusal("A name cannot be empty.");
    }
    Token token = new Lexer(name).token(0);
    if (token.kind() != Token.Kind.NAME || token.end() < name.length()) {
      throw new Refusal(
          Names.quote(name)
              + " is not a name. Use letters, digits and `_`, and start with a letter.");
    }
    return Source.nameOf(Snippets.statement("var " + name));
  }

  private static void requireFree(Source source, String name, Block block, Address node)
      throws Refusal {
    if (name != null && !source.scopes().declared(block, name).isEmpty()) {
      throw new Refusal(
          Draft.sentence(Draft.quote(node) + " already has something called " + Names.quote(name)));
    }
    if (block instanceof Template template
        && template.getArguments().stream().anyMatch(taken -> taken.getName().equals(name))) {
      throw new Refusal(Names.quote(name) + " is already an argument of this template.");
    }
  }

  /** The nearest family or instance at or above a node; else the root. */
  private static Address repeatedAround(Source source, Address node) throws Refusal {
    for (Address at = node; !at.equals(Address.ROOT); at = at.owner()) {
      Statement statement = source.find(at).orElseThrow(() -> Draft.missing(node));
      if (statement instanceof Instance || Scopes.isFamily(statement)) {
        return at;
      }
    }
    return Address.ROOT;
  }

  private static void requireSameRepetition(Source source, Address from, Address to)
      throws Refusal {
    if (!from.equals(to)) {
      Address crossed = from.contains(to) ? to : from;
      throw new Refusal(
          source.find(crossed).orElseThrow() instanceof Instance instance
              ? "This would cross the boundary of the template %s, which %s is made from."
                  .formatted(Names.quote(instance.getTemplate()), Draft.quote(crossed))
              : "This would cross the boundary of the family %s, and so change how many copies there are."
                  .formatted(Draft.quote(crossed)));
    }
  }
}
