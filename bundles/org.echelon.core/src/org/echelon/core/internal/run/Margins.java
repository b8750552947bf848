package org.echelon.core.internal.run;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.echelon.core.Constraint;
import org.echelon.core.internal.problem.SmoothForm;
import org.echelon.numerics.expression.Trace;
import org.echelon.numerics.linear.Vectors;

/** How the user's constraints stand, read from the evaluations that the method made anyway. */
final class Margins {
  private final SmoothForm form;
  private final Gate whole;
  private final Map<Constraint, Integer> origins = new IdentityHashMap<>();

  /** By its first constraint, so that a later gate replaces an earlier one. */
  private final Map<Constraint, Gate> gates = new ConcurrentHashMap<>();

  Margins(SmoothForm form, Gate whole) {
    this.form = form;
    this.whole = whole;
  }

  /** From now on some constraints are read from a gate of their own. */
  void follow(Gate gate) {
    gate.formulas().constraints().stream().limit(1).forEach(first -> gates.put(first, gate));
  }

  /** Forgets the gates of a method that has handed the run on. */
  void reset() {
    gates.clear();
  }

  double[] now() {
    if (origins.isEmpty()) {
      for (int origin : form.origins()) {
        origins.put(form.smooth().constraints().get(origins.size()), origin);
      }
    }
    double[] margins = Vectors.filled(form.original().constraints().size(), Double.NaN);
    (gates.isEmpty() ? List.of(whole) : gates.values()).forEach(gate -> read(gate, margins));
    return margins;
  }

  private void read(Gate gate, double[] margins) {
    List<Constraint> rows = gate.formulas().constraints();
    Optional<Trace> trace = gate.latest();
    if (rows.isEmpty() || trace.isEmpty()) {
      return;
    }
    double[] functions = trace.get().functions();
    double[] sizes = gate.formulas().sizes(trace.get());
    for (int i = 0; i < sizes.length; i++) {
      double excess = rows.get(i).isEquality() ? Math.abs(functions[1 + i]) : functions[1 + i];
      int origin = origins.get(rows.get(i));
      double margin = 0 - excess / Math.max(1, sizes[i]);
      if (origin >= 0 && (Double.isNaN(margins[origin]) || margin < margins[origin])) {
        margins[origin] = margin;
      }
    }
  }
}
