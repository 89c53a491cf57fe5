package io.github.projlcp.models.prices;

import static io.github.projlcp.support.Checks.error;
import static java.util.stream.Collectors.joining;

import io.github.projlcp.models.common.Levels;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The columns that date the rows of a table, and the order in which they put them. */
final class Timeline {
  private static final List<ColumnType> DATES =
      List.of(ColumnType.LOCAL_DATE, ColumnType.LOCAL_DATE_TIME, ColumnType.INSTANT);

  /** The names of parts of a date, from the longest unit to the shortest. */
  private static final List<String> UNITS =
      List.of("year", "period", "quarter", "month", "week", "day", "timestamp", "time", "hour");

  /** The highest count that starts again each year: the weeks'. */
  private static final int LONGEST_CYCLE = 53;

  /** No price is 1, 2, 3 and so on for so many rows, nor a large whole number that only rises. */
  private static final int MONOTONIC_ROWS = 12;

  /** Beyond the years, and below a spreadsheet's count of days. */
  private static final int LARGE = 9999;

  /** Counts of seconds since 1970 lie beyond this, and those of a thousandth 1,000 times as far. */
  private static final double EPOCH_SECONDS = 1e8;

  /** A year that was written with two digits is read as one of the hundred from this. */
  private static final int FIRST_YEAR = 1950;

  private final Table table;
  private final Task task;
  private final List<Column<?>> columns = new ArrayList<>();

  /** Looks for the dates. A table may have none. */
  Timeline(Table table, Task task) {
    this.table = table;
    this.task = task;
    List<Column<?>> parts =
        table.columns().stream()
            .filter(this::isPart)
            .sorted(Comparator.comparingInt(Timeline::unit))
            .toList();
    Tables.findColumn(table, "date")
        .or(
            () ->
                table.columns().stream()
                    .filter(c -> DATES.contains(c.type()))
                    .max(Comparator.comparingInt(Column::countUnique)))
        .or(() -> table.columns().stream().filter(this::holdsDatesAsText).findFirst())
        .or(() -> table.columns().stream().limit(1).filter(this::holdsDatesAsNumbers).findFirst())
        .ifPresent(columns::add);
    parts.stream().filter(part -> !includes(part)).forEach(columns::add);
  }

  boolean includes(Column<?> column) {
    return columns.stream().anyMatch(own -> own.name().equals(column.name()));
  }

  boolean isEmpty() {
    return columns.isEmpty();
  }

  /** Whether the columns are dates by their type or name, so that nobody need be told. */
  boolean isPlain() {
    return columns.size() == 1
        && (DATES.contains(lead().type()) || lead().name().equalsIgnoreCase("date"));
  }

  /** Whether the rows count months or days that start again, and so have no order but their own. */
  boolean wraps() {
    double[] keys = keys(lead());
    return unit(lead()) > UNITS.indexOf("period")
        && (lead() instanceof StringColumn
            ? Arrays.stream(keys).noneMatch(Periods::hasYear)
            : lead() instanceof NumericColumn<?> numbers && numbers.max() <= LONGEST_CYCLE)
        && !isMonotonic(keys);
  }

  /** The date of a row, as the table has it. */
  String label(int row) {
    return columns.stream()
        .filter(column -> !column.isMissing(row))
        .map(column -> Levels.text(table, column, row))
        .collect(joining(" "));
  }

  /** Where a row's date is, for a message. */
  String place(int row) {
    return Tables.place(table, row, lead().name());
  }

  /** Whether every row has a date, by which it can be put in order. */
  boolean isComplete() {
    return !isEmpty() && !wraps() && Arrays.stream(keys(lead())).noneMatch(Double::isNaN);
  }

  /**
   * Refuses a date that is missing or that cannot be put in order. Prices depend on the century.
   */
  void check(boolean prices) {
    double[] keys = keys(lead());
    for (int row = 0; row < keys.length; row++) {
      if (Double.isNaN(keys[row])) {
        throw error(
            "%s: cannot put %s in order. Write dates as 2024-01-31, or remove the column if the"
                + " rows run from the oldest to the newest",
            place(row), Wording.quote(Levels.text(table, lead(), row)));
      }
    }
    if (prices) {
      checkCentury(keys);
    }
  }

