package org.echelon.numerics.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.echelon.numerics.sparse.Ints;

/** Writes a kernel's instructions, and leaves out those whose result is known. */
final class Assembler {
  /** The register of a quantity that is zero whatever the inputs. */
  static final int ZERO = -1;

  private final Ints code = new Ints();
  private final Map<Double, Integer> literalRegisters = new HashMap<>();
  private final List<Double> literals = new ArrayList<>();
  private final Map<Long, Integer> powers = new HashMap<>();
  private int registers;
  private final int one = literal(1);

  int register() {
    return registers++;
  }

  int registers() {
    return registers;
  }

  int[] code() {
    return code.toArray();
  }

  int length() {
    return code.size();
  }

  double[] literals() {
    return literals.stream().mapToDouble(Double::doubleValue).toArray();
  }

  int literal(double value) {
    return literalRegisters.computeIfAbsent(
        value,
        key -> {
          literals.add(value);
          return emit(Kernel.LITERAL, literals.size() - 1, 0);
        });
  }

  int emit(int operation, int a, int b) {
    return emit(operation, register(), a, b);
  }

  int times(int a, int b) {
    if (a == ZERO || b == ZERO) {
      return ZERO;
    }
    return a == one ? b : b == one ? a : emit(Kernel.MULTIPLY, a, b);
  }

  int plus(int a, int b) {
    return a == ZERO ? b : b == ZERO ? a : emit(Kernel.ADD, a, b);
  }

  /** Adds a product to a register that nothing else reads; starts a new one for {@link #ZERO}. */
  int accumulate(int sum, int a, int b) {
    return sum == ZERO ? emit(Kernel.MULTIPLY, a, b) : emit(Kernel.ACCUMULATE, sum, a, b);
  }

  int power(int base, int exponent) {
    if (exponent == 0 || exponent == 1) {
      return exponent == 0 ? one : base;
    }
    long key = (long) base << Integer.SIZE | Integer.toUnsignedLong(exponent);
    if (!powers.containsKey(key)) {
      int half = exponent / 2;
      powers.put(
          key,
          exponent == -1
              ? emit(Kernel.DIVIDE, one, base)
              : times(power(base, half), power(base, exponent - half)));
    }
    return powers.get(key);
  }

  private int emit(int operation, int target, int a, int b) {
    code.add(operation);
    code.add(target);
    code.add(a);
    code.add(b);
    return target;
  }
}
