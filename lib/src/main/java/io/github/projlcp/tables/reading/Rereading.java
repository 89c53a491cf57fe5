package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Task;
import io.github.projlcp.tables.reading.Numbers.Mark;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.columns.Column;

/**
 * Asks the reader what it would make of a column that is about to be written. Some rows of a file
 * may lack the cell that showed the decimal mark, the order of dates, or that the column is text.
 */
public final class Rereading extends RowSource {
  private final boolean assumesPoint;

  /** The file will be one in which 1.234 is taken for a fraction, or not. */
  public Rereading(boolean assumesPoint, Task task) {
    super("", ',', new StatedFormat(), task);
    this.assumesPoint = assumesPoint;
  }

  /**
   * Whether a column would come back as it is from these cells. A cell is null if its spelling is
   * not known, which only a number can do without.
   */
  public boolean gives(Spellings spellings, IntFunction<@Nullable String> cellOfRow) {
    Column<?> column = spellings.column;
    if (!spellings.knowsRows()) {
      return false;
    }
    // One cell of each sort is enough.
    LongOpenHashSet sorts = new LongOpenHashSet();
    IntArrayList rows = new IntArrayList();
    List<Row> sample = new ArrayList<>();
    boolean numbers = column instanceof DoubleColumn;
    for (int row = 0; row < column.size(); row++) {
      task.poll();
      long sort = spellings.sortOfCell(row);
      if (numbers && sorts.contains(sort)) {
        continue;
      }
      String cell = cellOfRow.apply(row);
      if (cell == null && !numbers && !column.isMissing(row)) {
        return false;
      }
      if (cell != null && sorts.add(sort) && !cell.isEmpty()) {
        rows.add(row);
        sample.add(new Row(List.of(cell), 0, 0, false));
      }
    }
    Column<?> back = rows.isEmpty() ? column : read(column.name(), sample);
    for (int i = 0; back != null && i < rows.size(); i++) {
      if (!Objects.equals(value(column, rows.getInt(i)), value(back, i))) {
        return false;
      }
    }
    return back != null;
  }

  private static @Nullable Object value(Column<?> column, int row) {
    return column.isMissing(row) ? null : column.get(row);
  }

  /** Returns null if the reader would ask for an option. */
  private @Nullable Column<?> read(String columnName, List<Row> sample) {
    ColumnCells cells = new ColumnCells(true, 0, sample.size());
    cells.add(Block.of(sample), 0, 0, sample.size());
    DecimalMark inFile = new DecimalMark(Mark.NONE, assumesPoint, Set.of());
    try {
      return new ColumnReader(this, cells)
          .read(columnName, false, inFile, new double[cells.size])
          .column;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  @Override
  void scan(int firstLine, Predicate<Block> visitor) {}

  @Override
  boolean hasFullRows() {
    return true;
  }

  @Override
  public boolean impliesDecimalPoint() {
    return assumesPoint;
  }
}
