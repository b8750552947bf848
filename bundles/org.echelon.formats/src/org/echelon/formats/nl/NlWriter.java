package org.echelon.formats.nl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.echelon.core.Quantity;
import org.echelon.numerics.expression.Expr;

/**
 * Writes the text form. Every function counts as nonlinear in every variable, which is always
 * valid.
 */
final class NlWriter {
  private final Flat flat;
  private final StringBuilder out = new StringBuilder();

  NlWriter(Flat flat) {
    this.flat = flat;
  }

  void write(Path file) throws IOException {
    List<int[]> patterns = flat.rows.stream().map(row -> flat.support(row.excess())).toList();
    int[] gradient = flat.support(flat.objective);
    int n = flat.variables.size();
    int m = patterns.size();
    out.append("g3 1 1 0\n");
    line(n, m, 1, 0, (int) flat.rows.stream().filter(Flat.Row::equality).count());
    line(m, 1);
    line(0, 0);
    line(n, n, n);
    line(0, 0, 0, 1);
    line(0, 0, 0, 0, 0);
    line(patterns.stream().mapToInt(pattern -> pattern.length).sum(), gradient.length);
    line(0, 0);
    line(flat.defined.size(), 0, 0, 0, 0);
    for (int k = 0; k < flat.defined.size(); k++) {
      out.append('V');
      line(n + k, 0, 0);
      formula(flat.definition(flat.defined.get(k)));
    }
    for (int i = 0; i < m; i++) {
      out.append('C');
      line(i);
      formula(flat.rows.get(i).excess());
    }
    out.append(flat.problem.maximizes() ? "O0 1\n" : "O0 0\n");
    formula(flat.objective);
    ranges();
    patterns(patterns, gradient);
    Files.writeString(file, out);
    Files.write(
        NlFormat.sibling(file, ".col"), flat.variables.stream().map(Quantity::path).toList());
    Files.write(
        NlFormat.sibling(file, ".row"),
        Stream.concat(flat.rows.stream().map(Flat.Row::name), Stream.of("objective")).toList());
  }

  private void ranges() {
    out.append('x').append(flat.start.length).append('\n');
    for (int j = 0; j < flat.start.length; j++) {
      out.append(j).append(' ').append(flat.start[j]).append('\n');
    }
    out.append(flat.rows.isEmpty() ? "" : "r\n");
    flat.rows.forEach(row -> out.append(row.equality() ? "4 0\n" : "1 0\n"));
    out.append("b\n");
    for (Quantity variable : flat.variables) {
      double lower = variable.lower();
      double upper = variable.upper();
      out.append(
              lower == upper
                  ? "4 " + lower
                  : Double.isFinite(lower)
                      ? (Double.isFinite(upper) ? "0 " + lower + " " + upper : "2 " + lower)
                      : Double.isFinite(upper) ? "1 " + upper : "3")
          .append('\n');
    }
  }

  private void patterns(List<int[]> patterns, int[] gradient) {
    int[] counts = new int[flat.variables.size()];
    patterns.stream().flatMapToInt(Arrays::stream).forEach(j -> counts[j]++);
    Arrays.parallelPrefix(counts, Integer::sum);
    if (counts.length > 0) {
      out.append('k');
      line(counts.length - 1);
      Arrays.stream(counts, 0, counts.length - 1).forEach(this::line);
    }
    for (int i = 0; i < patterns.size(); i++) {
      pattern('J', i, patterns.get(i));
    }
    pattern('G', 0, gradient);
  }

  private void pattern(char key, int index, int[] variables) {
    if (variables.length > 0) {
      out.append(key);
      line(index, variables.length);
      Arrays.stream(variables).forEach(j -> line(j, 0));
    }
  }

  private void line(int... numbers) {
    for (int k = 0; k < numbers.length; k++) {
      out.append(numbers[k]).append(k + 1 < numbers.length ? ' ' : '\n');
    }
  }

  private void formula(Expr formula) {
    int count = formula.operands().size();
    if (formula instanceof Expr.Symbol symbol && flat.numbers[symbol.index()] >= 0) {
      out.append('v');
      line(flat.numbers[symbol.index()]);
      return;
    } else if (isConstant(formula)) {
      out.append('n').append(formula.value(symbol -> flat.constants[symbol])).append('\n');
      return;
    } else if (formula instanceof Expr.Unary unary) {
      operator(Opcodes.of(unary.function()), count);
    } else if (formula instanceof Expr.Binary binary) {
      operator(Opcodes.of(binary.function()), count);
    } else if (count > 1) {
      operator(count == 2 ? Opcodes.PLUS : Opcodes.SUM, count);
    }
    formula.operands().forEach(this::formula);
  }

  // A reader would differentiate x^-2 by its exponent too, unless that is a number.
  private boolean isConstant(Expr formula) {
    return formula instanceof Expr.Symbol symbol
        ? flat.numbers[symbol.index()] < 0
        : formula.operands().stream().allMatch(this::isConstant);
  }

  private void operator(int code, int operands) {
    out.append('o');
    line(code);
    if (code == Opcodes.SUM || code == Opcodes.MIN || code == Opcodes.MAX) {
      line(operands);
    }
  }
}
