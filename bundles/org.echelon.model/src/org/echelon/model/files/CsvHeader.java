package org.echelon.model.files;

import static org.echelon.model.files.DataException.quote;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a column's name stands in a table: the indexes of its row and of its cell. */
record CsvHeader(int row, int column) {
  private static final int LISTED_NAMES = 20;

  // NumPy writes its header as a comment.
  private static final Pattern COMMENT_MARK = Pattern.compile("^#\\s*(?=\\S)");
  private static final Pattern GAPS = Pattern.compile("[\\h\\v_]+");

  /** Finds the last row that has the name before its numbers start, as a title may have it too. */
  static CsvHeader find(CsvTable table, String name) throws DataException {
    List<CsvRow> rows = table.rows();
    String key = key(name);
    int found = -1;
    List<Integer> columns = List.of();
    for (int i = 0; i < rows.size(); i++) {
      CsvRow row = rows.get(i);
      if (columns.stream().map(row::cell).anyMatch(Notation::isNumber)) {
        break;
      }
      List<Integer> here =
          IntStream.range(0, row.width())
              .filter(cell -> key(row.cell(cell)).equals(key))
              .boxed()
              .toList();
      if (!here.isEmpty()) {
        found = i;
        columns = here;
      }
    }
    if (found < 0) {
      throw missing(table, name);
    }
    CsvRow header = rows.get(found);
    List<Integer> exact = columns.stream().filter(cell -> header.cell(cell).equals(name)).toList();
    if (columns.size() > 1 && exact.size() != 1) {
      throw new DataException(
          table.file(),
          header.line(),
          String.format(
              Locale.ROOT,
              "columns %d and %d are both named %s; rename one",
              columns.get(0) + 1,
              columns.get(1) + 1,
              quote(name)));
    }
    return new CsvHeader(found, (exact.isEmpty() ? columns : exact).get(0));
  }

  private static String key(String name) {
    String plain = COMMENT_MARK.matcher(name).replaceFirst("");
    plain = Normalizer.normalize(plain, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return GAPS.matcher(plain).replaceAll(" ").strip();
  }

  private static DataException missing(CsvTable table, String name) {
    CsvRow header = null;
    for (CsvRow row : table.rows()) {
      if (!row.hasNumber()) {
        header = header == null || row.width() >= header.width() ? row : header;
      } else if (header != null && header.width() > 1) {
        break;
      }
    }
    String problem = "there is no column " + quote(name);
    if (header == null) {
      return new DataException(
          table.file(), problem + ", and no header; add a first row that names the columns");
    }
    List<String> names = header.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    return new DataException(
        table.file(),
        header.line(),
        problem
            + "; choose from "
            + names.stream()
                .limit(LISTED_NAMES)
                .map(DataException::quote)
                .collect(Collectors.joining(", "))
            + (names.size() > LISTED_NAMES ? ", …" : ""));
  }
}
