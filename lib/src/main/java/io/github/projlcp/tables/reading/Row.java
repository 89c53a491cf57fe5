package io.github.projlcp.tables.reading;

import java.util.List;

/**
 * A row of a file: its cells without padding, the lines on which it starts and ends, and whether
 * its first cell stood in quotes.
 */
record Row(List<String> cells, int line, int lastLine, boolean quoted) {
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

  boolean hasValue() {
    return cells.stream().anyMatch(Cells::isValue);
  }

  /** Returns the number of cells up to the last that is not empty. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  /** Whether this row has a cell for each of the other's, and nothing beyond them. */
  boolean fits(Row other) {
    return extent() <= other.cells.size() && cells.size() >= other.extent();
  }

  /** Whether a blank line parts this row from an earlier one. */
  boolean isApartFrom(Row above) {
    return line > above.lastLine + 1;
  }

  Row with(List<String> otherCells) {
    return new Row(otherCells, line, lastLine, quoted);
  }

  /** Returns the row as a line of prose. */
  String text() {
    return String.join(" ", filled());
  }
}
