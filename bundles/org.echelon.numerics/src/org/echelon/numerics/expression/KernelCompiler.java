package org.echelon.numerics.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.echelon.numerics.sparse.Ints;

/**
 * Differentiates a shape into code. Gradients run forward. The Hessian is the sum, over the
 * nonlinear steps, of adjoint × second partial × the outer product of the operands' gradients.
 */
final class KernelCompiler {
  private static final int ZERO = Assembler.ZERO;

  private final Assembler out = new Assembler();
  private final List<Step> steps = new ArrayList<>();
  private final List<Step> functions = new ArrayList<>();
  private final Ints inputs = new Ints();
  private final Ints constants = new Ints();
  private final Map<Long, Integer> hessian = new LinkedHashMap<>();

  private static final class Step {
    final int kind;
    final int detail;
    final Step[] operands;
    final int[] partials;
    int value;
    int adjoint = ZERO;

    /** By input, the register of the derivative. */
    final Map<Integer, Integer> gradient = new LinkedHashMap<>(4);

    Step(int kind, int detail, Step... operands) {
      this.kind = kind;
      this.detail = detail;
      this.operands = operands;
      partials = new int[operands.length];
    }

    boolean is(BinaryFunction function) {
      return kind == Shape.BINARY && detail == function.ordinal();
    }

    boolean negates() {
      return kind == Shape.UNARY && detail == UnaryFunction.NEGATE.ordinal();
    }
  }

  KernelCompiler(Shape shape) {
    int[] code = shape.code;
    for (int p = 0; p < code.length; p += 3 + code[p + 2]) {
      Step[] operands = new Step[code[p + 2]];
      for (int k = 0; k < operands.length; k++) {
        operands[k] = steps.get(code[p + 3 + k]);
      }
      Step step = new Step(code[p], code[p + 1], operands);
      step.value = value(step);
      steps.add(step);
      if (step.kind == Shape.FUNCTION) {
        functions.add(step);
      }
    }
  }

  Kernel kernel() {
    int[] sizes = functions.stream().mapToInt(this::size).toArray();
    int valuesEnd = out.length();
    steps.forEach(this::differentiate);
    int[] weights = functions.stream().mapToInt(function -> out.register()).toArray();
    Ints rows = new Ints();
    Ints columns = new Ints();
    Ints slopes = new Ints();
    for (int f = 0; f < weights.length; f++) {
      functions.get(f).adjoint = weights[f];
      for (Map.Entry<Integer, Integer> slope : functions.get(f).gradient.entrySet()) {
        rows.add(f);
        columns.add(slope.getKey());
        slopes.add(slope.getValue());
      }
    }
    for (int s = steps.size() - 1; s >= 0; s--) {
      curve(steps.get(s));
    }
    Kernel.Entries curvatures =
        new Kernel.Entries(
            hessian.keySet().stream().mapToInt(pair -> (int) (pair / inputs.size())).toArray(),
            hessian.keySet().stream().mapToInt(pair -> (int) (pair % inputs.size())).toArray(),
            hessian.values().stream().mapToInt(Integer::intValue).toArray());
    return new Kernel(
        out.code(),
        valuesEnd,
        out.literals(),
        out.registers(),
        inputs.toArray(),
        constants.toArray(),
        weights,
        functions.stream().mapToInt(function -> function.value).toArray(),
        sizes,
        new Kernel.Entries(rows.toArray(), columns.toArray(), slopes.toArray()),
        curvatures);
  }

  private int value(Step step) {
    Step[] x = step.operands;
    return switch (step.kind) {
      case Shape.INPUT -> {
        step.gradient.put(inputs.size(), out.literal(1));
        yield inputs.get(inputs.add(out.register()));
      }
      case Shape.CONSTANT -> constants.get(constants.add(out.register()));
      case Shape.WHOLE_POWER -> out.power(x[0].value, step.detail);
      case Shape.UNARY -> step.negates() ? out.times(out.literal(-1), x[0].value) : call(step, 0);
      case Shape.BINARY ->
          step.is(BinaryFunction.MULTIPLY)
              ? out.times(x[0].value, x[1].value)
              : step.is(BinaryFunction.DIVIDE)
                  ? out.emit(Kernel.DIVIDE, x[0].value, x[1].value)
                  : call(step, 0);
      default ->
          x.length == 0
              ? out.literal(0)
              : Stream.of(x).mapToInt(term -> term.value).reduce(ZERO, out::plus);
    };
  }

