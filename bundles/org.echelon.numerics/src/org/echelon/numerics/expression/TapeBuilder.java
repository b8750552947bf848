package org.echelon.numerics.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.echelon.numerics.linear.StrongComponents;

/** Orders definitions, tears their cycles, folds constants and lays the steps on a tape. */
final class TapeBuilder {
  private static final Operation GIVEN = new Operation.Given();

  private final IntFunction<Meaning> meanings;
  private final List<Operation> operations = new ArrayList<>();
  private final List<Cycle> cycles = new ArrayList<>();
  private final BitSet constant = new BitSet();
  private final Map<Integer, Integer> stepOfSymbol = new HashMap<>();
  private final Map<Expr, Integer> stepOfFormula = new IdentityHashMap<>();
  private double[] initial = new double[64];

  private final Oracle oracle;

  TapeBuilder(int inputs, IntFunction<Meaning> meanings, Oracle oracle) {
    this.oracle = oracle;
    this.meanings = meanings;
    for (int i = 0; i < inputs; i++) {
      append(GIVEN, 0);
    }
  }

  Operation[] operations() {
    return operations.toArray(new Operation[0]);
  }

  int size() {
    return operations.size();
  }

  List<Cycle> cycles() {
    return List.copyOf(cycles);
  }

  /** The constants and the guesses, each at its step. */
  double[] initialValues() {
    return Arrays.copyOf(initial, size());
  }

  /** Lays down these formulas and whatever they need, and returns the step of each. */
  int[] add(List<Expr> formulas) {
    List<Integer> symbols = new ArrayList<>();
    Map<Integer, Integer> vertexOf = new HashMap<>();
    List<Meaning.Computed> definitions = new ArrayList<>();
    Function<Expr, int[]> discover =
        formula -> {
          int[] read = formula.symbols();
          int count = 0;
          for (int symbol : read) {
            if (!stepOfSymbol.containsKey(symbol)
                && meanings.apply(symbol) instanceof Meaning.Computed defined) {
              if (vertexOf.putIfAbsent(symbol, symbols.size()) == null) {
                symbols.add(symbol);
                definitions.add(defined);
              }
              read[count] = vertexOf.get(symbol);
              count++;
            }
          }
          return Arrays.copyOf(read, count);
        };
    discover.apply(new Expr.Sum(formulas));
    List<int[]> edges = new ArrayList<>();
    while (edges.size() < definitions.size()) {
      Meaning.Computed next = definitions.get(edges.size());
      edges.add(
          discover.apply(
              next instanceof Meaning.Implicit unknown
                  ? new Expr.Sum(List.of(unknown.formula(), new Expr.Symbol(unknown.next())))
                  : next.formula()));
    }
    int[][] reads = edges.toArray(new int[0][]);
    for (int[] component : StrongComponents.of(reads)) {
      if (StrongComponents.isCycle(component, reads)) {
        // Members are torn in the order of their symbols, whichever formula found them first.
        int[] members =
            Arrays.stream(component)
                .boxed()
                .sorted(Comparator.comparing(symbols::get))
                .mapToInt(Integer::intValue)
                .toArray();
        addCycle(
            new Tearing(
                members,
                reads,
                v -> definitions.get(v).guess().isPresent(),
                v -> definitions.get(v) instanceof Meaning.Implicit),
            symbols,
            definitions);
      } else {
        stepOfSymbol.put(symbols.get(component[0]), step(definitions.get(component[0]).formula()));
      }
    }
    return steps(formulas);
  }

  private void addCycle(
      Tearing tearing, List<Integer> symbols, List<Meaning.Computed> definitions) {
    int from = size();
    List<Integer> members = new ArrayList<>();
    for (int v : tearing.unknowns()) {
      stepOfSymbol.put(symbols.get(v), append(GIVEN, definitions.get(v).guess().orElse(1)));
      members.add(symbols.get(v));
    }
    for (int v : tearing.order()) {
      stepOfSymbol.put(symbols.get(v), step(definitions.get(v).formula()));
      members.add(symbols.get(v));
    }
    List<Expr> residuals = new ArrayList<>();
    boolean implicit = false;
    for (int v : tearing.unknowns()) {
      Expr formula = definitions.get(v).formula();
      boolean equation = definitions.get(v) instanceof Meaning.Implicit;
      implicit |= equation;
      residuals.add(
          new Expr.Sum(
              equation
                  ? List.of(formula)
                  : List.of(formula, new Expr.Symbol(symbols.get(v)).negated())));
    }
    int[] residualSteps = steps(residuals);
    cycles.add(new Cycle(from, size(), residualSteps, List.copyOf(members), implicit));
  }

  private int[] steps(List<Expr> formulas) {
    int[] steps = new int[formulas.size()];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = step(formulas.get(i));
    }
    return steps;
  }

  private int step(Expr formula) {
    if (formula instanceof Expr.Symbol symbol) {
      return stepOfSymbol.computeIfAbsent(symbol.index(), this::leaf);
    }
    Integer known = stepOfFormula.get(formula);
    if (known == null) {
      known = formula instanceof Expr.Constant c ? fixed(c.number()) : compute(formula);
      stepOfFormula.put(formula, known);
    }
    return known;
  }

  private int leaf(int symbol) {
    Meaning meaning = meanings.apply(symbol);
    return meaning instanceof Meaning.Input input
        ? input.position()
        : fixed(((Meaning.Fixed) meaning).value());
  }

  private int compute(Expr formula) {
    int[] operands = steps(formula.operands());
    if (formula instanceof Expr.Call call) {
      return append(new Operation.Ask(oracle, call.routine(), call.output(), operands), 0);
    }
    Operation operation;
    if (formula instanceof Expr.Unary unary) {
      operation = new Operation.Apply(unary.function(), operands);
    } else if (formula instanceof Expr.Binary binary) {
      operation = new Operation.Combine(binary.function(), operands);
    } else {
      operation = new Operation.Add(operands);
    }
    for (int operand : operands) {
      if (!constant.get(operand)) {
        return append(operation, 0);
      }
    }
    return fixed(operation.value(initial, 0));
  }

  private int fixed(double value) {
    constant.set(size());
    return append(GIVEN, value);
  }

  private int append(Operation operation, double value) {
    int step = size();
    if (step == initial.length) {
      initial = Arrays.copyOf(initial, 2 * step);
    }
    initial[step] = value;
    operations.add(operation);
    return step;
  }
}