  /**
   * Refuses years that had two digits and have been put in two centuries. They lie at both ends of
   * the hundred years that such a year can mean, and nearly meet if those are bent into a circle.
   */
  private void checkCentury(double[] years) {
    if (DATES.contains(lead().type())) {
      Arrays.setAll(years, row -> Periods.year(years[row]));
    } else if (lead() instanceof StringColumn) {
      Arrays.setAll(years, row -> years[row] / Periods.TEXT_YEAR);
    }
    double[] sorted = Arrays.stream(years).sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      double last = sorted[sorted.length - 1];
      double around = sorted[0] + 100 - last;
      boolean twoDigits = last < 100 || (sorted[0] >= FIRST_YEAR && last < FIRST_YEAR + 100);
      if (twoDigits && around > 0 && sorted[i] - sorted[i - 1] > 2 * around) {
        double later = sorted[i];
        int row = IntStream.range(0, years.length).filter(r -> years[r] == later).min().orElse(0);
        throw error(
            "%s: the years run from %s to %s, and then from %s to %s. If they have two digits, the"
                + " last of these may be the oldest. Write the years with four digits",
            place(row), (int) sorted[0], (int) sorted[i - 1], (int) later, (int) last);
      }
    }
  }

  /** For each row the days since 1970, if the dates tell them. A month or a quarter does not. */
  Optional<double[]> times() {
    if (isEmpty()) {
      return Optional.empty();
    }
    double[] times = keys(lead());
    if (lead() instanceof NumericColumn<?> count && count.min() > EPOCH_SECONDS) {
      double thousands = Math.floor(Math.log10(count.min() / EPOCH_SECONDS) / 3);
      double day = Periods.SECONDS_A_DAY * Math.pow(1e3, thousands);
      return Optional.of(Arrays.stream(times).map(time -> time / day).toArray());
    }
    for (Column<?> part : columns.subList(1, columns.size())) {
      double[] clock = keys(part);
      if (!(part instanceof NumericColumn<?>) && Arrays.stream(clock).allMatch(key -> key < 1)) {
        Arrays.setAll(times, row -> times[row] + clock[row]);
      }
    }
    return DATES.contains(lead().type()) ? Optional.of(times) : Optional.empty();
  }

  /** For each row, how many distinct dates come before its own. */
  int[] ranks() {
    int[] ranks = new int[table.rowCount()];
    for (Column<?> column : columns) {
      if (column.name().equals(lead().name()) || column.countMissing() == 0) {
        double[] coarse = Arrays.stream(ranks).asDoubleStream().toArray();
        int[] fine = ranks(keys(column));
        Arrays.setAll(coarse, row -> coarse[row] * fine.length + fine[row]);
        ranks = ranks(coarse);
      }
    }
    return ranks;
  }

  @Override
  public String toString() {
    return columns.stream().map(column -> Wording.quote(column.name())).collect(joining(" and "));
  }

  private Column<?> lead() {
    return columns.get(0);
  }

  private int[] ranks(double[] keys) {
    double[] sorted = Arrays.stream(keys).peek(key -> task.poll()).distinct().sorted().toArray();
    int[] ranks = new int[keys.length];
    for (int row = 0; row < keys.length; row++) {
      task.poll();
      ranks[row] = Arrays.binarySearch(sorted, keys[row]);
    }
    return ranks;
  }

  /** For each row a number that grows with time, or NaN. */
  private double[] keys(Column<?> column) {
    if (column instanceof NumericColumn<?> numbers) {
      return numbers.asDoubleArray();
    }
    Map<Object, Double> known = new HashMap<>();
    double[] keys = new double[column.size()];
    for (int row = 0; row < keys.length; row++) {
      task.poll();
      keys[row] =
          column.isMissing(row) ? Double.NaN : known.computeIfAbsent(column.get(row), Periods::key);
    }
    return keys;
  }

  private static int unit(Column<?> column) {
    return UNITS.indexOf(column.name().toLowerCase(Locale.ROOT).replace("<", "").replace(">", ""));
  }

  /** A name alone is not enough: DAY, WEEK and YEAR are tickers too. */
  private boolean isPart(Column<?> column) {
    task.poll();
    if (unit(column) < 0 || column.countMissing() == column.size()) {
      return false;
    }
    double[] keys = keys(column);
    return column instanceof NumericColumn<?>
        ? isWhole(keys) || (table.columnIndex(column.name()) == 0 && isMonotonic(keys))
        : IntStream.range(0, keys.length)
            .allMatch(row -> column.isMissing(row) || !Double.isNaN(keys[row]));
  }

  /** Most cells are enough, so that a stray one is refused and not passed over with the column. */
  private boolean holdsDatesAsText(Column<?> column) {
    return column instanceof StringColumn
        && 2 * Arrays.stream(keys(column)).filter(Periods::hasYear).count() > column.size()
        && !Tables.numericColumns(Table.create(column)).contains(column.name());
  }

  /** Years in a row, numbers such as 202401 or 20240131, or a count of days or seconds. */
  private boolean holdsDatesAsNumbers(Column<?> column) {
    if (!(column instanceof NumericColumn<?>) || column.isEmpty() || column.countMissing() > 0) {
      return false;
    }
    double[] keys = keys(column);
    if (!isWhole(keys)) {
      return false;
    }
    double[] distinct = Arrays.stream(keys).distinct().toArray();
    boolean dates =
        Arrays.stream(distinct).allMatch(key -> Periods.hasYear(Periods.key("" + (long) key)));
    double first = Arrays.stream(distinct).min().orElseThrow();
    double last = Arrays.stream(distinct).max().orElseThrow();
    return (dates && distinct.length > 1 && (first > LARGE || last - first == distinct.length - 1))
        || (keys.length >= MONOTONIC_ROWS && first > LARGE && isMonotonic(keys));
  }

  /** Whether a column numbers the rows from 0 or 1, as an exported index does. */
  static boolean countsRows(Column<?> column) {
    return column.size() >= MONOTONIC_ROWS
        && column instanceof NumericColumn<?> numbers
        && (numbers.getDouble(0) == 0 || numbers.getDouble(0) == 1)
        && IntStream.range(1, column.size())
            .allMatch(row -> numbers.getDouble(row) == numbers.getDouble(row - 1) + 1);
  }

  static boolean isWhole(double[] keys) {
    return Arrays.stream(keys).allMatch(key -> Double.isNaN(key) || key == Math.rint(key));
  }

  private static boolean isMonotonic(double[] keys) {
    return IntStream.range(1, keys.length).allMatch(row -> keys[row] > keys[row - 1])
        || IntStream.range(1, keys.length).allMatch(row -> keys[row] < keys[row - 1]);
  }
}
