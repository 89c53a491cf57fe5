package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.Numbers.Mark;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.selection.Selection;

/** A table that remembers the line of each row, also through Tablesaw's selections and sorts. */
public final class FileTable extends Table {
  private final Set<Mark> marks;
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

  /** Returns the decimal marks that the table's file was seen to use. */
  public static Set<Mark> marks(Table table) {
    return table instanceof FileTable file ? file.marks : Set.of();
  }

  public static String nameOf(Table table) {
    return table.name() == null || table.name().isBlank() ? "the table" : table.name();
  }

  public static String place(Table table, int row, String column) {
    boolean known = table instanceof FileTable file && file.knowsLines();
    return place(
        nameOf(table),
        known ? "line " + ((FileTable) table).lines[row] : "row " + (row + 1),
        column);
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
  public Table selectColumns(int... indexes) {
    return withColumnsOf(super.selectColumns(indexes));
  }

  @Override
  public Table rejectColumns(int... indexes) {
    return withColumnsOf(super.rejectColumns(indexes));
  }

  private Table withColumnsOf(Table part) {
    return new FileTable(name(), part.columns(), lines, marks);
  }

  @Override
  public Table emptyCopy() {
    return emptyCopy(0);
  }

  @Override
  public Table emptyCopy(int rows) {
    List<Column<?>> empty = columns().stream().<Column<?>>map(c -> c.emptyCopy(rows)).toList();
    for (int j = 0; j < empty.size(); j++) {
      Notation.pass(column(j), empty.get(j));
    }
    return new FileTable(name(), empty, new int[0], marks);
  }

  @Override
  public void copyRowsToTable(Selection rows, Table target) {
    copyRowsToTable(rows.toArray(), target);
  }

  @Override
  public void copyRowsToTable(int[] rows, Table target) {
    super.copyRowsToTable(rows, target);
    if (knowsLines() && target instanceof FileTable copy) {
      copy.lines = Arrays.stream(rows).map(row -> lines[row]).toArray();
    }
  }
}
