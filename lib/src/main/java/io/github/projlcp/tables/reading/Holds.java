package io.github.projlcp.tables.reading;

import java.util.Collections;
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
    List<Holds> filled =
        rows.stream().map(row -> of(row.cell(column))).filter(cell -> cell != NOTHING).toList();
    for (Holds kind : List.of(NUMBERS, DATES)) {
      if (2 * Collections.frequency(filled, kind) > filled.size()) {
        return kind;
      }
    }
    return filled.isEmpty() ? NOTHING : TEXT;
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
