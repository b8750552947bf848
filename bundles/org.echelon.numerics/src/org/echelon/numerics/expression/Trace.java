package org.echelon.numerics.expression;

import java.util.Set;
import org.echelon.numerics.linear.Vectors;

/** The values of a tape at one point. */
public final class Trace {
  private final Tape tape;
  private final double[] values;
  private final int[] sweeps;

  Trace(Tape tape, double[] values, int[] sweeps) {
    this.tape = tape;
    this.values = values;
    this.sweeps = sweeps;
  }

  /** The values of all functions, newly made. */
  public double[] functions() {
    return Vectors.of(tape.functions.length, f -> values[tape.functions[f]]);
  }

  /** The value of one reading. */
  public double reading(int index) {
    return values[tape.stepOfReading(index)];
  }

  /** How often a cycle's formulas were computed. */
  public int sweeps(int cycle) {
    return sweeps[cycle];
  }

  /** What routines were asked here. */
  public Set<Oracle.Question> questions() {
    return tape.calls.questions(values, values.length);
  }

  /** Has the routines' derivatives found side by side, ahead of {@link #differentiate}. */
  public void prepare(boolean central) {
    tape.calls.learnSlopes(values, tape.differentiated, central);
  }

  /** Differentiates the functions here. */
  public Derivatives differentiate() {
    return new Derivatives(tape, values);
  }
}
