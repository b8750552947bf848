package org.echelon.numerics.expression;

import java.util.Arrays;

/**
 * Straight-line code for a shape's values, gradients and Hessian. It runs on many nodes at once, a
 * lane for each, so that decoding an instruction costs next to nothing. Register r of lane k is
 * entry r · lanes + k of an array. The index arrays are registers, and must not be changed.
 *
 * @param code instructions of four ints: operation, target and two operands
 * @param valuesEnd the values need only the code before this
 * @param weights one for each function, by which the Hessian is summed
 * @param sizes for each function, its largest term's magnitude
 * @param slopes pairs of a function and an input, with their registers
 * @param curvatures pairs of inputs, from one triangle, with their registers
 */
public record Kernel(
    int[] code,
    int valuesEnd,
    double[] literals,
    int registers,
    int[] inputs,
    int[] constants,
    int[] weights,
    int[] values,
    int[] sizes,
    Entries slopes,
    Entries curvatures) {
  static final int ADD = 0;
  static final int MULTIPLY = 1;
  static final int DIVIDE = 2;
  static final int ACCUMULATE = 3;
  static final int LITERAL = 4;
  static final int LARGER = 5;

  /** From here on: eight times a function's number, plus which of its derivatives. */
  static final int UNARY = 8;

  static final int BINARY = 256;

  private static final UnaryFunction[] UNARIES = UnaryFunction.values();
  private static final BinaryFunction[] BINARIES = BinaryFunction.values();

  /** Entries of a sparse matrix. */
  public record Entries(int[] rows, int[] columns, int[] registers) {}

  /** Compiles a shape. */
  public static Kernel of(Shape shape) {
    return new KernelCompiler(shape).kernel();
  }

  /** Computes the values, and if asked the derivatives, from the inputs, constants and weights. */
  public void run(double[] r, int lanes, boolean differentiate) {
    int end = differentiate ? code.length : valuesEnd;
    if (lanes == 1) {
      runAlone(r, end);
      return;
    }
    for (int p = 0; p < end; p += 4) {
      int t = code[p + 1] * lanes;
      int a = code[p + 2] * lanes;
      int b = code[p + 3] * lanes;
      switch (code[p]) {
        case ADD -> add(r, t, a, b, lanes);
        case MULTIPLY -> multiply(r, t, a, b, lanes);
        case DIVIDE -> divide(r, t, a, b, lanes);
        case ACCUMULATE -> accumulate(r, t, a, b, lanes);
        case LITERAL -> Arrays.fill(r, t, t + lanes, literals[code[p + 2]]);
        default -> apply(code[p], r, t, a, b, lanes);
      }
    }
  }

  /** One large node would spend its time setting up loops of one turn. */
  private void runAlone(double[] r, int end) {
    for (int p = 0; p < end; p += 4) {
      int t = code[p + 1];
      int a = code[p + 2];
      int b = code[p + 3];
      switch (code[p]) {
        case ADD -> r[t] = r[a] + r[b];
        case MULTIPLY -> r[t] = r[a] * r[b];
        case DIVIDE -> r[t] = r[a] / r[b];
        case ACCUMULATE -> r[t] += r[a] * r[b];
        case LITERAL -> r[t] = literals[a];
        default -> apply(code[p], r, t, a, b, 1);
      }
    }
  }

  private static void add(double[] r, int t, int a, int b, int lanes) {
    for (int k = 0; k < lanes; k++) {
      r[t + k] = r[a + k] + r[b + k];
    }
  }

  private static void multiply(double[] r, int t, int a, int b, int lanes) {
    for (int k = 0; k < lanes; k++) {
      r[t + k] = r[a + k] * r[b + k];
    }
  }

  private static void divide(double[] r, int t, int a, int b, int lanes) {
    for (int k = 0; k < lanes; k++) {
      r[t + k] = r[a + k] / r[b + k];
    }
  }

  private static void accumulate(double[] r, int t, int a, int b, int lanes) {
    for (int k = 0; k < lanes; k++) {
      r[t + k] += r[a + k] * r[b + k];
    }
  }

  private static void apply(int operation, double[] r, int t, int a, int b, int lanes) {
    for (int k = 0; k < lanes; k++) {
      double x = r[a + k];
      double y = r[b + k];
      if (operation == LARGER) {
        r[t + k] = Math.max(x, Math.abs(y));
      } else if (operation < BINARY) {
        r[t + k] = unary(UNARIES[(operation - UNARY) / 8], operation % 8, x, y);
      } else {
        r[t + k] = binary(BINARIES[(operation - BINARY) / 8], operation % 8, x, y);
      }
    }
  }

  private static double unary(UnaryFunction function, int order, double x, double value) {
    return switch (order) {
      case 0 -> function.value(x);
      case 1 -> function.slope(x, value);
      default -> function.curvature(x, value, function.slope(x, value));
    };
  }

  private static double binary(BinaryFunction function, int which, double a, double b) {
    return switch (which) {
      case 0 -> function.value(a, b);
      case 1 -> function.leftSlope(a, b);
      case 2 -> function.rightSlope(a, b, function.value(a, b));
      case 3 -> function.leftCurvature(a, b);
      case 4 -> function.mixedCurvature(a, b);
      default -> function.rightCurvature(a, b, function.value(a, b));
    };
  }
}
