package org.echelon.runs.record;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;

/** The values of a query's row, read from left to right. NULL is read as NaN, 0 or empty. */
final class Cursor {
  private final ResultSet rows;
  private int column;

  Cursor(ResultSet rows) {
    this.rows = rows;
  }

  int integer() throws SQLException {
    return rows.getInt(++column);
  }

  long count() throws SQLException {
    return rows.getLong(++column);
  }

  double real() throws SQLException {
    double value = rows.getDouble(++column);
    return rows.wasNull() ? Double.NaN : value;
  }

  String text() throws SQLException {
    return Objects.requireNonNullElse(rows.getString(++column), "");
  }

  <T extends Enum<T>> T word(Class<T> type) throws SQLException {
    return Enum.valueOf(type, text().toUpperCase(Locale.ROOT));
  }

  double[] reals() throws SQLException {
    byte[] bytes = Objects.requireNonNullElse(rows.getBytes(++column), new byte[0]);
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }
}
