package io.github.projlcp.models.prices;

import io.github.projlcp.models.common.Names;
import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import io.github.projlcp.tables.reading.FileTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The returns that a table holds or implies.
 *
 * @param values values[j][t] is for asset j in period t, and NaN in a gap
 * @param notes how the table was read, and what in it looks wrong
 * @param lapses words on each asset whose prices stop or pause, under its name
 */
@SuppressWarnings("ArrayRecordComponent")
public record ReturnSeries(
    List<String> assets, double[][] values, List<String> notes, Map<String, String> lapses) {
  public static ReturnSeries ofPrices(Table prices, Task task) {
    History history = new History(prices, /* prices= */ true, task);
    TradingCalendar calendar = new TradingCalendar(history, task);
    history.notes.addAll(calendar.notes());
    Map<String, String> lapses = Lapses.of(history, task);
    Arrays.setAll(history.values, j -> calendar.returns(history.values[j]));
    return checked(history, lapses, period -> history.when(calendar.ends[period + 1]), task);
  }

  public static ReturnSeries ofReturns(Table returns, Task task) {
    History history = new History(returns, /* prices= */ false, task);
    if (Oddities.looksLikePrices(history.values)) {
      history.notes.add("Every value is large and positive. If they are prices, call fromPrices.");
    }
    return checked(history, Lapses.of(history, task), history::when, task);
  }

  private static ReturnSeries checked(
      History history, Map<String, String> lapses, IntFunction<String> when, Task task) {
    if (!lapses.isEmpty()) {
      history.notes.add(Wording.list(lapses.values(), Names.SHOWN) + ".");
    }
    history.notes.addAll(Oddities.warnings(history.assets, history.values, when, task));
    return new ReturnSeries(history.assets, history.values, history.notes, lapses);
  }

  /** The returns of these prices as a table, beside its columns of dates and text. */
  public static Table table(Table prices, Task task) {
    History history = new History(prices, /* prices= */ true, task);
    TradingCalendar calendar = new TradingCalendar(history, task);
    int[] later = Arrays.stream(calendar.ends).skip(1).map(t -> history.rows[t]).toArray();
    boolean wide = !history.columns.isEmpty();
    Map<String, Column<?>> returns = new LinkedHashMap<>();
    for (int j = 0; j < history.assets.size(); j++) {
      String asset = history.assets.get(j);
      returns.put(
          wide ? history.columns.get(j) : asset,
          DoubleColumn.create(asset, calendar.returns(history.values[j])));
    }
    Set<String> numeric = new HashSet<>(Tables.numericColumns(prices));
    List<Column<?>> columns = new ArrayList<>();
    for (Column<?> column : prices.columns()) {
      task.poll();
      if (history.timeline.includes(column) || (wide && !numeric.contains(column.name()))) {
        columns.add(column.subset(later));
      } else if (wide && returns.containsKey(column.name())) {
        columns.add(returns.remove(column.name()));
      } else if (isOtherPrice(history, column)) {
        double[] series =
            history.byDate(column.name(), ((NumericColumn<?>) column).asDoubleArray());
        columns.add(DoubleColumn.create(column.name(), calendar.returns(series)));
      }
    }
    columns.addAll(returns.values());
    Set<String> names = new HashSet<>();
    for (Column<?> column : columns) {
      Checks.require(
          names.add(column.name().toLowerCase(Locale.ROOT)),
          "two columns of returns would be called \"%s\"; rename the symbol or the column",
          column.name());
    }
    return FileTable.of("returns of " + prices.name(), columns);
  }

  /** The open, high, low and close of one asset keep their names, so each can have its returns. */
  private static boolean isOtherPrice(History history, Column<?> column) {
    return history.columns.size() == 1
        && Download.isPrice(history.columns.get(0))
        && !Download.isVolume(column.name())
        && column instanceof NumericColumn<?> numbers
        && Arrays.stream(numbers.asDoubleArray()).noneMatch(v -> v <= 0 || Double.isInfinite(v));
  }
}
