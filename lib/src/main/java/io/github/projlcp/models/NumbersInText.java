package io.github.projlcp.models;

import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.Cells;
import io.github.projlcp.tables.reading.FileTable;
import io.github.projlcp.tables.reading.Notation;
import io.github.projlcp.tables.reading.Numbers;
import io.github.projlcp.tables.reading.Numbers.Mark;
import io.github.projlcp.tables.reading.Shorthand;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The numbers in a column of text, cell by cell. */
final class NumbersInText {
  private NumbersInText() {}

  /** Whether a cell is neither a number nor the sign of a missing one. */
  static boolean isWord(Table table, Column<?> column, int row) {
    return !(column instanceof NumericColumn<?> || isMissing(column, row))
        && Double.isNaN(value(table, column, row));
  }

  /** Why a cell holds no number. */
  static String whyNoNumber(Column<?> column, int row) {
    if (isMissing(column, row)) {
      return "the value is missing";
    }
    String cell = column.getString(row);
    return Cells.isNeverCalculated(cell)
        ? Cells.neverCalculated(cell, "number")
        : Wording.quote(cell) + " is not a number";
  }

  private static boolean isMissing(Column<?> column, int row) {
    return column.isMissing(row) || isMissing(Cells.strip(column.getString(row)));
  }

  static boolean isMissing(String cell) {
    return Cells.isMissing(cell) || Shorthand.isMissing(cell);
  }

  /** Returns NaN for a cell that is missing or no number. */
  static double value(Table table, Column<?> column, int row) {
    String cell = Cells.strip(column.getString(row));
    if (Cells.isBoolean(cell)) {
      return Boolean.parseBoolean(cell) ? 1 : 0;
    }
    Notation notation = notation(column);
    if (notation != null) {
      return notation.parse(cell);
    }
    // Nothing has settled this column's decimal mark, so a mark in doubt stays in doubt.
    Mark mark = Numbers.mark(cell);
    boolean doubtful =
        mark == Mark.AMBIGUOUS
            && (cell.contains(",") || FileTable.marks(table).equals(Set.of(Mark.COMMA)));
    return doubtful ? Double.NaN : Numbers.parse(cell, false);
  }

  private static @Nullable Notation notation(Column<?> column) {
    return column instanceof StringColumn text
            && text.getPrintFormatter() instanceof Notation notation
        ? notation
        : null;
  }
}
