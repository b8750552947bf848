package org.echelon.model.edit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.echelon.model.metamodel.Analysis;
import org.echelon.model.metamodel.Argument;
import org.echelon.model.metamodel.Block;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.Equation;
import org.echelon.model.metamodel.Index;
import org.echelon.model.metamodel.Indexed;
import org.echelon.model.metamodel.Instance;
import org.echelon.model.metamodel.Node;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Parameter;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Template;
import org.echelon.model.metamodel.Unknown;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.syntax.Formula;
import org.echelon.model.syntax.Syntax;
import org.echelon.model.syntax.Syntax.Reference;
import org.echelon.model.text.Extent;
import org.echelon.model.text.Part;
import org.echelon.model.text.Part.Role;
import org.eclipse.emf.ecore.EObject;

/**
 * A reference in one of a statement's formulas.
 *
 * @param origin the offset of the formula in the statement's text
 * @param indices the names that the statement and the sums around the reference bind
 * @param counted whether it is the argument of {@code size}, which may be a subsystem
 */
record Mention(Reference reference, int origin, List<String> indices, boolean counted) {
  private static final Set<Role> FORMULAS =
      Set.of(
          Role.FIRST,
          Role.LAST,
          Role.ARGUMENT_VALUE,
          Role.DEFINITION,
          Role.LOWER,
          Role.UPPER,
          Role.START,
          Role.GUESS,
          Role.TERM,
          Role.LEFT,
          Role.MIDDLE,
          Role.RIGHT);

  /** Those of a statement; of a node, those of its header. */
  static List<Mention> in(Statement statement, Extent extent) {
    List<Part> parts = extent.parts().stream().filter(p -> FORMULAS.contains(p.role())).toList();
    List<Mention> found = new ArrayList<>();
    List<String> indices = List.of();
    int next = 0;
    if (statement instanceof Indexed family) {
      for (Index index : family.getIndices()) {
        for (Formula end : present(index.getFirst(), index.getLast())) {
          collect(end.syntax(), parts.get(next++).start(), indices, false, found);
        }
        indices = with(indices, index.getName());
      }
    }
    for (Formula formula : formulas(statement)) {
      collect(formula.syntax(), parts.get(next++).start(), indices, false, found);
    }
    return found;
  }

  /** The block whose names a statement's formulas see. A template's defaults see its own. */
  static Block home(Statement statement, Scopes scopes) {
    return statement instanceof Template template ? template : scopes.parent(statement);
  }

  /** The statements of a block at every depth, in the order of the file. */
  static List<Statement> statementsBelow(Block block) {
    List<Statement> all = new ArrayList<>();
    Deque<Iterator<Statement>> open = new ArrayDeque<>();
    open.push(block.getStatements().iterator());
    while (!open.isEmpty()) {
      if (open.peek().hasNext()) {
        Statement statement = open.peek().next();
        all.add(statement);
        if (statement instanceof Node node) {
          open.push(node.getStatements().iterator());
        }
      } else {
        open.pop();
      }
    }
    return all;
  }

  List<String> path() {
    List<String> path = new ArrayList<>(reference.path().size());
    for (Syntax.Name name : reference.path()) {
      path.add(name.text());
    }
    return path;
  }

  List<EObject> bind(Statement statement, Scopes scopes) {
    return scopes.bind(path(), home(statement, scopes), indices, counted);
  }

  private static List<Formula> formulas(Statement statement) {
    if (statement instanceof Variable variable) {
      return present(variable.getLower(), variable.getUpper(), variable.getStart());
    } else if (statement instanceof Constraint constraint) {
      return present(constraint.getLeft(), constraint.getMiddle(), constraint.getRight());
    } else if (statement instanceof Computed computed) {
      return present(computed.getDefinition(), computed.getGuess());
    } else if (statement instanceof Parameter parameter) {
      return present(parameter.getDefinition());
    } else if (statement instanceof Objective objective) {
      return present(objective.getTerm());
    } else if (statement instanceof Unknown unknown) {
      return present(unknown.getGuess());
    } else if (statement instanceof Equation equation) {
      return present(equation.getLeft(), equation.getRight());
    } else if (statement instanceof Analysis analysis) {
      return values(analysis.getInputs());
    } else if (statement instanceof Instance instance) {
      return values(instance.getArguments());
    }
    return statement instanceof Template template ? values(template.getArguments()) : List.of();
  }

  private static List<Formula> values(List<Argument> arguments) {
    return arguments.stream().map(Argument::getValue).filter(Objects::nonNull).toList();
  }

  private static List<Formula> present(Formula... formulas) {
    List<Formula> present = new ArrayList<>(Arrays.asList(formulas));
    present.removeIf(Objects::isNull);
    return present;
  }

  private static List<String> with(List<String> indices, String name) {
    List<String> more = new ArrayList<>(indices);
    more.add(name);
    return more;
  }

  private static void collect(
      Syntax part, int origin, List<String> indices, boolean counted, List<Mention> found) {
    if (part instanceof Syntax.Reduction reduction) {
      List<String> inner = indices;
      for (Syntax.Range range : reduction.ranges()) {
        collect(range.first(), origin, inner, false, found);
        collect(range.last(), origin, inner, false, found);
        inner = with(inner, range.index().text());
      }
      collect(reduction.body(), origin, inner, false, found);
      return;
    }
    if (part instanceof Reference reference) {
      found.add(new Mention(reference, origin, indices, counted));
      for (List<Syntax> subscript : reference.subscripts()) {
        for (Syntax entry : subscript) {
          collect(entry, origin, indices, false, found);
        }
      }
      return;
    }
    boolean counts = part instanceof Syntax.Call call && "size".equals(call.function().text());
    for (Syntax child : part.children()) {
      collect(child, origin, indices, counts, found);
    }
  }
}
