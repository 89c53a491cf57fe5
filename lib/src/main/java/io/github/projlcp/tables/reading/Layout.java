package io.github.projlcp.tables.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What the first rows of a table show.
 *
 * @param first the header, with its rows joined; or else the first row of data
 * @param bodyLine the first line that may hold data
 * @param columns what each column holds
 * @param spacing the lines from one row to the next: 2 if each is followed by a blank one
 */
record Layout(Row first, boolean hasHeader, int bodyLine, List<CellKind> columns, int spacing) {
  /** Three rows of names, and the row that pandas adds for its index. */
  private static final int MOST_HEADER_ROWS = 4;

  /** Looks at the table that starts at or, if titles are allowed, below a line. */
  static Layout of(RowSource source, int line, boolean titles) throws IOException {
    List<Row> rows = source.sample(line);
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(source.name + " has no rows");
    }
    if (titles) {
      Title.dropComments(rows);
    }
    rows = firstTable(rows);
    int start = titles ? Title.rowsAbove(rows) : 0;
    Row first = rows.get(start);
    List<Row> body = new ArrayList<>(rows.subList(start + 1, rows.size()));
    int spacing =
        IntStream.range(1, body.size())
            .map(i -> body.get(i).line() - body.get(i - 1).lastLine())
            .min()
            .orElse(1);
    Boolean stated = source.stated.header;
    List<Row> header = new ArrayList<>();
    Integer count = source.stated.headerRows;
    if (count != null) {
      header.addAll(rows.subList(start, Math.min(rows.size(), start + count)));
      body.removeAll(header);
    }
    body.removeIf(Title::isComment);
    MissingMarks marks = source.stated.marks();
    if (marks.areStated()) {
      // The guesses below know only the usual marks of a missing value.
      UnaryOperator<String> usual = cell -> !cell.isEmpty() && marks.include(cell) ? "NA" : cell;
      body.replaceAll(row -> row.with(row.cells().stream().map(usual).toList()));
    }
    if (count == null && (stated != null ? stated : Header.isPresent(first, body, source))) {
      header.add(first);
      while (header.size() < MOST_HEADER_ROWS
          && body.size() > 1
          && !(first.hasValue() && body.get(0).isApartFrom(first))
          && (!source.hasFullRows() || body.get(0).fits(first))
          && Header.goesOn(header, body.get(0), body.subList(1, body.size()))) {
        header.add(body.remove(0));
      }
      for (int i = start - 1; i >= 0 && HeaderNames.needs(header.get(0), rows.get(i)); i--) {
        header.add(0, rows.get(i));
      }
    }
    if (header.isEmpty()) {
      body.add(0, first);
      return new Layout(
          first, false, first.line(), CellKind.ofColumns(body, first.cells().size()), spacing);
    }
    return withHeader(header, body, spacing, source);
  }

  private static Layout withHeader(
      List<Row> header, List<Row> body, int spacing, RowSource source) {
    Row top = header.get(0);
    header.forEach(row -> row.cells().forEach(cell -> source.requireCalculated(cell, row.line())));
    List<String> names = HeaderNames.of(header);

    if (source.hasFullRows() && Header.lacksRowNames(top, body, source.separator)) {
      names.add(0, "");
    }
    List<CellKind> columns = new ArrayList<>(CellKind.ofColumns(body, names.size()));
    IntStream.range(0, names.size())
        .filter(j -> ColumnNames.isName(names.get(j)))
        .forEach(j -> columns.set(j, CellKind.TEXT));
    int bodyLine = header.get(header.size() - 1).lastLine() + 1;
    return new Layout(top.with(names), true, bodyLine, columns, spacing);
  }

  /** Leaves out the notes and tables that follow the first, which would blur its picture. */
  static List<Row> firstTable(List<Row> rows) {
    int paragraph = 0;
    for (int i = 1; i < rows.size(); i++) {
      if (rows.get(i).isApartFrom(rows.get(i - 1))) {
        if ((!rows.get(i).hasValue() || Notes.opens(rows.get(i)))
            && isTable(rows.subList(paragraph, i))) {
          return rows.subList(0, i);
        }
        paragraph = i;
      }
    }
    return rows;
  }

  /** Whether adjacent rows are a table, and not details of an export such as "Rows,2". */
  private static boolean isTable(List<Row> rows) {
    Row last = rows.get(rows.size() - 1);
    if (last.extent() > 1 && Cells.isValue(last.cell(0))) {
      return true;
    }
    int start = rows.size();
    while (start > 0 && rows.get(start - 1).cells().stream().anyMatch(Numbers::isNumber)) {
      start--;
    }
    int width = start == 0 ? 0 : rows.get(start - 1).filled().size();
    int height = rows.size() - start;
    return height > 0
        && (width > 2 || (width == 2 && height > 2))
        && last.fits(rows.get(start - 1));
  }

  CellKind holds(int column) {
    return column < columns.size() ? columns.get(column) : CellKind.NOTHING;
  }

  /** Whether a row has a number, or a date in a column of dates. */
  boolean hasData(Row row) {
    for (int j = 0; j < row.cells().size(); j++) {
      CellKind cell = CellKind.of(row.cell(j));
      if (cell == CellKind.NUMBERS || (cell == CellKind.DATES && holds(j) == CellKind.DATES)) {
        return true;
      }
    }
    return false;
  }
}
