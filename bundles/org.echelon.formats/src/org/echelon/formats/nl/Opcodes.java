package org.echelon.formats.nl;

import org.echelon.numerics.expression.BinaryFunction;
import org.echelon.numerics.expression.UnaryFunction;

/** The numbers of the operators in an .nl file. */
final class Opcodes {
  static final int PLUS = 0;
  static final int MINUS = 1;
  static final int MIN = 11;
  static final int MAX = 12;
  static final int SUM = 54;

  private Opcodes() {}

  static int of(UnaryFunction function) {
    return switch (function) {
      case ABS -> 15;
      case NEGATE -> 16;
      case TANH -> 37;
      case TAN -> 38;
      case SQRT -> 39;
      case SINH -> 40;
      case SIN -> 41;
      case LOG10 -> 42;
      case LOG -> 43;
      case EXP -> 44;
      case COSH -> 45;
      case COS -> 46;
      case ATAN -> 49;
      case ASIN -> 51;
      case ACOS -> 53;
    };
  }

  static int of(BinaryFunction function) {
    return switch (function) {
      case MULTIPLY -> 2;
      case DIVIDE -> 3;
      case POWER -> 5;
      case MIN -> MIN;
      case MAX -> MAX;
      case ATAN2 -> 48;
    };
  }
}
