package org.echelon.runs.record;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** One connection to an SQLite file. Values are always bound, and never part of a statement. */
final class Database implements AutoCloseable {
  private static final int BUSY_MILLIS = 60_000;

  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  /** Makes something of a query's row. */
  interface Reader<T> {
    T read(Cursor row) throws SQLException;
  }

  /** Work on a database. */
  interface Work {
    void run() throws SQLException;
  }

  /** Opens a file that exists; for writing if that is allowed, so that a torn commit is undone. */
  Database(Path file) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    // As a URI, since the driver would take a question mark in a name for the start of options.
    connection = config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString());
  }

  void execute(String sql) throws SQLException {
    try (java.sql.Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  /** Does all of some work or none, on one state of the file. */
  void transaction(boolean writes, Work work) throws SQLException {
    execute(writes ? "BEGIN IMMEDIATE" : "BEGIN");
    boolean committed = false;
    try {
      work.run();
      execute("COMMIT");
      committed = true;
    } finally {
      if (!committed) {
        rollBack();
      }
    }
  }

  /** Begins a new row of a table with so many columns. */
  Row insert(String table, int columns) throws SQLException {
    return prepare("INSERT INTO " + table + " VALUES (?" + ",?".repeat(columns - 1) + ")");
  }

  Row prepare(String sql) throws SQLException {
    if (!statements.containsKey(sql)) {
      statements.put(sql, connection.prepareStatement(sql));
    }
    return new Row(statements.get(sql));
  }

  <T> List<T> select(String sql, Reader<T> reader) throws SQLException {
    return prepare(sql).select(reader);
  }

  int integer(String sql) throws SQLException {
    return select(sql, Cursor::integer).get(0);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private void rollBack() {
    try {
      execute("ROLLBACK");
    } catch (SQLException e) {
      // After some failures, a full disk among them, SQLite has rolled back by itself.
    }
  }
}
