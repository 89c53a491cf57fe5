package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where a file's table starts: its first row below any title, and whether that is a header. */
record Layout(Row first, boolean hasHeader) {
  private static final Pattern COMMENT = Pattern.compile("#( .*)?");

  static Layout of(Source source) throws IOException {
    List<Row> rows = source.sample();
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(source.name + " has no rows");
    }
    int start = 0;
    if (source.settings.firstLine() == null) {
      dropComments(rows);
      start = belowTitle(rows);
    }
    Row first = rows.get(start);
    Boolean stated = source.settings.header();
    return new Layout(
        first,
        stated != null ? stated : isHeader(first, rows.subList(start + 1, rows.size()), source));
  }

  /** Drops the comments at the top. NumPy writes its header as the last of them: "# a b c". */
  private static void dropComments(List<Row> rows) {
    while (rows.size() > 1 && COMMENT.matcher(rows.get(0).cell(0)).matches()) {
      Row comment = rows.get(0);
      Row next = rows.get(1);
      List<String> cells = new ArrayList<>(comment.cells());
      if (!cells.get(0).equals("#")) {
        cells.set(0, cells.get(0).substring(2));
      } else if (cells.size() > next.cells().size()) {
        cells.remove(0);
      }
      Row header = new Row(cells, comment.line(), comment.lastLine());
      boolean fits =
          cells.size() == next.cells().size() && !COMMENT.matcher(next.cell(0)).matches();
      if (fits && header.isAllWords() && !next.isAllWords()) {
        rows.set(0, header);
        return;
      }
      if (cells.size() > 1
          && comment.cells().size() == next.cells().size()
          && !comment.isAllWords()) {
        return; // It has the shape of a row of data.
      }
      rows.remove(0);
    }
  }

  /** Returns the index of the table's first row. A row that could be data is never passed. */
  private static int belowTitle(List<Row> rows) {
    int width =
        rows.subList(rows.size() / 2, rows.size()).stream()
            .mapToInt(row -> row.filled().size())
            .max()
            .orElseThrow();
    for (int i = 0; i < rows.size() && !isData(rows.get(i), width); i++) {
      if (namesEveryColumn(rows.get(i), width)
          && !(isAboveGap(rows, i) && namesEveryColumn(rows.get(i + 1), width))) {
        return i;
      }
    }
    int start = 0;
    while (start + 1 < rows.size() && isTitle(rows, start, width)) {
      start++;
    }
    return start;
  }

  private static boolean isData(Row row, int width) {
    List<String> filled = row.filled();
    return !Cells.isWord(filled.get(0)) || (filled.size() == width && !row.isAllWords());
  }

  private static boolean namesEveryColumn(Row row, int width) {
    List<String> filled = row.filled();
    boolean unnamedIndex = row.cell(0).isEmpty() && filled.size() == width - 1;
    return (filled.size() >= width || unnamedIndex) && row.isAllWords();
  }

  /** One word right above "1,5" may name a column with decimal commas, so it is no title. */
  private static boolean isTitle(List<Row> rows, int i, int width) {
    int filled = rows.get(i).filled().size();
    return rows.get(i).isAllWords()
        && (isAboveGap(rows, i) ? filled != width : filled == 1 && width > 2);
  }

  private static boolean isAboveGap(List<Row> rows, int i) {
    return i + 1 < rows.size() && rows.get(i + 1).line() > rows.get(i).lastLine() + 1;
  }

  private static boolean isHeader(Row first, List<Row> body, Source source) {
    List<String> values = first.cells().stream().filter(Cells::isValue).toList();
    List<Integer> words =
        IntStream.range(0, first.extent())
            .filter(j -> Cells.isWord(first.cell(j)))
            .boxed()
            .toList();
    if (values.isEmpty()) {
      return !words.isEmpty();
    }
    if (IntStream.range(0, first.extent())
        .anyMatch(j -> Dates.hasDateShape(first.cell(j)) && holds(body, j, Numbers::isNumber))) {
      return true;
    }
    // pandas numbers the columns that have no names, and leaves its index unnamed.
    boolean counts = IntStream.range(0, values.size()).allMatch(j -> values.get(j).equals("" + j));
    boolean corner =
        first.cell(0).isEmpty() && body.stream().noneMatch(row -> row.cell(0).isEmpty());
    if (words.isEmpty()) {
      if (corner
          && !body.isEmpty()
          && (counts || holds(body, 0, Cells::isWord) || holds(body, 0, Dates::hasDateShape))) {
        return true;
      }
      if (counts && values.size() > 2 && !body.isEmpty()) {
        throw undecided(first, source);
      }
      return false;
    }
    long overValues = words.stream().filter(j -> holds(body, j, Cells::isValue)).count();
    if (overValues > values.size()
        || ColumnNames.isLabel(first.cell(words.get(0)))
        || words.stream().anyMatch(j -> holds(body, j, Dates::hasDateShape))) {
      return true;
    }
    boolean recurs =
        words.stream()
            .anyMatch(j -> body.stream().anyMatch(row -> row.cell(j).equals(first.cell(j))));
    if (overValues == 0 && (recurs || body.isEmpty() || !couldBeNames(values))) {
      return false;
    }
    throw undecided(first, source);
  }

  /** Whether most of what a column holds is of one kind. */
  private static boolean holds(List<Row> body, int column, Predicate<String> kind) {
    List<String> cells =
        body.stream().map(row -> row.cell(column)).filter(cell -> !Cells.isMissing(cell)).toList();
    return 2 * cells.stream().filter(kind).count() > cells.size();
  }

  /** Years, codes and wavelengths name columns: they differ, and are whole or in order. */
  private static boolean couldBeNames(List<String> values) {
    if (values.stream().allMatch(Dates::hasDateShape)) {
      return values.size() > 1;
    }
    double[] numbers =
        values.stream().mapToDouble(v -> Numbers.parse(v, v.contains(","))).toArray();
    boolean whole = Arrays.stream(numbers).allMatch(x -> x >= 0 && x == Math.rint(x));
    boolean rising = IntStream.range(1, numbers.length).allMatch(j -> numbers[j] > numbers[j - 1]);
    boolean falling = IntStream.range(1, numbers.length).allMatch(j -> numbers[j] < numbers[j - 1]);
    return values.stream().distinct().count() == values.size()
        && (whole || (numbers.length > 2 && (rising || falling)));
  }

  private static IllegalArgumentException undecided(Row first, Source source) {
    return source.error(
        first.line(),
        Wording.quote(String.join(", ", first.cells()))
            + " could be the names of the columns or a row of data. Say which with"
            + " ReadOptions.header(true) or header(false)");
  }
}
