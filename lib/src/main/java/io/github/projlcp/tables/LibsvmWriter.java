package io.github.projlcp.tables;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Task;
import io.github.projlcp.tables.Columns.Allow;
import io.github.projlcp.tables.reading.FileTable;
import io.github.projlcp.tables.reading.Numbers;
import java.io.IOException;
import java.io.Writer;
import tech.tablesaw.api.Table;

/** Writes a column of labels and a sparse column as the lines of a LIBSVM file. */
final class LibsvmWriter {
  private LibsvmWriter() {}

  /** Takes a table that has a sparse column. */
  static void write(Table table, Writer out, Task task) throws IOException {
    Columns columns = new Columns(table);
    if (table.columnCount() != 2) {
      throw columns.error(
          "does not fit in a LIBSVM file, which holds one column of labels and one of sparse rows."
              + " Select those two, or name the file .csv or .tsv");
    }
    int place = table.column(1) instanceof SparseColumn ? 1 : 0;
    SparseColumn features = (SparseColumn) table.column(place);
    double[] labels = columns.vector(table.column(1 - place), Allow.FINITE);
    for (int row = 0; row < labels.length; row++) {
      task.advance(row, labels.length);
      if (features.isMissing(row)) {
        throw Checks.error(
            "%s: the value is missing", FileTable.place(table, row, features.name()));
      }
      String pairs = features.getUnformattedString(row);
      out.write(Numbers.format(labels[row]) + (pairs.isEmpty() ? "" : " ") + pairs + "\n");
    }
  }
}
