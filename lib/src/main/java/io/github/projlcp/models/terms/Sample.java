package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Some rows of a table, in order, and what its columns hold in them. */
public final class Sample {
  final Table table;
  final int[] rows;

  /** Spares a wide table a search of its whole header for each column. */
  private final Map<String, Column<?>> byName = new HashMap<>();

  private final Map<String, SampleColumn> seen = new ConcurrentHashMap<>();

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

  /** What it finds out about its cells is kept for the next caller. */
  SampleColumn column(String name) {
    Column<?> column = byName.containsKey(name) ? byName.get(name) : Tables.column(table, name);
    return seen.computeIfAbsent(column.name(), own -> new SampleColumn(table, column, rows));
  }

  /** Frees the memory of what was found out about a column. */
  void forget(SampleColumn source) {
    seen.remove(source.name());
  }
}
