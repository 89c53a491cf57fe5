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
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

  /** values[j][t] is for asset j in period t, and NaN in a gap. Prices run from the oldest. */
  double[][] values = new double[0][];

  /** For each period, a row of the table that has its date. */
  int[] rows = new int[0];

  /** Whether the numbers are prices, rather than returns. */
  private final boolean prices;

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
    int[] ranks = timeline.ranks();
    boolean datesRepeat = !timeline.isEmpty() && count(ranks) < ranks.length;
    Symbols symbols = Symbols.find(table, timeline, datesRepeat, task).orElse(null);
    if (symbols != null) {
      numbers.remove(symbols.column().name());
    }
    Column<?> field = symbols == null ? null : field(List.copyOf(numbers.values())).orElse(null);
    if (symbols != null && field != null && symbols.count() > 1) {
      readLong(symbols, field, ranks);
    } else if (symbols != null && symbols.isNamed() && symbols.count() > 1) {
      throw error(
          "the table has a row for each date and %s, but which of %s holds the %s? Name it %s",
          quote(symbols.column().name()),
          list(List.copyOf(numbers.keySet())),
          prices ? "prices" : "returns",
          prices ? "\"price\"" : "\"return\"");
    } else {
      if (datesRepeat && !prices) {
        notes.add("Some dates come twice, but each row is taken for a period.");
      }
      // Rows that are all about one symbol hold one asset, however many numbers they have.
      readWide(numbers, field == null ? pick(numbers) : Map.of(field.name(), field.name()), ranks);
    }
    require(!assets.isEmpty(), "the table has no column of numbers that could be an asset");
  }

  /** The date of a period, or else its row, for a message. */
  String when(int period) {
    return timeline.isEmpty() ? "row " + (rows[period] + 1) : timeline.label(rows[period]);
  }

  private static int count(int[] ranks) {
    return Arrays.stream(ranks).max().orElse(-1) + 1;
  }

  private void readLong(Symbols symbols, Column<?> field, int[] ranks) {
    int periods = count(ranks);
    require(
        !timeline.isEmpty(),
        "the table has several rows for each %s, but no dates to match them by. Name their column \"date\"",
        quote(symbols.column().name()));
    timeline.check();
    notes.add(
        "The assets are in %s, and their values in %s."
            .formatted(quote(symbols.column().name()), quote(field.name())));
    double[] cells = read(List.of(field))[0];
    Levels owners = new Levels(symbols.column(), IntStream.range(0, cells.length).toArray());
    if (owners.names.contains("")) {
      Levels.texts(table, symbols.column().name()); // Throws at the first row without a symbol.
    }
    assets.addAll(owners.names);
    Heap.require(
        "a column for each " + quote(symbols.column().name()), (double) assets.size() * periods);
    values = new double[assets.size()][];
    BitSet[] seen = new BitSet[values.length];
    rows = new int[periods];
    for (int row = 0; row < cells.length; row++) {
      task.poll();
      int j = owners.ofRow[row];
      if (values[j] == null) {
        values[j] = Vectors.filled(periods, Double.NaN);
        seen[j] = new BitSet();
      }
      if (seen[j].get(ranks[row])) {
        throw error(
            "%s: %s comes twice for %s; keep one of the rows",
            timeline.place(row), timeline.label(row), quote(assets.get(j)));
      }
      seen[j].set(ranks[row]);
      values[j][ranks[row]] = cells[row];
      rows[ranks[row]] = row;
    }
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

  private void readWide(Map<String, Column<?>> numbers, Map<String, String> picked, int[] ranks) {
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
    rows = prices ? chronological(ranks) : IntStream.range(0, table.rowCount()).toArray();
    values = read(columns.stream().<Column<?>>map(numbers::get).toList());
    for (int j = 0; j < values.length; j++) {
      values[j] = inOrder(values[j]);
    }
  }

  private boolean isEmpty(Column<?> column) {
    task.poll();
    return IntStream.range(0, column.size()).allMatch(column::isMissing);
  }

  /** The cells of a column of the wide form, by period. */
  double[] inOrder(double[] cells) {
    task.poll();
    return Arrays.stream(rows).mapToDouble(row -> cells[row]).toArray();
  }

  private int[] chronological(int[] ranks) {
    int[] order = IntStream.range(0, table.rowCount()).toArray();
    if (timeline.isEmpty() || timeline.wraps()) {
      notes.add("No dates put the rows in order, so the first is taken for the oldest.");
      return order;
    }
    timeline.check();
    BitSet seen = new BitSet();
    for (int row = 0; row < ranks.length; row++) {
      if (seen.get(ranks[row])) {
        throw error(
            "%s: %s comes twice. Prices need a row for each date, or else the columns \"date\", \"symbol\" and \"price\"",
            timeline.place(row), timeline.label(row));
      }
      seen.set(ranks[row]);
      order[ranks[row]] = row;
    }
    return order;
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
