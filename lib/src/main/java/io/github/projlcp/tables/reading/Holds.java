package io.github.projlcp.tables.reading;

import java.util.List;
import java.util.stream.IntStream;

/** What most cells of a column are, in the first rows of a table. */
enum Holds {
  NUMBERS,
  DATES,
  TEXT,
  NOTHING;

  static Holds of(String cell) {
    if (Cells.isMissing(cell) || Shorthand.isMissing(cell)) {
      return NOTHING;
    }
    if (Numbers.isNumber(cell) || Shorthand.isScaled(cell)) {
      return NUMBERS;
    }
    return Dates.hasDateShape(cell) || Shorthand.isDate(cell) ? DATES : TEXT;
  }

  static Holds of(List<Row> rows, int column) {
    int[] counts = new int[values().length];
    rows.forEach(row -> counts[of(row.cell(column)).ordinal()]++);
    int filled = rows.size() - counts[NOTHING.ordinal()];
    return 2 * counts[NUMBERS.ordinal()] > filled
        ? NUMBERS
        : 2 * counts[DATES.ordinal()] > filled ? DATES : filled > 0 ? TEXT : NOTHING;
  }

  /** Judges by the rows that have a value, if any has, since the others may be notes or names. */
  static List<Holds> ofColumns(List<Row> rows, int width) {
    List<Row> data =
        rows.stream().filter(row -> row.cells().stream().anyMatch(c -> of(c).isValues())).toList();
    return IntStream.range(0, width).mapToObj(j -> of(data.isEmpty() ? rows : data, j)).toList();
  }

  boolean isValues() {
    return this == NUMBERS || this == DATES;
  }
}
