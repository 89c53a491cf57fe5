package io.github.projlcp.models;

import io.github.projlcp.support.Task;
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
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Turns prices into returns. */
public final class Returns {
  private Returns() {}

  /**
   * Returns a table with a row for each period and a column for each asset, which holds the change
   * in its price as a share of the earlier one. Columns of dates and text keep their later value.
   *
   * <p>The prices may have a column for each asset, or a row for each date and symbol. Of a
   * download with several fields, the adjusted close is taken, or else the close. The rows are put
   * in the order of their dates; with none, they must run from the oldest to the newest.
   *
   * <p>A period ends when more than half of the listed assets have a new price. An asset keeps its
   * price until it has a new one, so its returns compound to its whole change. They are missing
   * before its first price and after its last. {@link RiskModel#notes} says how a table was read.
   */
  public static Table fromPrices(Table prices) {
    try (Task task = Task.begin("Turning prices into returns")) {
      History history = new History(prices, History.Kind.PRICES, task);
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
          double[] series = history.inOrder(((NumericColumn<?>) column).asDoubleArray());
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
