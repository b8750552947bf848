package org.echelon.formats.matpower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.echelon.model.flat.FlatText;
import org.echelon.model.flat.NameBook;

/** A case as an AC optimal power flow in polar voltages, per unit, after PGLib's model 1. */
final class PowerFlow {
  private static final double FULL_TURN = 360;

  private final double base;
  private final Map<Integer, Bus> buses = new LinkedHashMap<>();
  private final Map<Integer, List<String>> areas = new TreeMap<>();
  private final NameBook branches = new NameBook();

  PowerFlow(CaseFile data) {
    base = data.scalar("baseMVA");
    for (String table : List.of("bus", "gen", "branch")) {
      List<Row> rows = data.table(table);
      rows.stream()
          .filter(row -> row.numbers().length != rows.get(0).numbers().length)
          .findFirst()
          .ifPresent(
              row -> {
                throw row.error(
                    "this row has "
                        + row.numbers().length
                        + " columns, and the first has "
                        + rows.get(0).numbers().length);
              });
    }
    for (String table : List.of("dcline", "storage", "switch", "A", "N")) {
      if (!data.optional(table).isEmpty()) {
        throw data.table(table)
            .get(0)
            .error(
                "`mpc."
                    + table
                    + "` is not part of PGLib's formulation; remove it to solve without it");
      }
    }
    for (Row row : data.table("bus")) {
      if (buses.put(row.whole(1), new Bus(row)) != null) {
        throw row.error("the bus " + row.whole(1) + " is listed twice");
      }
    }
    List<Bus> live = buses.values().stream().filter(bus -> !bus.isIsolated()).toList();
    double zero =
        live.stream().filter(Bus::isReference).findFirst().map(bus -> bus.row().get(9)).orElse(0.0);
    live.forEach(bus -> voltage(bus, zero));
    generators(data.table("gen"), data.table("gencost"));
    data.table("branch").forEach(this::branch);
    live.forEach(this::balance);
  }

  /** A case with one area is one node. */
  String text(String name) {
    StringBuilder text =
        new StringBuilder(
            "# AC optimal power flow. Powers are per unit of "
                + FlatText.number(base)
                + " MVA, and angles in radians.\n");
    text.append("system ").append(NameBook.spell(name)).append(" {\n");
    areas.forEach(
        (area, statements) -> {
          boolean nested = areas.size() > 1;
          text.append(nested ? "  subsystem area" + area + " {\n" : "");
          statements.forEach(
              statement -> text.append(nested ? "    " : "  ").append(statement).append('\n'));
          text.append(nested ? "  }\n" : "");
        });
    return text.append("}\n").toString();
  }

  private void state(Bus bus, String statement) {
    areas.computeIfAbsent(bus.area(), area -> new ArrayList<>()).add(statement);
  }

  private Bus bus(Row row, int column) {
    return Optional.ofNullable(buses.get(row.whole(column)))
        .orElseThrow(() -> row.error("there is no bus " + row.whole(column)));
  }

  private void voltage(Bus bus, double zero) {
    Row row = bus.row();
    state(bus, "var vm_" + bus.number() + row.range(13, 12, 1) + " = " + row.finite(row.get(8)));
    state(
        bus,
        "var va_"
            + bus.number()
            + (bus.isReference()
                ? " in [0, 0]"
                : " = " + row.finite(Math.toRadians(row.get(9) - zero))));
  }

  private void generators(List<Row> generators, List<Row> costs) {
    int count = generators.size();
    if (costs.size() != count && costs.size() != 2 * count) {
      throw (costs.isEmpty() ? generators : costs)
          .get(0)
          .error("there are " + costs.size() + " rows of costs for " + count + " generators");
    }
    for (int k = 0; k < count; k++) {
      Row row = generators.get(k);
      Bus bus = bus(row, 1);
      if (row.get(8) > 0 && !bus.isIsolated()) {
        String p = "pg_" + (k + 1);
        String q = "qg_" + (k + 1);
        state(bus, "var " + p + row.range(10, 9, base) + " = " + row.finite(row.get(2) / base));
        state(bus, "var " + q + row.range(5, 4, base) + " = " + row.finite(row.get(3) / base));
        bus.active().append(" + ").append(p);
        bus.reactive().append(" + ").append(q);
        cost(bus, costs.get(k), p);
        if (costs.size() > count) {
          cost(bus, costs.get(count + k), q);
        }
      }
    }
  }

