package org.echelon.numerics.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.echelon.numerics.linear.Lu;
import org.echelon.numerics.linear.MatrixSink;
import org.echelon.numerics.linear.SparseVector;
import org.echelon.numerics.linear.Vectors;

/**
 * The exact derivatives of a tape's functions at one point.
 *
 * <p>Gradients run forward, each step holding only the inputs that it depends on. The Hessian is
 * the sum, over the nonlinear steps, of adjoint × second partial × the outer product of the
 * operands' gradients. Cycles are differentiated by the implicit function theorem.
 */
public final class Derivatives {
  private final Tape tape;
  private final double[] values;
  private final int[][] patterns;
  private final SparseVector[] gradients;
  private final double[] scratch;

  /** The steps that change with the inputs near this point. */
  private final boolean[] varies;

  private final List<Solved> cycles = new ArrayList<>();

  private record Solved(Cycle cycle, Lu jacobian) {}

  Derivatives(Tape tape, double[] values) {
    this.tape = tape;
    this.values = values;
    patterns = tape.patterns();
    gradients = new SparseVector[tape.differentiated];
    scratch = new double[tape.inputs];
    varies = new boolean[tape.differentiated];
    for (int input = 0; input < tape.inputs; input++) {
      varies[input] = true;
      gradients[input] = new SparseVector(patterns[input], new double[] {1});
    }
    int done = tape.inputs;
    for (Cycle cycle : tape.cycles) {
      if (cycle.to() <= tape.differentiated) {
        boolean driven = patterns[cycle.from()].length > 0;
        Arrays.fill(varies, cycle.from(), cycle.from() + cycle.unknowns(), driven);
        forward(done, cycle.to());
        differentiateUnknowns(cycle);
        done = cycle.from() + cycle.unknowns();
      }
    }
    forward(done, tape.differentiated);
  }

  /** The gradient of one function. */
  public SparseVector gradient(int function) {
    return gradients[tape.functions[function]];
  }

  /** Sends the Hessian of the weighted sum of the functions. */
  public void hessian(double[] weights, MatrixSink sink) {
    double[] adjoints = adjoints(weights);
    for (int step = tape.inputs; step < adjoints.length; step++) {
      Operation operation = tape.operations[step];
      if (adjoints[step] == 0 || operation.isLinear()) {
        continue;
      }
      int[] operands = operation.operands();
      for (int k = 0; k < operands.length; k++) {
        for (int l = 0; l < operands.length; l++) {
          if (carries(operation, k) && carries(operation, l)) {
            double factor = adjoints[step] * operation.curvature(values, values[step], k, l);
            gradients[operands[k]].addOuter(gradients[operands[l]], factor, sink);
          }
        }
      }
    }
  }

  /** Operands that carry no change are skipped, or sqrt(max(0, x)) would give ∞ · 0 at x < 0. */
  private boolean carries(Operation operation, int k) {
    return varies[operation.operands()[k]] && operation.follows(values, k);
  }

  private void forward(int from, int to) {
    for (int step = from; step < to; step++) {
      Operation operation = tape.operations[step];
      int[] operands = operation.operands();
      for (int k = 0; k < operands.length; k++) {
        if (carries(operation, k)) {
          varies[step] = true;
          gradients[operands[k]].addTo(scratch, operation.slope(values, values[step], k));
        }
      }
      int[] pattern = patterns[step];
      double[] entries = new double[pattern.length];
      for (int k = 0; k < pattern.length; k++) {
        entries[k] = scratch[pattern[k]];
        scratch[pattern[k]] = 0;
      }
      gradients[step] = new SparseVector(pattern, entries);
    }
  }

  /** With the unknowns held, the residuals' gradients are R_x; then du/dx = −R_u⁻¹ R_x. */
  private void differentiateUnknowns(Cycle cycle) {
    Optional<Lu> jacobian = cycle.jacobian(tape.operations, values);
    jacobian.ifPresent(lu -> cycles.add(new Solved(cycle, lu)));
    int size = cycle.unknowns();
    int[] pattern = patterns[cycle.from()];
    double[][] columns = new double[pattern.length][size];
    for (int r = 0; r < size; r++) {
      SparseVector gradient = gradients[cycle.residuals()[r]];
      for (int k = 0; k < gradient.indices().length; k++) {
        columns[Arrays.binarySearch(pattern, gradient.indices()[k])][r] = -gradient.values()[k];
      }
    }
    for (int k = 0; k < pattern.length; k++) {
      double[] column = columns[k];
      double[] slopes =
          jacobian.isPresent() ? jacobian.get().solve(column) : Vectors.filled(size, Double.NaN);
      for (int u = 0; u < size; u++) {
        gradients[cycle.from() + u].values()[k] = slopes[u];
      }
    }
  }

  private double[] adjoints(double[] weights) {
    double[] adjoints = new double[tape.differentiated];
    for (int f = 0; f < weights.length; f++) {
      adjoints[tape.functions[f]] += weights[f];
    }
    int done = adjoints.length;
    for (int c = cycles.size() - 1; c >= 0; c--) {
      Cycle cycle = cycles.get(c).cycle();
      backward(adjoints, 0, cycle.to(), done);
      // The residuals get the multipliers μ that cancel the unknowns' adjoints: R_uᵀ μ = −ū.
      double[] held = Arrays.copyOfRange(adjoints, cycle.from(), cycle.to());
      backward(held, cycle.from(), cycle.from(), cycle.to());
      double[] multipliers =
          cycles.get(c).jacobian().solveTransposed(Arrays.copyOf(held, cycle.unknowns()));
      for (int r = 0; r < multipliers.length; r++) {
        adjoints[cycle.residuals()[r]] -= multipliers[r];
      }
      done = cycle.to();
    }
    backward(adjoints, 0, tape.inputs, done);
    return adjoints;
  }

  /** A reverse pass over [from, to), on adjoints whose first entry belongs to step {@code base}. */
  private void backward(double[] adjoints, int base, int from, int to) {
    for (int step = to - 1; step >= from; step--) {
      double adjoint = adjoints[step - base];
      int[] operands = tape.operations[step].operands();
      for (int k = 0; adjoint != 0 && k < operands.length; k++) {
        if (operands[k] >= base && carries(tape.operations[step], k)) {
          adjoints[operands[k] - base] +=
              adjoint * tape.operations[step].slope(values, values[step], k);
        }
      }
    }
  }
}
