package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the rows that name a table's columns from its rows of data. */
final class Header {
  private static final Pattern YEAR = Pattern.compile("(1[89]|20)\\d\\d|2100");

  private Header() {}

  /** Whether a table's first row holds names. Where that is ambiguous, it asks. */
  static boolean isPresent(Row first, List<Row> body, RowSource source) {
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
    int years = years(first);
    if (years > 0
        && years + words.size() > 3
        && !body.isEmpty()
        && !holds(body, first.extent() - 1, Header::isYear)) {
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

  private static IllegalArgumentException undecided(Row first, RowSource source) {
    return source.error(
        first.line(),
        Wording.quote(String.join(", ", first.cells()))
            + " could be the names of the columns or a row of data. Say which with"
            + " ReadOptions.header(true) or header(false)");
  }

  /**
   * Whether a row below a header holds more names, such as units or tickers. It must have no value
   * where the rows below have theirs, and more to show for it than one word such as "halted".
   */
  static boolean goesOn(List<Row> header, Row row, List<Row> body) {
    Row top = header.get(0);
    int width = Math.max(top.cells().size(), row.cells().size());
    // Years are names only under a row that cannot tell the columns apart.
    Predicate<String> names =
        HeaderNames.hasRepeats(top) || top.filled().size() < row.filled().size()
            ? cell -> isName(cell) || isYear(cell)
            : Header::isName;
    if (body.stream().noneMatch(Row::hasValue)
        || !row.cells().stream()
            .allMatch(c -> names.test(c) || CellKind.of(c) == CellKind.NOTHING)) {
      return false;
    }
    List<CellKind> columns = CellKind.ofColumns(body, width);
    List<String> overValues = new ArrayList<>();
    boolean labelled = false;
    for (int j = 0; j < width; j++) {
      String cell = row.cell(j);
      int column = j;
      if (!names.test(cell)) {
        continue;
      }
      if (!columns.get(j).isValues() || ColumnNames.isName(top.cell(j))) {
        labelled = true;
      } else if (body.stream()
              .anyMatch(
                  below ->
                      below.cell(column).equals(cell)
                          || (below.hasValue() && isStray(below.cell(column))))
          || (isYear(cell) && holds(body, j, Header::isYear))) {
        return false;
      } else {
        overValues.add(cell);
      }
    }
    if (HeaderNames.namesIndex(row, top)) {
      return header.size() > 1 && (!labelled || top.cell(0).isEmpty());
    }
    return labelled
        ? overValues.stream().distinct().count() > 1
        : overValues.size() > (row.cell(0).isEmpty() ? 0 : 1);
  }

  /** A column that has other words below may have one at its top too. */
  private static boolean isStray(String cell) {
    return isName(cell) && !Numbers.isNearlyNumber(cell);
  }

  /** An apostrophe marks text that was stored as data. */
  private static boolean isName(String cell) {
    return !cell.startsWith("'") && Cells.isWord(cell) && CellKind.of(cell) == CellKind.TEXT;
  }

  /**
   * Whether each row starts with a name of its own that the header has no cell for, as R's
   * write.table leaves it. A name or a number that a separator has cut in two must not pass.
   */
  static boolean lacksRowNames(Row header, List<Row> body, char separator) {
    if (body.isEmpty()
        || (header.cells().size() == 1 && !header.quoted())
        || body.stream().anyMatch(row -> row.cells().size() != header.cells().size() + 1)
        || body.stream().allMatch(row -> row.fits(header))
        || body.stream().map(row -> row.cell(0)).distinct().count() < body.size()) {
      return false;
    }
    boolean quoted = header.quoted() && body.stream().allMatch(Row::quoted);
    boolean rising =
        body.stream().allMatch(row -> row.cell(0).matches("\\d{1,9}"))
            && IntStream.range(1, body.size())
                .allMatch(
                    i ->
                        Integer.parseInt(body.get(i).cell(0))
                            > Integer.parseInt(body.get(i - 1).cell(0)));
    if (separator == ',') {
      return quoted
          && (rising || body.stream().anyMatch(row -> row.text().matches(".*\\d\\.\\d.*")));
    }
    return quoted
        || (rising && body.size() > 1)
        || (CellKind.of(body, 0) == CellKind.TEXT
            && (separator != ' '
                || (CellKind.of(body, 1).isValues() && !ColumnNames.isLabel(header.cell(0)))));
  }

  /** Returns the number of years in a row of names and successive years, and 0 for any other. */
  static int years(Row row) {
    List<String> values = row.filled().stream().filter(cell -> !Cells.isWord(cell)).toList();
    if (values.size() < 2 || isYear(row.cell(0)) || !values.stream().allMatch(Header::isYear)) {
      return 0;
    }
    int[] years = values.stream().mapToInt(Integer::parseInt).toArray();
    int step = years[1] - years[0];
    boolean usual = Math.abs(step) == 1 || (years.length > 2 && (step == 5 || step == 10));
    return usual && IntStream.range(1, years.length).allMatch(j -> years[j] == years[j - 1] + step)
        ? years.length
        : 0;
  }

  private static boolean isYear(String cell) {
    return YEAR.matcher(cell).matches();
  }
}
