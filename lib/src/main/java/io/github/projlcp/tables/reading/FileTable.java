package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.Numbers.Mark;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.selection.Selection;

/**
 * A table that remembers the line of each row and the spellings of each column, also through
 * Tablesaw's selections and sorts.
 */
public final class FileTable extends Table {
  private final Set<Mark> marks;
  private final IdentityHashMap<Column<?>, Spellings> spellings = new IdentityHashMap<>();
  private int[] lines;

  /** The columns' names must differ: Tablesaw's check of that takes quadratic time. */
  FileTable(String name, List<Column<?>> columns, int[] lines, Set<Mark> marks) {
    super(name, List.of());
    columns.forEach(this::internalAddWithoutValidation);
    this.lines = lines;
    this.marks = marks;
  }

  /** Makes a table that comes from no file. */
  public static Table of(String name, List<Column<?>> columns) {
    return new FileTable(name, columns, new int[0], Set.of());
  }

  /** Adds a column that was read. */
  void add(Spellings read) {
    internalAddWithoutValidation(read.column);
    spellings.put(read.column, read);
  }

  static @Nullable Spellings spellings(Table table, Column<?> column) {
    return table instanceof FileTable file ? file.spellings.get(column) : null;
  }

  /** Returns the decimal marks that the table's file was seen to use, if only in one cell. */
  public static Set<Mark> marks(Table table) {
    return table instanceof FileTable file ? file.marks : Set.of();
  }

  /** Returns a row's line in its file, or 0 if that is not known. */
  public static int line(Table table, int row) {
    return table instanceof FileTable file && file.knowsLines() ? file.lines[row] : 0;
  }

  public static String nameOf(Table table) {
    return table.name() == null || table.name().isBlank() ? "the table" : table.name();
  }

  public static String place(Table table, int row, String column) {
    int line = line(table, row);
    return place(nameOf(table), line > 0 ? "line " + line : "row " + (row + 1), column);
  }

  static String place(String file, String row, String column) {
    return file + ", " + row + ", column " + Wording.quote(column);
  }

  private boolean knowsLines() {
    return lines.length == rowCount();
  }

  @Override
  public Table selectColumns(String... names) {
    return withColumnsOf(super.selectColumns(names));
  }

  @Override
  public Table selectColumns(Column<?>... columns) {
    Table part = super.selectColumns(columns);
    return Stream.of(columns).allMatch(columns()::contains) ? withColumnsOf(part) : part;
  }

  @Override
  public Table reorderColumns(String... names) {
    return withColumnsOf(super.reorderColumns(names));
  }

  @Override
  public Table selectColumns(int... indexes) {
    return withColumnsOf(super.selectColumns(indexes));
  }

  @Override
  public Table rejectColumns(int... indexes) {
    return withColumnsOf(super.rejectColumns(indexes));
  }

  private Table withColumnsOf(Table part) {
    FileTable copy = new FileTable(name(), part.columns(), lines, marks);
    Map<String, Column<?>> byName = new HashMap<>();
    part.columns().forEach(column -> byName.put(column.name(), column));
    for (Column<?> column : columns()) {
      Column<?> to = byName.get(column.name());
      if (to != null) {
        pass(column, copy, known -> known.forCopy(to, null));
      }
    }
    return copy;
  }

  private void pass(Column<?> column, FileTable copy, UnaryOperator<Spellings> change) {
    Spellings known = spellings.get(column);
    if (known != null) {
      Spellings changed = change.apply(known);
      copy.spellings.put(changed.column, changed);
    }
  }

  @Override
  public Table emptyCopy() {
    return emptyCopy(0);
  }

  @Override
  public Table emptyCopy(int rows) {
    List<Column<?>> empty = columns().stream().<Column<?>>map(c -> c.emptyCopy(rows)).toList();
    FileTable copy = new FileTable(name(), empty, new int[0], marks);
    for (int j = 0; j < empty.size(); j++) {
      Column<?> to = empty.get(j);
      Notation.pass(column(j), to);
      pass(column(j), copy, known -> known.forEmptyCopy(to));
    }
    return copy;
  }

  @Override
  public void copyRowsToTable(Selection rows, Table target) {
    copyRowsToTable(rows.toArray(), target);
  }

  @Override
  public void copyRowsToTable(int[] rows, Table target) {
    super.copyRowsToTable(rows, target);
    if (target instanceof FileTable copy) {
      copy.lines = knowsLines() ? Arrays.stream(rows).map(row -> lines[row]).toArray() : new int[0];
      for (int j = 0; j < columnCount(); j++) {
        Column<?> to = copy.column(j);
        pass(column(j), copy, known -> known.forCopy(to, rows));
      }
    }
  }
}
