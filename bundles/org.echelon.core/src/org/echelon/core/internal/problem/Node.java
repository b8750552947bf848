package org.echelon.core.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.echelon.core.Constraint;
import org.echelon.core.Element;
import org.echelon.core.Quantity;
import org.echelon.model.resolved.ResolvedNode;
import org.echelon.numerics.expression.Expr;

/** An element, filled in while its problem is compiled and unchanged afterwards. */
final class Node implements Element {
  final List<Element> subsystems = new ArrayList<>();
  final List<Quantity> owned = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();

  /** Its objective terms, each with the sign that it has in the minimized sum. */
  final List<Expr> terms = new ArrayList<>();

  private final int index;
  private final ResolvedNode source;
  private final Optional<Element> parent;
  private final int level;
  private final int position;

  Node(int index, ResolvedNode source, Optional<Element> parent, int level, int position) {
    this.index = index;
    this.source = source;
    this.parent = parent;
    this.level = level;
    this.position = position;
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public String path() {
    return source.path();
  }

  @Override
  public String description() {
    return source.description();
  }

  @Override
  public int level() {
    return level;
  }

  @Override
  public int position() {
    return position;
  }

  @Override
  public Optional<Element> parent() {
    return parent;
  }

  @Override
  public List<Element> children() {
    return Collections.unmodifiableList(subsystems);
  }

  @Override
  public List<Quantity> quantities() {
    return Collections.unmodifiableList(owned);
  }

  @Override
  public List<Constraint> constraints() {
    return Collections.unmodifiableList(rows);
  }

  @Override
  public int objectiveTerms() {
    return terms.size();
  }

  @Override
  public String toString() {
    return label();
  }
}
