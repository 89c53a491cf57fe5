package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A file as rows of text, which can be gone through more than once. */
abstract class Source {
  /** Enough rows to get past a title and to see what the columns hold. */
  private static final int SAMPLE_ROWS = 100;

  /** Ends the sample sooner where the rows are very long. */
  private static final int SAMPLE_CELLS = 200_000;

  final String name;
  final Settings settings;

  Source(String name, Settings settings) {
    this.name = name;
    this.settings = settings;
  }

  /** Shows every row to the visitor, until it returns false. */
  abstract void scanAll(Predicate<Row> visitor) throws IOException;

  /** Whether a row spells out its empty cells, so that a short one has lost some. */
  abstract boolean hasFullRows();

  /** Whether it is safe to take 1.234 for a fraction when no cell shows the decimal mark. */
  abstract boolean impliesDecimalPoint();

  /** Like {@link #scanAll}, without blank rows and those outside the lines asked for. */
  final void scan(Predicate<Row> visitor) throws IOException {
    int first = settings.firstLine() == null ? 1 : settings.firstLine();
    int last = settings.lastLine() == null ? Integer.MAX_VALUE : settings.lastLine();
    Thread thread = Thread.currentThread();
    scanAll(
        row ->
            !thread.isInterrupted()
                && row.line() <= last
                && (row.line() < first || row.extent() == 0 || visitor.test(row))
                && row.lastLine() < last);
    if (thread.isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Adds the first rows to a list, which keeps them even if a later one cannot be read. */
  final void sample(List<Row> rows) throws IOException {
    int[] cells = {0};
    scan(
        row -> {
          rows.add(row);
          cells[0] += row.cells().size();
          return rows.size() < SAMPLE_ROWS && (cells[0] < SAMPLE_CELLS || rows.size() < 3);
        });
  }

  final List<Row> sample() throws IOException {
    List<Row> rows = new ArrayList<>();
    sample(rows);
    return rows;
  }

  final IllegalArgumentException error(int line, String message) {
    return new IllegalArgumentException(name + ", line " + line + ": " + message);
  }

  final IllegalArgumentException error(Cell cell, String column, String message) {
    return new IllegalArgumentException(
        FileTable.place(name, "line " + cell.line(), column)
            + ": "
            + Wording.quote(cell.text())
            + " "
            + message);
  }
}