  private void cost(Bus bus, Row row, String power) {
    int count = row.whole(4);
    row.limit(4 + Math.min(count, row.numbers().length));
    StringBuilder sum = new StringBuilder();
    if (row.whole(1) == 2) {
      for (int k = 0; k < count; k++) {
        int degree = count - 1 - k;
        sum.append(
            term(
                row,
                row.get(5 + k) * Math.pow(base, degree),
                degree == 0 ? "" : degree == 1 ? power : power + "^" + degree));
      }
    } else if (row.whole(1) == 1 && count > 1) {
      List<String> lines = new ArrayList<>();
      double last = Double.NEGATIVE_INFINITY;
      for (int k = 5; k < 3 + 2 * count; k += 2) {
        double slope = (row.get(k + 3) - row.get(k + 1)) / (row.get(k + 2) - row.get(k));
        // Published points are rounded, so a straight stretch may seem to bend a little.
        if (row.get(k + 2) <= row.get(k) || slope < last - 1e-3 * Math.abs(slope)) {
          throw row.error("a piecewise-linear cost must be convex, with its points in order");
        }
        last = slope;
        lines.add(
            side(
                term(row, slope * base, power)
                    + term(row, row.get(k + 1) - slope * row.get(k), "")));
      }
      sum.append(lines.size() == 1 ? lines.get(0) : "max(" + String.join(", ", lines) + ")");
    } else {
      throw row.error("a cost is of model 2, a polynomial, or of model 1 with two points or more");
    }
    if (!sum.isEmpty()) {
      state(bus, "minimize " + side(sum));
    }
  }

  private void branch(Row row) {
    Bus from = bus(row, 1);
    Bus to = bus(row, 2);
    if (row.get(11) <= 0 || from.isIsolated() || to.isIsolated()) {
      return;
    }
    if (row.get(3) == 0 && row.get(4) == 0) {
      throw row.error("this branch has no impedance; merge its buses");
    }
    double tap = row.get(9) == 0 ? 1 : row.get(9);
    double shift = Math.toRadians(row.get(10));
    String name = end(row, from, to, tap * tap, tap, -shift);
    end(row, to, from, 1, tap, shift);
    // In MATPOWER, two zeros or a full turn mean no limit.
    if (row.numbers().length >= 13 && (row.limit(12) != 0 || row.limit(13) != 0)) {
      String lower =
          row.limit(12) > -FULL_TURN ? row.finite(Math.toRadians(row.get(12))) + " <= " : "";
      String upper =
          row.limit(13) < FULL_TURN ? " <= " + row.finite(Math.toRadians(row.get(13))) : "";
      if (!(lower + upper).isEmpty()) {
        state(
            from,
            "require angle"
                + name
                + ": "
                + lower
                + from.path("va", from)
                + " - "
                + to.path("va", from)
                + upper);
      }
    }
  }

  /** The power that leaves a bus into a branch: (y* − j·charging/2)·v²/own − y*·v·w·e^(jδ)/tap. */
  private String end(Row row, Bus here, Bus there, double own, double tap, double shift) {
    double square = row.get(3) * row.get(3) + row.get(4) * row.get(4);
    double g = row.get(3) / square;
    double b = -row.get(4) / square;
    String name = branches.take("_" + here.number() + "_" + there.number());
    String v = here.path("vm", here);
    String both = v + " * " + there.path("vm", here) + " * ";
    String angle =
        "(" + here.path("va", here) + " - " + there.path("va", here) + term(row, shift, "") + ")";
    String cos = both + "cos" + angle;
    String sin = both + "sin" + angle;
    state(
        here,
        "let p"
            + name
            + " = "
            + side(
                term(row, g / own, v + "^2")
                    + term(row, -g / tap, cos)
                    + term(row, -b / tap, sin)));
    state(
        here,
        "let q"
            + name
            + " = "
            + side(
                term(row, -(b + row.get(5) / 2) / own, v + "^2")
                    + term(row, b / tap, cos)
                    + term(row, -g / tap, sin)));
    here.active().append(" - p").append(name);
    here.reactive().append(" - q").append(name);
    if (row.limit(6) > 0 && Double.isFinite(row.limit(6))) {
      state(
          here,
          "require rating"
              + name
              + ": p"
              + name
              + "^2 + q"
              + name
              + "^2 <= "
              + row.finite(row.get(6) / base)
              + "^2");
    }
    return name;
  }

  private void balance(Bus bus) {
    Row row = bus.row();
    String square = bus.path("vm", bus) + "^2";
    state(
        bus,
        "require active_"
            + bus.number()
            + ": "
            + side(bus.active() + term(row, -row.get(5) / base, square))
            + " == "
            + row.finite(row.get(3) / base));
    state(
        bus,
        "require reactive_"
            + bus.number()
            + ": "
            + side(bus.reactive() + term(row, row.get(6) / base, square))
            + " == "
            + row.finite(row.get(4) / base));
  }

  private static String term(Row row, double coefficient, String factor) {
    return coefficient == 0
        ? ""
        : (coefficient < 0 ? " - " : " + ")
            + row.finite(Math.abs(coefficient))
            + (factor.isEmpty() ? "" : " * " + factor);
  }

  private static String side(CharSequence terms) {
    String text = terms.toString();
    return text.isEmpty()
        ? "0"
        : text.startsWith(" + ")
            ? text.substring(3)
            : text.startsWith(" - ") ? "-" + text.substring(3) : text;
  }
}
