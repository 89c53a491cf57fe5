package io.github.projlcp.tables;

import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.ColumnNames;
import io.github.projlcp.tables.reading.FileTable;
import io.github.projlcp.tables.reading.NumbersInText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Finds the columns of a table by name, and takes the numbers out of them. */
final class Columns {
  /** Rows are copied in blocks, so that the part of the matrix being written stays in cache. */
  private static final int BLOCK = 512;

  /** Which values, besides finite numbers, a caller can use. */
  enum Allow {
    FINITE,
    INFINITE,
    INFINITE_AND_MISSING
  }

  private final Table table;
  private final Map<String, List<Column<?>>> byKey = new HashMap<>();
  private int lookups;

  Columns(Table table) {
    this.table = table;
  }

  static List<String> texts(Column<?> column) {
    return IntStream.range(0, column.size()).mapToObj(column::getString).toList();
  }

  Optional<Column<?>> find(String name) {
    // One exact name, the usual case, is found much sooner than the header is indexed.
    if (lookups++ == 0) {
      for (Column<?> column : table.columns()) {
        if (column.name().equals(name)) {
          return Optional.of(column);
        }
      }
    }
    if (byKey.isEmpty()) {
      for (Column<?> column : table.columns()) {
        byKey.computeIfAbsent(ColumnNames.key(column.name()), key -> new ArrayList<>()).add(column);
      }
    }
    List<Column<?>> alike = byKey.getOrDefault(ColumnNames.key(name), List.of());
    if (alike.size() <= 1) {
      return alike.stream().findFirst();
    }
    for (Column<?> column : alike) {
      if (column.name().equalsIgnoreCase(name.strip())) {
        return Optional.of(column);
      }
    }
    throw error("has several columns like " + Wording.quote(name) + ": " + list(alike));
  }

  Column<?> get(String name) {
    return find(name)
        .orElseThrow(
            () ->
                error(
                    "has no column %s. It has %s."
                            .formatted(Wording.quote(name), list(table.columns()))
                        + Wording.suggestion(name, table.columnNames())));
  }

  List<Column<?>> get(List<String> names) {
    return names.stream().<Column<?>>map(this::get).toList();
  }

  IllegalArgumentException error(String message) {
    return new IllegalArgumentException(FileTable.nameOf(table) + " " + message);
  }

  private static String list(List<Column<?>> columns) {
    return Wording.list(columns.stream().map(c -> Wording.quote(c.name())).toList(), 12);
  }

  /** Whether a column is meant to hold numbers, even if some of its cells are not. */
  static boolean isNumeric(Column<?> column) {
    if (ColumnNames.isLabel(column.name())) {
      return false;
    }
    if (!(column instanceof StringColumn text)) {
      return column instanceof NumericColumn<?> || column instanceof BooleanColumn;
    }
    return NumbersInText.isMeantForNumbers(text);
  }

  DMatrixRMaj matrix(List<Column<?>> columns, Allow allow) {
    int rows = table.rowCount();
    int width = columns.size();
    Heap.requireArray("The matrix of " + FileTable.nameOf(table), rows, width);
    try (Task task = Task.begin("Taking the numbers of " + FileTable.nameOf(table))) {
      DMatrixRMaj matrix = new DMatrixRMaj(rows, width);
      for (int start = 0; start < rows; start += BLOCK) {
        task.advance(start, rows);
        for (int j = 0; j < width; j++) {
          copy(columns.get(j), start, Math.min(rows, start + BLOCK), allow, matrix, j);
        }
      }
      return matrix;
    }
  }

  private void copy(Column<?> column, int from, int to, Allow allow, DMatrixRMaj matrix, int j) {
    for (int row = from; row < to; row++) {
      double value = value(column, row);
      String fault = Double.isFinite(value) ? null : fault(column, row, allow);
      if (fault != null) {
        throw new IllegalArgumentException(fault);
      }
      matrix.data[row * matrix.numCols + j] = value;
    }
  }

  double[] vector(Column<?> column, Allow allow) {
    return matrix(List.of(column), allow).data;
  }

  /** Says where and why a cell cannot be used as a number, or returns null if it can. */
  @Nullable String fault(Column<?> column, int row, Allow allow) {
    double value = value(column, row);
    String fault;
    if (!Double.isNaN(value)) {
      fault = Double.isInfinite(value) && allow == Allow.FINITE ? "the value is infinite" : null;
    } else if (column instanceof SparseColumn) {
      fault = "the cell is a sparse row, not one number. SparseColumn.toMatrix() gives the rows";
    } else {
      fault =
          allow == Allow.INFINITE_AND_MISSING && NumbersInText.isMissing(column, row)
              ? null
              : NumbersInText.whyNoNumber(column, row);
    }
    return fault == null ? null : FileTable.place(table, row, column.name()) + ": " + fault;
  }

  /** Returns NaN for a cell that is missing or no number. */
  private double value(Column<?> column, int row) {
    if (column instanceof DoubleColumn numbers) {
      return numbers.getDouble(row); // The usual case, and a class is much quicker to test for.
    }
    return column instanceof NumericColumn<?> numbers
        ? numbers.getDouble(row)
        : NumbersInText.value(table, column, row);
  }
}