  private int size(Step function) {
    return Stream.of(function.operands)
        .mapToInt(term -> term.value)
        .reduce(out.literal(0), (most, term) -> out.emit(Kernel.LARGER, most, term));
  }

  private int call(Step step, int which) {
    return step.kind == Shape.UNARY
        ? out.emit(Kernel.UNARY + 8 * step.detail + which, step.operands[0].value, step.value)
        : out.emit(
            Kernel.BINARY + 8 * step.detail + which,
            step.operands[0].value,
            step.operands[1].value);
  }

  private void differentiate(Step step) {
    for (int k = 0; k < step.operands.length; k++) {
      int partial = step.operands[k].gradient.isEmpty() ? ZERO : partial(step, k);
      step.partials[k] = partial;
      step.operands[k].gradient.forEach(
          (input, slope) -> step.gradient.merge(input, out.times(partial, slope), out::plus));
    }
  }

  private int partial(Step step, int k) {
    Step[] x = step.operands;
    if (step.is(BinaryFunction.MULTIPLY)) {
      return x[1 - k].value;
    } else if (step.is(BinaryFunction.DIVIDE)) {
      return k == 0
          ? out.power(x[1].value, -1)
          : out.times(out.literal(-1), out.times(step.value, out.power(x[1].value, -1)));
    }
    return switch (step.kind) {
      case Shape.WHOLE_POWER ->
          out.times(out.literal(step.detail), out.power(x[0].value, step.detail - 1));
      case Shape.UNARY -> step.negates() ? out.literal(-1) : call(step, 1);
      case Shape.BINARY -> call(step, 1 + k);
      default -> out.literal(1);
    };
  }

  private int secondPartial(Step step, int k, int l) {
    Step[] x = step.operands;
    if (step.is(BinaryFunction.MULTIPLY)) {
      return k == l ? ZERO : out.literal(1);
    } else if (step.is(BinaryFunction.DIVIDE)) {
      return k + l == 0
          ? ZERO
          : out.times(
              k == l ? out.times(out.literal(2), step.value) : out.literal(-1),
              out.power(x[1].value, -2));
    } else if (step.kind == Shape.WHOLE_POWER) {
      return out.times(
          out.literal(step.detail * (step.detail - 1.0)), out.power(x[0].value, step.detail - 2));
    }
    return call(step, step.kind == Shape.UNARY ? 2 : 3 + k + l);
  }

  private void curve(Step step) {
    Step[] x = step.operands;
    boolean linear = step.kind == Shape.SUM || step.kind == Shape.FUNCTION || step.negates();
    for (int k = 0; k < x.length && step.adjoint != ZERO; k++) {
      if (x[k].operands.length > 0) {
        x[k].adjoint = out.plus(x[k].adjoint, out.times(step.adjoint, step.partials[k]));
      }
      for (int l = 0; l < x.length && !linear; l++) {
        if (step.partials[k] != ZERO && step.partials[l] != ZERO) {
          outer(out.times(step.adjoint, secondPartial(step, k, l)), x[k], x[l]);
        }
      }
    }
  }

  private void outer(int factor, Step a, Step b) {
    if (factor == ZERO) {
      return;
    }
    int least = Collections.min(b.gradient.keySet());
    a.gradient.forEach(
        (i, slope) -> {
          if (i >= least) {
            int row = out.times(factor, slope);
            b.gradient.forEach(
                (j, other) -> {
                  if (j <= i) {
                    hessian.compute(
                        (long) i * inputs.size() + j,
                        (pair, sum) -> out.accumulate(sum == null ? ZERO : sum, row, other));
                  }
                });
          }
        });
  }
}
