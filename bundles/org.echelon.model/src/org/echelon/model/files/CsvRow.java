package org.echelon.model.files;

import java.util.List;

/** The trimmed cells of a row, and the line on which it starts. */
record CsvRow(long line, List<String> cells) {
  /** Empty past the row's end. */
  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** The number of cells, not counting empty ones at the end. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean hasNumber() {
    return cells.stream().anyMatch(Notation::isNumber);
  }
}
