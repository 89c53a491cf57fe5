package io.github.projlcp.models.prices;

import static io.github.projlcp.support.Checks.error;
import static io.github.projlcp.support.Checks.require;
import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Levels;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A series of prices or returns for each asset, taken from a table in the wide form (a column for
 * each asset, or several) or in the long form (a row for each date and asset).
 */
final class History {
  private static final Pattern RETURN =
      Pattern.compile("(?i)((daily|monthly|simple|total)[ _]?)?ret(urns?)?");

  final Table table;
  final Timeline timeline;
  final List<String> assets = new ArrayList<>();

  /** In the wide form, the column of each asset; in the long form, nothing. */
  final List<String> columns = new ArrayList<>();

  /** What was picked, left out or taken for missing. */
  final List<String> notes = new ArrayList<>();

  /** values[j][t] is for asset j at date t, and NaN in a gap. The oldest date is the first. */
  double[][] values = new double[0][];

  /** For each date, the row of the table that has its latest stamp. */
  int[] rows = new int[0];

  /** Each date in days. Dates that do not tell their distance count as a week apart. */
  double[] times = new double[0];

  /** Whether the numbers are prices, rather than returns. */
  final boolean prices;

  /** The date of each row of the table. */
  private int[] dates;

  private final Task task;

  History(Table table, boolean prices, Task task) {
    this.table = table;
    this.prices = prices;
    this.task = task;
    timeline = new Timeline(table, task);
    Set<String> numeric = new HashSet<>(Tables.numericColumns(table));
    Map<String, Column<?>> numbers = new LinkedHashMap<>();
    table.columns().stream()
        .filter(column -> numeric.contains(column.name()) && !timeline.includes(column))
        .forEach(column -> numbers.put(column.name(), column));
    if (!timeline.isEmpty() && !timeline.isPlain()) {
      notes.add("The dates are in " + timeline + ".");
    }
    dates = timeline.ranks();
    Symbols symbols = Symbols.find(table, timeline, dates, task).orElse(null);
    if (symbols != null) {
      numbers.remove(symbols.column().name());
    }
    Column<?> field = symbols == null ? null : field(List.copyOf(numbers.values())).orElse(null);
    if (symbols != null && field != null && symbols.names().size() > 1) {
      readLong(symbols, field);
    } else if (symbols != null && symbols.isNamed() && symbols.names().size() > 1) {
      throw error(
          "the table has a row for each date and %s, but which of %s holds the %s? Name it %s",
          quote(symbols.column().name()),
          list(List.copyOf(numbers.keySet())),
          prices ? "prices" : "returns",
          prices ? "\"price\"" : "\"return\"");
    } else {
      // Rows that are all about one symbol hold one asset, however many numbers they have.
      readWide(numbers, field == null ? pick(numbers) : Map.of(field.name(), field.name()));
    }
    require(!assets.isEmpty(), "the table has no column of numbers that could be an asset");
  }

  /** A date, or else its row, for a message. */
  String when(int date) {
    return timeline.isEmpty() ? "row " + (rows[date] + 1) : timeline.label(rows[date]);
  }

  static int count(int[] ranks) {
    return Arrays.stream(ranks).max().orElse(-1) + 1;
  }

  /** The dates at which a series has a value. */
  static int[] present(double[] series) {
    return IntStream.range(0, series.length).filter(t -> !Double.isNaN(series[t])).toArray();
  }

  private void readLong(Symbols symbols, Column<?> field) {
    String header = quote(symbols.column().name());
    require(
        !timeline.isEmpty(),
        "the table has several rows for each %s, but no dates to match them by. Name their column \"date\"",
        header);
    timeline.check(prices);
    notes.add(
        "The assets are in %s, and their values in %s.".formatted(header, quote(field.name())));
    double[] cells = read(List.of(field))[0];
    if (symbols.names().contains("")) {
      Levels.texts(table, symbols.column().name()); // Throws at the first row without a symbol.
    }
    assets.addAll(symbols.names());
    Heap.require("a column for each " + header, (double) assets.size() * count(dates));
    arrange(j -> byDate(assets.get(j), cells, IntStream.of(symbols.rows().get(j))), true);
  }

  /** The column of values in the long form: the one that is named so, or the only one. */
  private Optional<Column<?>> field(List<Column<?>> numbers) {
    return numbers.stream()
        .filter(c -> c.countMissing() < c.size())
        .filter(c -> prices ? Download.isPrice(c.name()) : RETURN.matcher(c.name()).matches())
        .reduce((a, b) -> Download.rank(b.name()) < Download.rank(a.name()) ? b : a)
        .or(() -> numbers.size() == 1 ? Optional.of(numbers.get(0)) : Optional.empty());
  }

  /** Returns the column of each asset of the wide form, under the asset's name. */
  private Map<String, String> pick(Map<String, Column<?>> numbers) {
    // A download has an empty column for the adjusted close of an asset that lacks one.
    List<String> candidates =
        numbers.values().stream()
            .filter(c -> !(isEmpty(c) && Download.isAdjusted(c.name())) && !Timeline.countsRows(c))
            .map(Column::name)
            .toList();
    Map<String, String> picked = new LinkedHashMap<>(Download.columnsByAsset(candidates, task));
    picked.values().removeIf(column -> prices && Download.isVolume(column));
    return picked;
  }

