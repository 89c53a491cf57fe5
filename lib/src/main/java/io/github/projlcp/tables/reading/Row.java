package io.github.projlcp.tables.reading;

import java.util.List;

/** A row of a file: its cells without padding, and the lines on which it starts and ends. */
record Row(List<String> cells, int line, int lastLine) {
  /** Returns a cell, which is empty past the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the cells that are not empty. */
  List<String> filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  boolean isAllWords() {
    return extent() > 0 && filled().stream().allMatch(Cells::isWord);
  }

  /** Returns the number of cells up to the last that is not empty. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }
}
