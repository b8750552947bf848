package org.echelon.runs.record;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** The values of a statement, given from left to right. NaN is stored as NULL. */
final class Row {
  private final PreparedStatement statement;
  private int column;

  Row(PreparedStatement statement) {
    this.statement = statement;
  }

  Row add(long value) throws SQLException {
    statement.setLong(++column, value);
    return this;
  }

  Row add(double value) throws SQLException {
    statement.setDouble(++column, value);
    return this;
  }

  Row add(String value) throws SQLException {
    statement.setString(++column, value);
    return this;
  }

  Row add(OptionalInt value) throws SQLException {
    return value.isPresent() ? add(value.getAsInt()) : add(Double.NaN);
  }

  Row add(double[] values) throws SQLException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values);
    statement.setBytes(++column, bytes.array());
    return this;
  }

  void run() throws SQLException {
    statement.executeUpdate();
  }

  <T> List<T> select(Database.Reader<T> reader) throws SQLException {
    List<T> all = new ArrayList<>();
    try (ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        all.add(reader.read(new Cursor(rows)));
      }
    }
    return all;
  }
}
