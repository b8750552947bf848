package org.echelon.model.resolved;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.echelon.model.metamodel.Malformed;
import org.echelon.model.metamodel.ModelFile;
import org.echelon.model.metamodel.Named;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Operator;
import org.echelon.model.metamodel.Quantity;
import org.echelon.model.metamodel.Remark;
import org.echelon.model.metamodel.RootSystem;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.syntax.Names;
import org.echelon.model.text.Part.Role;
import org.echelon.model.text.Recovery;

/** The tree of nodes and what each declares, in the order of the file. No formula is read yet. */
final class Declarations {
  private final Report report;
  private final List<ResolvedNode> nodes = new ArrayList<>();
  private final List<Member> quantities = new ArrayList<>();
  private final List<Member> others = new ArrayList<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final Scope root;

  private record Pending(Scope scope, Iterator<Statement> statements) {}

  Declarations(ModelFile file, Report report) {
    this.report = report;
    List<Statement> outside = new ArrayList<>();
    Node system = findSystem(file, outside);
    root = system == null ? new Scope(null, -1, "") : enter(null, system);
    declarePending();
    // Taken as the root's, so that one stray brace does not hide every name after it.
    pending.push(new Pending(root, outside.iterator()));
    declarePending();
    if (system == null) {
      nodes.clear();
    }
  }

  Scope root() {
    return root;
  }

  List<ResolvedNode> nodes() {
    return nodes;
  }

  List<Member> quantities() {
    return quantities;
  }

  /** The constraints and the objective terms. */
  List<Member> others() {
    return others;
  }

  private Node findSystem(ModelFile file, List<Statement> outside) {
    Node system = null;
    Statement stray = null;
    for (Statement statement : file.getStatements()) {
      if (statement instanceof RootSystem candidate) {
        if (system == null) {
          system = candidate;
        } else {
          report.error(
              report.place(statement, Role.KEYWORD),
              "a file has one `system`; make this a `subsystem` inside the first, or move it to a"
                  + " file of its own");
        }
      } else if (!(statement instanceof Remark)) {
        outside.add(statement);
        if (stray == null && !(statement instanceof Malformed)) {
          stray = statement;
        }
      }
    }
    if (system == null && (stray != null || !report.hasSyntaxErrors())) {
      report.error(
          stray == null ? report.place(0) : report.place(stray, Role.KEYWORD),
          (stray == null ? "this file is empty" : "this file has no `system`")
              + "; put the model inside `system NAME { … }`");
    } else if (stray != null && !closesNothing(outside)) {
      report.error(
          report.place(stray, Role.KEYWORD),
          "this statement is outside the system; move it between the system's braces");
    }
    return system;
  }

  /** An extra brace is already reported, and explains why statements are outside. */
  private static boolean closesNothing(List<Statement> outside) {
    return outside.stream().anyMatch(statement -> "}".equals(statement.getText()));
  }

  // A loop with its own stack, because a hierarchy may be thousands of levels deep.
  private void declarePending() {
    while (!pending.isEmpty()) {
      Pending top = pending.peek();
      if (top.statements().hasNext()) {
        declare(top.scope(), top.statements().next());
      } else {
        pending.pop();
      }
    }
  }

  private void declare(Scope scope, Statement statement) {
    if (statement instanceof Malformed malformed) {
      Recovery.declaredNames(malformed).forEach(scope::doubt);
    } else if (statement instanceof Node node) {
      if (node instanceof RootSystem) {
        report.error(
            report.place(node, Role.KEYWORD), "only the root is a `system`; write `subsystem`");
      }
      Scope child = enter(scope, node);
      scope.adopt(child);
      name(new Member(scope, node, child.index()));
    } else if (statement instanceof Quantity) {
      Member member = new Member(scope, statement, quantities.size());
      quantities.add(member);
      name(member);
    } else if (!(statement instanceof Remark || statement instanceof Operator)) {
      Member member = new Member(scope, statement, -1);
      others.add(member);
      name(member);
    }
  }

  private Scope enter(Scope parent, Node node) {
    Scope scope = new Scope(parent, nodes.size(), node.getName() == null ? "" : node.getName());
    nodes.add(
        new ResolvedNode(
            parent == null ? -1 : parent.index(),
            scope.name(),
            scope.path(),
            node.getDescription() == null ? "" : node.getDescription(),
            Operators.of(node, parent == null, report),
            report.place(node, Role.NAME)));
    pending.push(new Pending(scope, node.getStatements().iterator()));
    return scope;
  }

  private void name(Member member) {
    if (member.statement() instanceof Named named && named.getName() != null) {
      Member first = member.scope().declare(named.getName(), member);
      if (first != null) {
        member.scope().doubt(named.getName());
        report.error(
            report.place(named, Role.NAME),
            Names.quote(named.getName())
                + " is already declared in this node, on line "
                + report.place(first.statement(), Role.NAME).line()
                + "; rename one of them");
      }
    }
  }
}
