package io.github.projlcp.tables;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Task;
import io.github.projlcp.tables.reading.FileTable;
import io.github.projlcp.tables.reading.NumbersInText;
import io.github.projlcp.tables.reading.TableFiles;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A sparse column in delimited text. Its header marks it, since a cell such as 3:1 could also be a
 * score or a time.
 */
final class SparseText {
  private static final String MARK = " (index:value)";

  /** An empty cell is a missing one, so a row of zeros needs an entry. */
  private static final String ZEROS = "0:0";

  private SparseText() {}

  static String header(Column<?> column) {
    return column instanceof SparseColumn ? column.name() + MARK : column.name();
  }

  /** Spells a cell that is not missing, or refuses one that could not be read back. */
  static String cell(Table table, SparseColumn column, int row) {
    String text = column.getUnformattedString(row);
    if (text.length() > TableFiles.MAX_CELL_LENGTH) {
      throw Checks.error(
          "%s: the cell has %,d characters, but a table's file may have %,d in one. Write a LIBSVM"
              + " file, by a name that does not end in .csv or .tsv",
          FileTable.place(table, row, column.name()), text.length(), TableFiles.MAX_CELL_LENGTH);
    }
    return text.isEmpty() ? ZEROS : text;
  }

  /** Turns the marked columns of a table that was just read into sparse ones. */
  static Table restored(Table table) {
    for (int j = 0; j < table.columnCount(); j++) {
      if (table.column(j).name().endsWith(MARK)) {
        table.replaceColumn(j, parsed(table, table.column(j)));
      }
    }
    return table;
  }

  private static SparseColumn parsed(Table table, Column<?> text) {
    String name = text.name().substring(0, text.name().length() - MARK.length());
    SparseColumn column = SparseColumn.create(name);
    try (Task task = Task.begin("Reading " + table.name())) {
      for (int row = 0; row < text.size(); row++) {
        task.advance(row, text.size());
        try {
          column.append(
              NumbersInText.isMissing(text, row) ? null : SparseRow.parse(text.getString(row)));
        } catch (IllegalArgumentException e) {
          throw Checks.error(
              "%s: %s", FileTable.place(table, row, name), String.valueOf(e.getMessage()));
        }
      }
    }
    return column;
  }
}
