package org.echelon.core.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.echelon.core.Constraint;
import org.echelon.core.Element;
import org.echelon.core.internal.problem.SmoothForm;
import org.echelon.numerics.expression.Trace;
import org.echelon.numerics.linear.Vectors;

/** How the user's constraints stand, read from the evaluations that the method made anyway. */
final class Margins {
  private final SmoothForm form;
  private final Gate whole;
  private final int[] origins;
  private final int[] firstRows;
  private final AtomicReferenceArray<Gate> gates;

  Margins(SmoothForm form, Gate whole) {
    this.form = form;
    this.whole = whole;
    origins = form.origins();
    List<Element> elements = form.smooth().elements();
    gates = new AtomicReferenceArray<>(elements.size());
    firstRows = new int[elements.size()];
    for (int e = 1; e < firstRows.length; e++) {
      firstRows[e] = firstRows[e - 1] + elements.get(e - 1).constraints().size();
    }
  }

  /** From now on an element's constraints are read from its own gate. */
  void follow(Element element, Gate gate) {
    gates.set(element.index(), gate);
  }

  /** Forgets the gates of a method that has handed the run on. */
  void reset() {
    IntStream.range(0, gates.length()).forEach(e -> gates.set(e, null));
  }

  double[] now() {
    double[] margins = Vectors.filled(form.original().constraints().size(), Double.NaN);
    boolean decomposed = false;
    for (int e = 0; e < firstRows.length; e++) {
      if (gates.get(e) != null) {
        decomposed = true;
        read(gates.get(e), firstRows[e], margins);
      }
    }
    if (!decomposed) {
      read(whole, 0, margins);
    }
    return margins;
  }

  private void read(Gate gate, int firstRow, double[] margins) {
    List<Constraint> rows = gate.formulas().constraints();
    Optional<Trace> trace = gate.latest();
    if (rows.isEmpty() || trace.isEmpty()) {
      return;
    }
    double[] functions = trace.get().functions();
    double[] sizes = gate.formulas().sizes(trace.get());
    for (int i = 0; i < sizes.length; i++) {
      double excess = rows.get(i).isEquality() ? Math.abs(functions[1 + i]) : functions[1 + i];
      int origin = origins[firstRow + i];
      double margin = 0 - excess / Math.max(1, sizes[i]);
      if (origin >= 0 && (Double.isNaN(margins[origin]) || margin < margins[origin])) {
        margins[origin] = margin;
      }
    }
  }
}
