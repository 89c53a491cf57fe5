package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A file as blocks of rows, which can be gone through more than once. */
abstract class RowSource {
  /** Enough rows to get past a title and to see what the columns hold. */
  static final int SAMPLE_ROWS = 100;

  /** Ends the sample sooner where the rows are very long. */
  private static final int SAMPLE_CELLS = 200_000;

  final String name;
  final StatedFormat stated;
  final Task task;

  /** The character between cells, or {@link Dialect#NO_SEPARATOR}. */
  final char separator;

  RowSource(String name, char separator, StatedFormat stated, Task task) {
    this.name = name;
    this.separator = separator;
    this.stated = stated;
    this.task = task;
  }

  /**
   * Shows the rows from a line on to the visitor, until it returns false. The last block may go
   * past {@link #lastLine}. A block is valid only during its visit.
   */
  abstract void scan(int firstLine, Predicate<Block> visitor) throws IOException;

  /** Whether a row spells out its empty cells, so that a short one has lost some. */
  abstract boolean hasFullRows();

  /** Whether it is safe to take 1.234 for a fraction when no cell shows the decimal mark. */
  abstract boolean impliesDecimalPoint();

  /** Whether the file holds the text of this cell, and not just a value. */
  boolean hasSpelt(String cell) {
    return true;
  }

  /** The date from which a spreadsheet counts its days. */
  LocalDate dayZero() {
    return LocalDate.of(1899, 12, 30);
  }

  final int firstLine() {
    return stated.firstLine == null ? 1 : stated.firstLine;
  }

  final int lastLine() {
    return stated.lastLine == null ? Integer.MAX_VALUE : stated.lastLine;
  }

  /** Adds the first rows to a list, which keeps them even if a later one cannot be read. */
  final void sample(int firstLine, List<Row> rows) throws IOException {
    int[] cells = {0};
    scan(
        firstLine,
        block -> {
          task.poll();
          for (int r = 0; r < block.rows && block.line(r) <= lastLine(); r++) {
            Row row = block.row(r);
            if (!Dialect.isMarkup(row)) {
              rows.add(row);
              cells[0] += row.cells().size();
            }
            if (rows.size() == SAMPLE_ROWS || (cells[0] >= SAMPLE_CELLS && rows.size() >= 3)) {
              return false;
            }
          }
          return true;
        });
  }

  final List<Row> sample(int firstLine) throws IOException {
    List<Row> rows = new ArrayList<>();
    sample(firstLine, rows);
    return rows;
  }

  /** A name is never used as a number, so a formula in its place must be refused at once. */
  final void requireCalculated(String name, int line) {
    if (Cells.isNeverCalculated(name)) {
      throw error(line, Cells.neverCalculated(name, "name"));
    }
  }

  final IllegalArgumentException error(int line, String message) {
    return new IllegalArgumentException(name + ", line " + line + ": " + message);
  }

  final IllegalArgumentException error(Cell cell, String column, String message) {
    return new IllegalArgumentException(
        "%s: %s %s"
            .formatted(
                FileTable.place(name, "line " + cell.line(), column),
                Wording.quote(cell.text()),
                message));
  }
}
