package org.echelon.model.files;

import static org.echelon.model.files.DataException.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** Picks the data rows under a header, and refuses those whose cells may not be what it names. */
final class CsvBody {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)(grand |sub-?)?(totals?|totale|totaal|sum|summe|somme|suma|gesamt|average|mean)"
              + " ?:?");
  private static final Pattern COMMENT = Pattern.compile("#(?!N/A|[A-Z/0]+[!?]|#+$)");

  private final CsvTable table;
  private final CsvRow header;
  private final int column;
  private final List<CsvRow> rows = new ArrayList<>();
  private final BitSet numeric = new BitSet();

  private CsvBody(CsvTable table, CsvHeader place) {
    this.table = table;
    header = table.rows().get(place.row());
    column = place.column();
    for (CsvRow row : table.rows().subList(place.row() + 1, table.rows().size())) {
      if (!isComment(row) || Notation.isNumber(row.cell(column))) {
        rows.add(row);
      }
    }
    for (int i = 0; i < header.width(); i++) {
      int cell = i;
      long numbers = rows.stream().filter(row -> Notation.isNumber(row.cell(cell))).count();
      numeric.set(i, 2 * numbers >= rows.size());
    }
  }

  static List<CsvRow> rows(CsvTable table, CsvHeader place) throws DataException {
    CsvBody body = new CsvBody(table, place);
    if (body.rows.isEmpty()) {
      throw body.error(body.header, "there are no rows under this header; add the values");
    }
    boolean labelledWithMarks = body.rows.stream().allMatch(CsvBody::isComment);
    for (CsvRow row : body.rows) {
      if (isComment(row) && !labelledWithMarks) {
        throw body.error(
            row, quote(row.cell(0)) + " may start a comment or data; remove the row or its `#`");
      }
      body.checkText(row);
      body.checkWidth(row);
    }
    body.checkUnlabelledTotal();
    return body.rows;
  }

  // A spreadsheet's errors, such as #DIV/0!, start like comments.
  private static boolean isComment(CsvRow row) {
    return COMMENT.matcher(row.cell(0)).lookingAt();
  }

  private void checkText(CsvRow row) throws DataException {
    for (int i = 0; i < row.width(); i++) {
      String cell = row.cell(i);
      if ((i == 0 || i < column && row.cell(0).isEmpty()) && TOTAL.matcher(cell).matches()) {
        throw error(row, quote(cell) + " marks a summary, not data; remove or rename this row");
      }
      if (cell.lines().count() > 1 && cell.lines().anyMatch(this::looksLikeRow)) {
        throw CsvTable.unclosedQuote(table.file(), row.line());
      }
    }
  }

  // Two stray quotes make one cell of the rows between them.
  private boolean looksLikeRow(String line) {
    List<String> cells = List.of(line.split(Pattern.quote(String.valueOf(table.separator())), -1));
    return cells.size() > 1 && cells.stream().anyMatch(Notation::isNumber);
  }

  /** Remarks may be left out or unnamed, but a number too few or too many shifts the others. */
  private void checkWidth(CsvRow row) throws DataException {
    int named = header.width();
    int size = row.cells().size();
    boolean tooShort = numeric.nextSetBit(size) >= 0;
    boolean tooLong =
        row.width() > header.cells().size()
            || row.cells().stream().skip(named).anyMatch(Notation::isNumber)
            || size > header.cells().size()
                && !numeric.get(named - 1)
                && Notation.isNumber(row.cell(named - 1));
    if (tooShort || tooLong) {
      throw error(
          row,
          "the row that starts "
              + quote(row.cell(0))
              + " has "
              + size
              + (size == 1 ? " cell" : " cells")
              + ", but the header names "
              + named
              + (tooShort
                  ? "; complete the row or remove it"
                  : "; name every column, and quote any value that contains the separator"));
    }
  }

  private void checkUnlabelledTotal() throws DataException {
    CsvRow last = rows.get(rows.size() - 1);
    List<CsvRow> others = rows.subList(0, rows.size() - 1);
    if (others.size() < 2
        || !last.cell(0).isEmpty()
        || others.stream().anyMatch(row -> row.cell(0).isEmpty())) {
      return;
    }
    for (Notation notation : Notation.values()) {
      if (rows.stream().allMatch(row -> notation.reads(row.cell(column)))) {
        double sum = others.stream().mapToDouble(row -> notation.value(row.cell(column))).sum();
        if (Math.abs(notation.value(last.cell(column)) - sum) <= 1e-3 * Math.abs(sum)) {
          throw error(
              last,
              quote(last.cell(column))
                  + " has no label and is the total of the rows above; remove or label this row");
        }
      }
    }
  }

  private DataException error(CsvRow row, String problem) {
    return new DataException(table.file(), row.line(), problem);
  }
}
