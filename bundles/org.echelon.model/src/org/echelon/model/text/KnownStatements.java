package org.echelon.model.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.echelon.model.metamodel.Computed;
import org.echelon.model.metamodel.Constraint;
import org.echelon.model.metamodel.Indexed;
import org.echelon.model.metamodel.Objective;
import org.echelon.model.metamodel.Parameter;
import org.echelon.model.metamodel.Relation;
import org.echelon.model.metamodel.Statement;
import org.echelon.model.metamodel.Variable;
import org.echelon.model.metamodel.impl.ComputedImpl;
import org.echelon.model.metamodel.impl.ConstraintImpl;
import org.echelon.model.metamodel.impl.ObjectiveImpl;
import org.echelon.model.metamodel.impl.ParameterImpl;
import org.echelon.model.metamodel.impl.VariableImpl;
import org.echelon.model.syntax.Characters;
import org.echelon.model.syntax.Formula;
import org.echelon.model.text.StatementParser.Parsed;

/**
 * The plain statements of a text by their spelling, so that a line which repeats, or which an edit
 * has left alone, is copied and not read again.
 *
 * <p>A sound statement ends in no operator and leaves no bracket open. So wherever the same text
 * fills the rest of a line, it is the same statement.
 */
public final class KnownStatements {
  /** For a first reading. */
  static final KnownStatements NONE = new KnownStatements(0);

  private final Map<String, Known> bySpelling;

  /** What a statement says, apart from any model, so that it keeps no old model alive. */
  record Known(String text, Supplier<Statement> maker, List<Part> parts) {
    Parsed copy() {
      return new Parsed(maker.get(), parts);
    }
  }

  KnownStatements(int expected) {
    bySpelling = new HashMap<>(2 * expected);
  }

  int size() {
    return bySpelling.size();
  }

  /** The statement that fills the line from an offset, here or in an earlier text; else null. */
  Known find(String text, int start, KnownStatements earlier) {
    int end = start;
    // No plain statement has braces, and stopping at one keeps a file of one line linear.
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '#' || Characters.isLineEnd(c)) {
        break;
      } else if (c == '{' || c == '}') {
        return null;
      } else if (c != ' ') {
        end = at + 1;
      }
    }
    String spelling = text.substring(start, end);
    Known known = bySpelling.get(spelling);
    if (known == null) {
      known = earlier.bySpelling.get(spelling);
      if (known != null) {
        bySpelling.put(known.text(), known);
      }
    }
    return known;
  }

  /** Remembers a statement that was just read, if it is plain. */
  void add(Parsed parsed) {
    Statement statement = parsed.statement();
    boolean isFamily = statement instanceof Indexed indexed && !indexed.getIndices().isEmpty();
    Supplier<Statement> maker = isFamily ? null : maker(statement);
    if (maker != null) {
      bySpelling.put(statement.getText(), new Known(statement.getText(), maker, parsed.parts()));
    }
  }

  private static Supplier<Statement> maker(Statement statement) {
    if (statement instanceof Variable old) {
      return new VariableMaker(old.getName(), old.getLower(), old.getUpper(), old.getStart());
    } else if (statement instanceof Constraint old) {
      return new ConstraintMaker(
          old.getName(), old.getLeft(), old.getRelation(), old.getMiddle(), old.getRight());
    } else if (statement instanceof Objective old) {
      return new ObjectiveMaker(old.isMaximize(), old.getTerm());
    } else if (statement instanceof Computed old) {
      return new ComputedMaker(old.getName(), old.getDefinition(), old.getGuess());
    }
    return statement instanceof Parameter old
        ? new ParameterMaker(old.getName(), old.getDefinition())
        : null;
  }

  private record VariableMaker(String name, Formula lower, Formula upper, Formula start)
      implements Supplier<Statement> {
    @Override
    public Statement get() {
      Variable made = new VariableImpl();
      made.setName(name);
      made.setLower(lower);
      made.setUpper(upper);
      made.setStart(start);
      return made;
    }
  }

  private record ConstraintMaker(
      String name, Formula left, Relation relation, Formula middle, Formula right)
      implements Supplier<Statement> {
    @Override
    public Statement get() {
      Constraint made = new ConstraintImpl();
      made.setName(name);
      made.setLeft(left);
      made.setRelation(relation);
      made.setMiddle(middle);
      made.setRight(right);
      return made;
    }
  }

  private record ObjectiveMaker(boolean maximize, Formula term) implements Supplier<Statement> {
    @Override
    public Statement get() {
      Objective made = new ObjectiveImpl();
      made.setMaximize(maximize);
      made.setTerm(term);
      return made;
    }
  }

  private record ComputedMaker(String name, Formula definition, Formula guess)
      implements Supplier<Statement> {
    @Override
    public Statement get() {
      Computed made = new ComputedImpl();
      made.setName(name);
      made.setDefinition(definition);
      made.setGuess(guess);
      return made;
    }
  }

  private record ParameterMaker(String name, Formula definition) implements Supplier<Statement> {
    @Override
    public Statement get() {
      Parameter made = new ParameterImpl();
      made.setName(name);
      made.setDefinition(definition);
      return made;
    }
  }
}
