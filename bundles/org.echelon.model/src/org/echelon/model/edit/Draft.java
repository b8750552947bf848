package org.echelon.model.edit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.echelon.model.Diagnostic;
import org.echelon.model.metamodel.Block;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.Equation;
import org.echelon.model.metamodel.Named;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Operator;
import org.echelon.model.metamodel.Parameter;
import org.echelon.model.metamodel.Remark;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Unknown;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.metamodel.impl.RemarkImpl;
import org.echelon.model.syntax.Names;
import org.echelon.model.text.ModelPrinter;
import org.echelon.model.text.Revision;

/** An edit in the making: what it changes in a source, and the checks on the outcome. */
final class Draft {
  /** The order in which a node's statements are usually written. */
  private static final List<Class<?>> ORDER =
      List.of(
          Operator.class,
          Parameter.class,
          Variable.class,
          Unknown.class,
          Computed.class,
          Equation.class,
          Objective.class,
          Constraint.class);

  private final Source source;
  private final Revision revision = new Revision();
  private final Map<Statement, Block> parents = new HashMap<>();

  Draft(Source source) throws Refusal {
    this.source = source;
    if (source.hasSyntaxErrors()) {
      Diagnostic first = source.parsed().errors().get(0);
      throw new Refusal(
          "First mend the text on line " + first.place().line() + ": " + first.message() + ".");
    }
  }

  Source source() {
    return source;
  }

  Revision revision() {
    return revision;
  }

  /** The statements at an address, which must exist and stand in this file. */
  List<Statement> statements(Address address) throws Refusal {
    List<Statement> found = source.findAll(address);
    if (found.isEmpty()) {
      throw missing(address);
    }
    for (Statement statement : found) {
      requireOwn(statement, address);
    }
    return found;
  }

  /** The one block that takes a node's new statements. */
  Node block(String node) throws Refusal {
    Address address = new Address(node, "");
    List<Node> bodies = source.bodies(node);
    if (bodies.isEmpty()) {
      throw missing(address);
    }
    if (bodies.size() > 1) {
      throw new Refusal(
          "The entries of "
              + quote(address)
              + " have different blocks. Change the one that you mean in the text.");
    }
    requireOwn(bodies.get(0), address);
    return bodies.get(0);
  }

  /** Puts a statement after the last of its kind, or else where that kind usually stands. */
  void insert(Statement statement, Block block) {
    List<Statement> list = revision.change(block);
    int afterKind = -1;
    int afterEarlier = 0;
    boolean inOrder = true;
    for (int i = 0; i < list.size(); i++) {
      if (!(list.get(i) instanceof Remark)) {
        int order = Integer.compare(rank(list.get(i)), rank(statement));
        inOrder &= order <= 0;
        afterKind = order == 0 ? i + 1 : afterKind;
        afterEarlier = inOrder ? i + 1 : afterEarlier;
      }
    }
    int at = afterKind < 0 ? afterEarlier : afterKind;
    list.add(at, statement);
    if (statement instanceof Node && at > 0) {
      list.add(at, blankLine());
    } else if (at == 0 && list.size() > 1 && list.get(1) instanceof Node) {
      list.add(1, blankLine());
    }
    parents.put(statement, block);
  }

  /** Gives a block these statements in place of its own. */
  void fill(Block block, List<Statement> statements) {
    List<Statement> list = revision.change(block);
    list.clear();
    for (Statement statement : statements) {
      if (statement instanceof Node && !list.isEmpty()) {
        list.add(blankLine());
      }
      list.add(statement);
      parents.put(statement, block);
    }
  }

  /** Takes a statement out, with a blank line that would be left separating nothing. */
  void remove(Statement statement) {
    List<Statement> list = revision.change((Block) statement.eContainer());
    int at = list.indexOf(statement);
    if (at >= 0) {
      list.remove(at);
      if (isBlank(list, at - 1) && (at == list.size() || isBlank(list, at))) {
        list.remove(at - 1);
      } else if (at == 0 && isBlank(list, 0)) {
        list.remove(0);
      }
    }
  }

  /** Keeps the meaning of all references, given the insertions so far and some new names. */
  void rewrite(Set<String> names, Set<Statement> moved, Map<Named, String> renamed) throws Refusal {
    Scopes after = source.scopes().after(revision, parents, renamed);
    new Rewriter(source.parsed(), source.scopes(), after).rewrite(names, moved, revision);
  }

  /** The address that a statement has once it is inserted in a node. */
  Address addressIn(String node, Statement statement, String name) {
    if (Scopes.isSubsystem(statement)) {
      return new Address(node, "").child(name);
    }
    List<Statement> all = revision.statements(parents.get(statement));
    return new Address(node, name == null ? Source.number(statement, all) : name);
  }

  /** The outcome, whatever its errors. */
  Change unchecked(Address selection) {
    String text = ModelPrinter.print(source.model(), revision);
    return new Change(
        text.equals(source.text()) ? source : source.withText(text), Optional.of(selection));
  }

  /** The outcome, unless it has a new error. Mending several errors may uncover one. */
  Change checked(Address selection) throws Refusal {
    Change change = unchecked(selection);
    List<Diagnostic> before = errors(source);
    List<Diagnostic> after = errors(change.source());
    if (after.size() >= before.size() || change.source().hasSyntaxErrors()) {
      Map<String, Integer> known = new HashMap<>();
      before.forEach(error -> known.merge(cause(error), 1, Integer::sum));
      for (Diagnostic error : after) {
        if (known.merge(cause(error), -1, Integer::sum) < 0) {
          throw new Refusal(sentence(error.message()));
        }
      }
    }
    return change;
  }

  static String sentence(String message) {
    return Character.toUpperCase(message.charAt(0))
        + message.substring(1)
        + (message.endsWith("?") ? "" : ".");
  }

  static String quote(Address address) {
    if (address.isUnnamed()) {
      return "this statement";
    }
    return address.equals(Address.ROOT) ? "the system" : Names.quote(address.path());
  }

  static Refusal missing(Address address) {
    return new Refusal(sentence(quote(address) + " is not in the model"));
  }

  private void requireOwn(Statement statement, Address address) throws Refusal {
    if (source.parsed().sourceMap().extent(statement) == null) {
      String file = source.fileOf(statement).lines().place(0).file();
      throw new Refusal(
          sentence(
              quote(address)
                  + " comes from a template in "
                  + Names.quote(file)
                  + "; open that file to change it"));
    }
  }

  private static List<Diagnostic> errors(Source of) {
    return of.resolved().diagnostics().stream().filter(Diagnostic::isError).toList();
  }

  /** A message without its remedy, names and numbers, all of which an edit elsewhere may change. */
  private static String cause(Diagnostic error) {
    String cause = error.message().split(";", 2)[0];
    return cause.startsWith("unknown ") ? cause : cause.replaceAll("`[^`]*`|\\d+", "");
  }

  private static Remark blankLine() {
    Remark blank = new RemarkImpl();
    blank.setText("");
    return blank;
  }

  private static boolean isBlank(List<Statement> list, int at) {
    return at >= 0
        && at < list.size()
        && list.get(at) instanceof Remark remark
        && remark.getText().isBlank();
  }

  private static int rank(Statement statement) {
    int rank = 0;
    while (rank < ORDER.size() && !ORDER.get(rank).isInstance(statement)) {
      rank++;
    }
    return rank;
  }
}
