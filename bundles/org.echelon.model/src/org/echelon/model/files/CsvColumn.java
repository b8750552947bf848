package org.echelon.model.files;

import static org.echelon.model.files.DataException.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a column of numbers from a CSV file, however a spreadsheet or a person saved it. */
public final class CsvColumn {
  private final CsvTable table;
  private final String name;
  private final int column;
  private final List<CsvRow> rows;

  private CsvColumn(CsvTable table, String name) throws DataException {
    this.table = table;
    this.name = name;
    CsvHeader header = CsvHeader.find(table, name);
    column = header.column();
    rows = CsvBody.rows(table, header);
  }

  /**
   * The numbers under a header, in order: at least one, and all finite.
   *
   * @throws DataException if the file or the column is missing, or can be read in more than one way
   */
  public static double[] read(Path file, String column, ModelFiles files) throws DataException {
    String text = text(file, files);
    CsvTable table = CsvTable.of(file, text);
    if (table.separator() == ',') {
      CsvRow header = table.rows().get(CsvHeader.find(table, column).row());
      if (header.cells().size() == 1) {
        // Under a lone name, a comma is part of a number.
        table = CsvTable.of(file, text.replaceAll("(?m),$", ""), CsvTable.NONE);
      }
    }
    return new CsvColumn(table, column).values();
  }

  private static String text(Path file, ModelFiles files) throws DataException {
    String text;
    try {
      text = files.read(file);
    } catch (IOException e) {
      throw new DataException(file, e.getMessage());
    }
    if (text.isBlank()) {
      throw new DataException(file, "this file is empty; add a header and the values under it");
    }
    if (text.indexOf('\0') >= 0) {
      throw new DataException(
          file, "this is a workbook or another binary file; save it as CSV, in UTF-8");
    }
    return text;
  }

  private double[] values() throws DataException {
    for (CsvRow row : rows) {
      if (row.cell(column).isEmpty()) {
        throw new DataException(
            table.file(),
            row.line(),
            "column " + quote(name) + " is empty in this row; fill it in or remove the row");
      }
      if (!Notation.isNumber(row.cell(column))) {
        throw error(row, "is not a number; write a plain number, or remove the row");
      }
    }
    Notation notation = notation();
    double[] values = new double[rows.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = notation.value(rows.get(i).cell(column));
      if (Double.isInfinite(values[i])) {
        throw error(rows.get(i), "is too large; the limit is 1.8e308");
      }
    }
    return values;
  }

  /** What the column proves, or else the other columns, or else the separator. */
  private Notation notation() throws DataException {
    Optional<CsvRow> point = proof(Notation.POINT);
    Optional<CsvRow> comma = proof(Notation.COMMA);
    if (point.isPresent() && comma.isPresent()) {
      List<CsvRow> both =
          Stream.of(point.get(), comma.get())
              .sorted(Comparator.comparingLong(CsvRow::line))
              .toList();
      throw error(
          both.get(1),
          "has another decimal mark than "
              + quote(both.get(0).cell(column))
              + " on line "
              + both.get(0).line()
              + "; use one mark throughout");
    }
    Optional<CsvRow> doubt =
        rows.stream().filter(row -> Notation.isAmbiguous(row.cell(column))).findFirst();
    if (point.isPresent() || comma.isPresent() || doubt.isEmpty()) {
      return comma.isPresent() ? Notation.COMMA : Notation.POINT;
    }
    boolean points = isProvedElsewhere(Notation.POINT);
    boolean commas = isProvedElsewhere(Notation.COMMA);
    if (points && !commas) {
      return Notation.POINT;
    }
    if (commas && !points) {
      // Between commas, a quoted `1,2` in another column may as well be a list.
      if (table.separator() == ',' && hasNoCommas()) {
        throw ambiguous(doubt.get());
      }
      return Notation.COMMA;
    }
    if (hasNoCommas() && pointIsCustomary()) {
      return Notation.POINT;
    }
    throw ambiguous(doubt.get());
  }

  private DataException ambiguous(CsvRow row) {
    String cell = row.cell(column);
    return error(
        row,
        "may have a decimal mark or a thousands separator, and nothing in the file tells which;"
            + " write "
            + quote(cell.replaceAll("[.,]", ""))
            + " or "
            + quote(cell + "0"));
  }

  private Optional<CsvRow> proof(Notation notation) {
    return rows.stream().filter(row -> notation.isProvedBy(row.cell(column))).findFirst();
  }

  private boolean isProvedElsewhere(Notation notation) {
    return rows.stream().flatMap(row -> row.cells().stream()).anyMatch(notation::isProvedBy);
  }

  private boolean hasNoCommas() {
    return rows.stream().noneMatch(row -> row.cell(column).contains(","));
  }

  // Semicolons come from the countries where a point groups thousands; tabs come from anywhere,
  // and there 950 beside 1.250 hints at grouping.
  private boolean pointIsCustomary() {
    return table.separator() == ','
        || table.separator() == CsvTable.NONE
        || table.separator() != ';' && rows.stream().allMatch(r -> r.cell(column).contains("."));
  }

  private DataException error(CsvRow row, String problem) {
    return new DataException(
        table.file(),
        row.line(),
        quote(row.cell(column)) + " in column " + quote(name) + " " + problem);
  }
}
