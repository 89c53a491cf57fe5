package io.github.projlcp.models.terms;

import io.github.projlcp.models.common.Distinct;
import io.github.projlcp.models.common.Levels;
import io.github.projlcp.support.Checks;
import io.github.projlcp.tables.Tables;
import io.github.projlcp.tables.reading.Spellings;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A column in the rows of a {@link Sample}, which are its positions. Threads may share it. */
final class SampleColumn {
  /** The different cells, and which of them each position has. */
  record Cells(List<Cell> distinct, Distinct groups) {}

  final Table table;
  final Column<?> column;
  final Spellings spellings;
  final int[] rows;
  private @Nullable Cells written;
  private @Nullable Cells valued;

  SampleColumn(Table table, Column<?> column, int[] rows) {
    this.table = table;
    this.column = column;
    this.rows = rows;
    spellings = Spellings.of(table, column);
  }

  String name() {
    return column.name();
  }

  boolean isText() {
    return column instanceof StringColumn;
  }

  boolean isNumeric() {
    return column instanceof NumericColumn<?>;
  }

  /** Sets out to the values of a numeric column. */
  void copyTo(double[] out) {
    if (column instanceof DoubleColumn numbers) { // The usual case, in a loop of its own for speed.
      for (int i = 0; i < rows.length; i++) {
        out[i] = numbers.getDouble(rows[i]);
      }
    } else {
      Arrays.setAll(out, this::number);
    }
  }

  double number(int i) {
    return ((NumericColumn<?>) column).getDouble(rows[i]);
  }

  Cell cell(int i) {
    Object value = value(i);
    String text = text(i, value);
    return new Cell(
        text == null ? null : Levels.spelling(text),
        value instanceof String ? null : value,
        value == null || spellings.isMissing(rows[i]));
  }

  private @Nullable Object value(int i) {
    Object value = column.get(rows[i]);
    return "".equals(value) ? null : value;
  }

  private @Nullable String text(int i, @Nullable Object value) {
    return value instanceof String text ? text : spellings.text(rows[i]);
  }

  /** The cells, told apart by how they were written, as far as that is known. */
  synchronized Cells asWritten() {
    if (written == null) {
      Distinct groups =
          new Distinct(
              rows.length,
              i -> {
                Object value = value(i);
                String text = text(i, value);
                return text == null ? value : text;
              });
      written = new Cells(groups.firsts.stream().map(this::cell).toList(), groups);
    }
    return written;
  }

  /** The cells, told apart by their values alone. In a column of text, those are the texts. */
  synchronized Cells byValue() {
    if (isText()) {
      return asWritten();
    }
    if (valued == null) {
      Distinct groups = new Distinct(rows.length, this::value);
      var cells = groups.firsts.stream().map(i -> new Cell(null, value(i), value(i) == null));
      valued = new Cells(cells.toList(), groups);
    }
    return valued;
  }

  /** Where the cell at position i is, for a message. */
  String place(int i) {
    return Tables.place(table, rows[i], name());
  }

  IllegalArgumentException error(int i, String fault) {
    return Checks.error("%s: %s", place(i), fault);
  }
}
