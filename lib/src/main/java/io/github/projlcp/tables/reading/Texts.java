package io.github.projlcp.tables.reading;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/**
 * The different cells of a column that are no plain numbers, by their codes. Each has the hash of
 * the value that it became, which tells whether a row still holds that value.
 */
final class Texts {
  /** No usual value has this hash. */
  private static final int MISSING = Double.hashCode(Double.NaN);

  private final @Nullable String[] cells;
  private final int[] hashes;

  Texts(ColumnCells read, Column<?> column, RowSource source) {
    cells = new String[read.texts.size()];
    hashes = new int[cells.length];
    cells[0] = "";
    hashes[0] = MISSING;
    // Codes are given in the order in which their texts first occur.
    for (int row = 0, code = 1; code < cells.length; row++) {
      if (read.code(row) == code) {
        String cell = read.texts.get(code);
        cells[code] = !(column instanceof StringColumn) && !source.hasSpelt(cell) ? null : cell;
        hashes[code++] = hash(column, row);
      }
    }
  }

  /** Returns the cell with this code, unless the row now holds another value. */
  @Nullable String cell(int code, Column<?> column, int row) {
    String cell = hashes[code] == hash(column, row) ? cells[code] : null;
    // Short texts often share a hash.
    return cell != null && column instanceof StringColumn text && !cell.endsWith(text.get(row))
        ? null
        : cell;
  }

  Stream<String> all() {
    return Stream.of(cells).filter(Objects::nonNull);
  }

  private static int hash(Column<?> column, int row) {
    return column.isMissing(row) ? MISSING : column.get(row).hashCode();
  }
}
