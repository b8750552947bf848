package org.echelon.core.lifted;

import org.echelon.numerics.expression.Kernel;

/** Nodes that share a kernel, and are evaluated together. */
record Batch(Kernel kernel, Placed[] nodes) implements Evaluator {
  static final int MOST_NODES = 32;

  @Override
  public int room() {
    return kernel.registers() * nodes.length;
  }

  @Override
  public void values(Pass pass, double[] r) {
    int lanes = nodes.length;
    for (int k = 0; k < lanes; k++) {
      load(k, pass.x(), r);
    }
    kernel.run(r, lanes, false);
    for (int k = 0; k < lanes; k++) {
      store(k, pass, r);
    }
  }

  @Override
  public void derivatives(Pass.Derivatives pass, double[] r) {
    int lanes = nodes.length;
    for (int k = 0; k < lanes; k++) {
      load(k, pass.x(), r);
      int[] rows = nodes[k].rows();
      r[kernel.weights()[0] * lanes + k] = pass.weight();
      for (int i = 0; i < rows.length; i++) {
        r[kernel.weights()[1 + i] * lanes + k] = pass.multipliers()[rows[i]];
      }
    }
    kernel.run(r, lanes, true);
    for (int k = 0; k < lanes; k++) {
      store(k, pass, r);
    }
  }

  private void load(int k, double[] x, double[] r) {
    int[] inputs = nodes[k].inputs();
    double[] constants = nodes[k].constants();
    for (int j = 0; j < inputs.length; j++) {
      r[kernel.inputs()[j] * nodes.length + k] = x[inputs[j]];
    }
    for (int c = 0; c < constants.length; c++) {
      r[kernel.constants()[c] * nodes.length + k] = constants[c];
    }
  }

  private void store(int k, Pass pass, double[] r) {
    int[] rows = nodes[k].rows();
    double objective = r[kernel.values()[0] * nodes.length + k];
    for (int i = 0; i < rows.length; i++) {
      pass.constraints()[rows[i]] = r[kernel.values()[1 + i] * nodes.length + k];
      pass.sizes()[rows[i]] = r[kernel.sizes()[1 + i] * nodes.length + k];
      // An undefined constraint makes the objective undefined.
      objective += 0 * pass.constraints()[rows[i]];
    }
    pass.objectives()[nodes[k].node()] = objective;
  }

  private void store(int k, Pass.Derivatives pass, double[] r) {
    int slope = nodes[k].firstSlope();
    int entry = nodes[k].firstEntry();
    Kernel.Entries slopes = kernel.slopes();
    for (int e = 0; e < slopes.rows().length; e++) {
      double value = r[slopes.registers()[e] * nodes.length + k];
      if (slopes.rows()[e] == 0) {
        pass.slopes()[slope++] = value;
      } else {
        pass.entries()[entry++] = value;
      }
    }
    for (int register : kernel.curvatures().registers()) {
      pass.entries()[entry++] = r[register * nodes.length + k];
    }
  }
}
