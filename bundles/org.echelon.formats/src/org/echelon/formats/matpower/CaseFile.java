package org.echelon.formats.matpower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.echelon.core.BadRequestException;
import org.echelon.formats.Decimal;
import org.echelon.model.files.Lines;
import org.echelon.model.syntax.Names;

/**
 * The tables of a MATPOWER case. A case is a MATLAB program, but only assignments of plain values
 * are read: any other statement could change the data, so it is refused.
 */
final class CaseFile {
  private static final Pattern TOKEN =
      Pattern.compile(
          "'[^'\\r\\n]*+'|\"[^\"\\r\\n]*+\"|\\r\\n?|[\\n\\[\\]{};=]|[^\\s\\u00a0,\\[\\]{};=%#]++");
  private static final Pattern GAP =
      Pattern.compile(
          "(?m)[ \\t\\f\\u00a0,]++|%\\{[ \\t]*+$(?s:.*?)^[ \\t]*+%\\}|[%#].*+|\\.\\.\\..*+\\R?");
  private static final Pattern FIELD = Pattern.compile("\\w++\\.([\\w.]++)");

  private final String text;
  private final Lines lines;
  private final Map<String, List<Row>> tables = new HashMap<>();
  private final Matcher gaps;
  private final Matcher tokens;
  private int start;
  private int end;

  CaseFile(String file, String text) {
    this.text = text.replace('−', '-');
    lines = new Lines(file, text);
    gaps = GAP.matcher(this.text).useAnchoringBounds(false).useTransparentBounds(true);
    tokens = TOKEN.matcher(this.text);
    for (String word = next(); !word.isEmpty() && !"return".equals(word); word = next()) {
      Matcher field = FIELD.matcher(word);
      if ("function".equals(word)) {
        skipTo("\n");
      } else if (field.matches() && "=".equals(next())) {
        assign(field.group(1));
      } else if (!Set.of("\n", ";", "end", "endfunction").contains(word)) {
        throw error(
            "only assignments such as `mpc.bus = [ … ];` can be read; in MATLAB, write the case out with `savecase`");
      }
    }
  }

  List<Row> table(String name) {
    if (!tables.containsKey(name)) {
      throw error("the case ends without `mpc." + name + "`, which an optimal power flow needs");
    }
    return tables.get(name);
  }

  List<Row> optional(String name) {
    return tables.getOrDefault(name, List.of());
  }

  double scalar(String name) {
    if (table(name).size() != 1 || table(name).get(0).get(1) <= 0) {
      throw error("`mpc." + name + "` must be one positive number");
    }
    return table(name).get(0).get(1);
  }

  private void assign(String name) {
    String word = next();
    if ("[".equals(word)) {
      tables.put(name, matrix());
    } else if ("{".equals(word)) {
      if (!skipTo("}")) {
        throw error("the file ends inside `mpc." + name + "`; it is cut short");
      }
    } else if (!word.startsWith("'") && !word.startsWith("\"")) {
      tables.put(name, List.of(new Row(new double[] {number(word)}, lines.place(start))));
    }
  }

  private List<Row> matrix() {
    List<Row> rows = new ArrayList<>();
    List<Double> row = new ArrayList<>();
    int first = 0;
    for (String word = ""; !"]".equals(word); ) {
      word = next();
      if (word.isEmpty()) {
        throw error("the file ends inside a table; it is cut short");
      } else if (!"\n".equals(word) && !";".equals(word) && !"]".equals(word)) {
        first = row.isEmpty() ? start : first;
        row.add(number(word));
      } else if (!row.isEmpty()) {
        rows.add(new Row(row.stream().mapToDouble(x -> x).toArray(), lines.place(first)));
        row.clear();
      }
    }
    return rows;
  }

  private double number(String word) {
    return "nan".equalsIgnoreCase(word)
        ? Double.NaN
        : Decimal.parse(word)
            .orElseThrow(
                () -> error("expected a plain number, but found " + Names.quote(word.strip())));
  }

  private boolean skipTo(String wanted) {
    String word = next();
    while (!word.isEmpty() && !word.equals(wanted)) {
      word = next();
    }
    return !word.isEmpty();
  }

  /** Empty at the end. */
  private String next() {
    while (gaps.region(end, text.length()).lookingAt()) {
      end = gaps.end();
    }
    start = end;
    end =
        tokens.region(end, text.length()).lookingAt()
            ? tokens.end()
            : Math.min(text.length(), end + 1);
    String word = text.substring(start, end);
    return word.startsWith("\r") ? "\n" : word;
  }

  private BadRequestException error(String message) {
    return new BadRequestException(message, lines.place(start));
  }
}
