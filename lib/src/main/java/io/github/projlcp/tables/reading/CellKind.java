package io.github.projlcp.tables.reading;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What a cell holds, or what most cells of a column hold in the first rows of a table. */
enum CellKind {
  NUMBERS,
  DATES,
  TEXT,
  NOTHING;

  static CellKind of(String cell) {
    if (Cells.isMissingAmongValues(cell)) {
      return NOTHING;
    }
    if (Numbers.isNumber(cell) || Shorthand.isScaled(cell)) {
      return NUMBERS;
    }
    return Dates.hasDateShape(cell) || Shorthand.isDate(cell) ? DATES : TEXT;
  }

  static CellKind of(List<Row> rows, int column) {
    List<CellKind> filled =
        rows.stream().map(row -> of(row.cell(column))).filter(cell -> cell != NOTHING).toList();
    for (CellKind kind : List.of(NUMBERS, DATES)) {
      if (2 * Collections.frequency(filled, kind) > filled.size()) {
        return kind;
      }
    }
    return filled.isEmpty() ? NOTHING : TEXT;
  }

  /** Judges by the rows that have a value, if any has, since the others may be notes or names. */
  static List<CellKind> ofColumns(List<Row> rows, int width) {
    List<Row> data =
        rows.stream().filter(row -> row.cells().stream().anyMatch(c -> of(c).isValues())).toList();
    return IntStream.range(0, width).mapToObj(j -> of(data.isEmpty() ? rows : data, j)).toList();
  }

  boolean isValues() {
    return this == NUMBERS || this == DATES;
  }
}
