package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.tables.Tables;
import io.github.projlcp.tables.reading.NumbersInText;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Some rows of a table, in order, and what its columns hold in them. */
public final class Sample {
  private static final double SECONDS_A_DAY = 86_400;

  final Table table;
  final int[] rows;

  /** Spares a wide table a search of its whole header for each column. */
  private final Map<String, Column<?>> byName = new HashMap<>();

  Sample(Table table, int[] rows) {
    this.table = table;
    this.rows = rows;
    table.columns().forEach(column -> byName.put(column.name(), column));
  }

  /** All of the rows. */
  public static Sample of(Table table) {
    return new Sample(table, IntStream.range(0, table.rowCount()).toArray());
  }

  public static Table requireRows(Table table) {
    require(table.rowCount() > 0, "the table \"%s\" has no rows", table.name());
    return table;
  }

  /** The rows whose position in this sample passes the test. */
  public Sample where(IntPredicate keep) {
    int[] kept = new int[rows.length];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      kept[count] = rows[i];
      count += keep.test(i) ? 1 : 0;
    }
    return count == rows.length ? this : new Sample(table, Arrays.copyOf(kept, count));
  }

  public int size() {
    return rows.length;
  }

  Column<?> column(String name) {
    return byName.containsKey(name) ? byName.get(name) : Tables.column(table, name);
  }

  /** Where the cell at position i is, for a message. */
  String place(int i, String column) {
    return Tables.place(table, rows[i], column);
  }

  /** The positions of the cells that hold a word, and not a number or a gap. */
  IntStream words(Column<?> column) {
    return IntStream.range(0, rows.length)
        .filter(i -> NumbersInText.isWord(table, column, rows[i]));
  }

  /** Sets out to a column's numbers, with NaN for a cell that holds none. */
  void numbers(Column<?> column, double[] out) {
    if (column instanceof DoubleColumn numbers) { // The usual case, in a loop of its own for speed.
      for (int i = 0; i < rows.length; i++) {
        out[i] = numbers.getDouble(rows[i]);
      }
    } else {
      Arrays.setAll(out, i -> number(column, rows[i]));
    }
  }

  private double number(Column<?> column, int row) {
    if (column instanceof NumericColumn<?> numbers) {
      return numbers.getDouble(row);
    }
    Object value = column.get(row);
    if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    }
    if (value instanceof LocalDateTime time) {
      value = time.toInstant(ZoneOffset.UTC);
    }
    return value instanceof Instant time
        ? time.getEpochSecond() / SECONDS_A_DAY
        : NumbersInText.value(table, column, row);
  }
}
