package org.echelon.core.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.echelon.core.Constraint;
import org.echelon.core.Element;
import org.echelon.core.Quantity;
import org.echelon.numerics.expression.Expr;
import org.echelon.numerics.expression.Meaning;
import org.echelon.numerics.expression.Tape;
import org.echelon.numerics.expression.Trace;
import org.echelon.numerics.linear.Vectors;
import org.echelon.numerics.nlp.Box;

/**
 * Some elements' formulas on one tape. Its functions are the objective, then the constraints, then
 * the responses that are to be differentiated.
 */
public final class Formulas {
  private final Tape tape;
  private final Box box;
  private final List<Element> elements;
  private final List<Row> rows = new ArrayList<>();
  private final int responses;
  private final boolean smooth;
  private final List<List<Element>> cycleElements = new ArrayList<>();

  /**
   * Compiles the formulas of these elements.
   *
   * @param smoothResponses whether the responses' derivatives are wanted
   */
  public Formulas(
      CompiledProblem problem,
      List<Element> elements,
      List<Quantity> inputs,
      List<Quantity> responses,
      boolean smoothResponses) {
    this(
        problem,
        elements,
        inputs,
        new Functions(
            elements.stream()
                .flatMap(each -> problem.nodes.get(each.index()).terms.stream())
                .toList(),
            elements.stream().flatMap(each -> each.constraints().stream()).toList(),
            responses.stream().<Expr>map(each -> new Expr.Symbol(problem.symbol(each))).toList()),
        smoothResponses);
  }

  /** What a tape computes. */
  public record Functions(List<Expr> terms, List<Constraint> constraints, List<Expr> responses) {}

  /** Compiles some functions, which may use the computed quantities of these elements. */
  public Formulas(
      CompiledProblem problem,
      List<Element> elements,
      List<Quantity> inputs,
      Functions wanted,
      boolean smoothResponses) {
    this.elements = List.copyOf(elements);
    responses = wanted.responses().size();
    smooth = smoothResponses;
    wanted.constraints().forEach(constraint -> rows.add((Row) constraint));
    List<Expr> functions = new ArrayList<>(List.of(new Expr.Sum(wanted.terms())));
    List<Expr> readings = new ArrayList<>(wanted.responses());
    for (Row row : rows) {
      functions.add(row.excess());
      readings.addAll(row.terms());
    }
    if (smoothResponses) {
      functions.addAll(wanted.responses());
    }
    tape =
        new Tape(inputs.size(), meanings(problem, inputs), functions, readings, problem.oracle());
    box =
        new Box(
            Vectors.of(inputs.size(), j -> inputs.get(j).lower()),
            Vectors.of(inputs.size(), j -> inputs.get(j).upper()));
    for (List<Integer> members : tape.cycleMembers()) {
      Set<Element> owners = new LinkedHashSet<>();
      for (int symbol : members) {
        owners.add(problem.slots.get(problem.slotOfSymbol[symbol]).owner());
      }
      cycleElements.add(List.copyOf(owners));
    }
  }

  private IntFunction<Meaning> meanings(CompiledProblem problem, List<Quantity> inputs) {
    Map<Integer, Meaning> given = new HashMap<>();
    for (int j = 0; j < inputs.size(); j++) {
      given.put(problem.slots.get(inputs.get(j).index()).symbol(), new Meaning.Input(j));
    }
    Set<Element> own = new HashSet<>(elements);
    return symbol -> {
      if (given.containsKey(symbol)) {
        return given.get(symbol);
      }
      if (problem.slotOfSymbol[symbol] >= 0) {
        Slot slot = problem.slots.get(problem.slotOfSymbol[symbol]);
        if (slot.isVariable() || !own.contains(slot.owner())) {
          throw new IllegalArgumentException(slot.path() + " is read but is not an input");
        }
      }
      return problem.meaning(symbol);
    };
  }

  /** The compiled formulas. */
  public Tape tape() {
    return tape;
  }

  /** The ranges of the inputs. */
  public Box box() {
    return box;
  }

  /** The elements whose formulas these are. */
  public List<Element> elements() {
    return elements;
  }

  /** For each of the tape's cycles, the elements that take part. */
  public List<List<Element>> cycleElements() {
    return Collections.unmodifiableList(cycleElements);
  }

  /** The constraints, in the order of their functions. */
  public List<Constraint> constraints() {
    return Collections.unmodifiableList(rows);
  }

  /** How many responses are among the functions. */
  public int smoothResponses() {
    return smooth ? responses : 0;
  }

  /** The responses' values. */
  public double[] responses(Trace trace) {
    return Vectors.of(responses, trace::reading);
  }

  /** For each constraint, the magnitude of its largest finite term. */
  public double[] sizes(Trace trace) {
    double[] sizes = new double[rows.size()];
    int reading = responses;
    for (int i = 0; i < sizes.length; i++) {
      for (int end = reading + rows.get(i).terms().size(); reading < end; reading++) {
        double term = Math.abs(trace.reading(reading));
        sizes[i] = Double.isFinite(term) ? Math.max(sizes[i], term) : sizes[i];
      }
    }
    return sizes;
  }
}
