package io.github.projlcp.tables.reading;

import io.github.projlcp.tables.reading.Numbers.Mark;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;

/**
 * The decimal mark of a file's dialect. It settles a column whose own cells, such as 1,234, could
 * have either. No one cell decides it, since "2,3" may be a list and "2.3" a version.
 *
 * @param mark POINT or COMMA if the file is written with it, and otherwise NONE
 * @param assumesPoint whether 1.234 is a fraction even so
 * @param seen the marks that any cell shows, or the stated one
 */
record DecimalMark(Mark mark, boolean assumesPoint, Set<Mark> seen) {
  /** Weighs the separator and the columns, of which none may be labels. */
  static DecimalMark of(RowSource source, Collection<ColumnReader> columns) {
    if (source.stated.decimalMark != null) {
      Mark stated = source.stated.decimalMark == ',' ? Mark.COMMA : Mark.POINT;
      return new DecimalMark(stated, false, Set.of(stated));
    }
    Set<Mark> seen = EnumSet.of(Mark.POINT, Mark.COMMA);
    seen.removeIf(mark -> columns.stream().allMatch(column -> column.showing(mark) == 0));
    long[] commas = witnesses(columns, Mark.COMMA);
    boolean point = isHabit(witnesses(columns, Mark.POINT), 1);
    // Few programs write decimal commas between commas, so there it takes two columns.
    boolean betweenCommas = source.separator == ',';
    if (isHabit(commas, 1)) {
      boolean comma = !point && isHabit(commas, betweenCommas ? 2 : 1);
      return new DecimalMark(comma ? Mark.COMMA : Mark.NONE, false, seen);
    }
    boolean implied = source.impliesDecimalPoint() && (betweenCommas || !seen.contains(Mark.COMMA));
    point |= implied && seen.contains(Mark.POINT);
    return new DecimalMark(point ? Mark.POINT : Mark.NONE, implied, seen);
  }

  /** For each column that is written with a mark, the number of cells that show it. */
  private static long[] witnesses(Collection<ColumnReader> columns, Mark mark) {
    return columns.stream()
        .filter(c -> c.isWrittenWith(mark))
        .mapToLong(c -> c.showing(mark))
        .toArray();
  }

  private static boolean isHabit(long[] witnesses, int columns) {
    return witnesses.length >= columns && (witnesses.length > 1 || witnesses[0] > 1);
  }
}