  private void readWide(Map<String, Column<?>> numbers, Map<String, String> picked) {
    assets.addAll(picked.keySet());
    columns.addAll(picked.values());
    Set<String> used = new HashSet<>(columns);
    List<String> unused = numbers.keySet().stream().filter(name -> !used.contains(name)).toList();
    if (!unused.isEmpty()) {
      notes.add(
          "The %s read from %s. Left out: %s."
              .formatted(
                  columns.size() == 1 ? "one asset is" : "assets are",
                  list(columns),
                  list(unused)));
    }
    boolean dated = prices ? !timeline.isEmpty() && !timeline.wraps() : timeline.isComplete();
    if (prices && dated) {
      timeline.check(prices);
    } else if (prices) {
      notes.add("No dates put the rows in order, so the first is taken for the oldest.");
    } else if (!timeline.isEmpty() && count(dates) < dates.length) {
      notes.add("Some dates come twice, but each row is taken for a period.");
      dated = false;
    }
    dates = dated ? dates : IntStream.range(0, dates.length).toArray();
    double[][] cells = read(columns.stream().<Column<?>>map(numbers::get).toList());
    arrange(j -> byDate(assets.get(j), cells[j]), dated);
  }

  private boolean isEmpty(Column<?> column) {
    task.poll();
    return IntStream.range(0, column.size()).allMatch(column::isMissing);
  }

  /** Takes each asset's series by the rows' stamps, and again by their days if those are fewer. */
  private void arrange(IntFunction<double[]> series, boolean dated) {
    Optional<double[]> ofRows = dated ? timeline.times() : Optional.empty();
    int[] stamps = dates;
    rows = new int[count(stamps)];
    IntStream.range(0, stamps.length).forEach(row -> rows[stamps[row]] = row);
    times = Vectors.of(rows.length, t -> ofRows.isPresent() ? ofRows.get()[rows[t]] : 7.0 * t);
    values = IntStream.range(0, assets.size()).mapToObj(series).toArray(double[][]::new);
    if (Timeline.isWhole(times)) {
      return;
    }
    List<int[]> own = Arrays.stream(values).map(History::present).toList();
    if (Days.areDaily(times, own)) {
      int[] days = Days.of(times, own, timeline.place(rows[0]), task);
      int[] latest = new int[count(days)];
      IntStream.range(0, days.length).forEach(t -> latest[days[t]] = t);
      if (latest.length < days.length) {
        notes.add(
            "The values are daily, but stamped at several hours. Their %s make %s, such as that from %s to %s."
                .formatted(
                    Wording.count(days.length, "time"),
                    Wording.count(latest.length, "day"),
                    when(0),
                    when(latest[0])));
        dates = Arrays.stream(stamps).map(t -> days[t]).toArray();
        rows = Arrays.stream(latest).map(t -> rows[t]).toArray();
        times = Arrays.stream(latest).mapToDouble(t -> times[t]).toArray();
        Arrays.setAll(values, series);
      }
    }
  }

  /** The cells of a column of the wide form, by date. */
  double[] byDate(String asset, double[] cells) {
    return byDate(asset, cells, IntStream.range(0, cells.length));
  }

  /** The cells in these rows, by date. A value that is repeated for its date counts once. */
  private double[] byDate(String asset, double[] cells, IntStream ownRows) {
    task.poll();
    double[] series = Vectors.filled(rows.length, Double.NaN);
    for (int row : ownRows.filter(r -> !Double.isNaN(cells[r])).toArray()) {
      double earlier = series[dates[row]];
      if (!Double.isNaN(earlier) && earlier != cells[row]) {
        throw error(
            "%s: %s comes twice for %s, with %s and %s. Keep one of the rows%s",
            timeline.place(row),
            timeline.label(row),
            quote(asset),
            earlier,
            cells[row],
            columns.isEmpty() ? "" : ", or tell the assets apart in a column \"symbol\"");
      }
      series[dates[row]] = cells[row];
    }
    return series;
  }

  /** Copies columns, with NaN for a missing value or its code, and refuses what cannot be. */
  private double[][] read(List<Column<?>> source) {
    Heap.require("the table's numbers", (double) source.size() * table.rowCount());
    double[][] cells = new double[source.size()][];
    for (int j = 0; j < cells.length; j++) {
      task.poll();
      cells[j] =
          source.get(j) instanceof NumericColumn<?> column
              ? column.asDoubleArray()
              : Tables.matrixWithGaps(table, List.of(source.get(j).name())).data;
    }
    Oddities.blankCodes(cells, (j, row) -> Tables.place(table, row, source.get(j).name()), task)
        .ifPresent(notes::add);
    for (int j = 0; j < cells.length; j++) {
      task.poll();
      for (int row = 0; row < cells[j].length; row++) {
        double value = cells[j][row];
        if (Double.isInfinite(value) || (prices && value <= 0)) {
          throw error(
              "%s: the value is %s, but %s",
              Tables.place(table, row, source.get(j).name()),
              value,
              prices
                  ? "a price must be positive and finite. Leave the cell empty if there is none, or"
                      + " call RiskModel.fromReturns if these are returns"
                  : "a return must be finite");
        }
      }
    }
    return cells;
  }

  /** A few names in quotes, and how many more there are. */
  static String list(List<String> names) {
    return Wording.list(names.stream().map(Wording::quote).toList(), Names.SHOWN);
  }
}
