package io.github.projlcp.models;

import io.github.projlcp.models.prices.ReturnSeries;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import tech.tablesaw.api.Table;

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
    String doing = "Turning prices into returns";
    try (Task task = Task.begin(doing)) {
      return Heap.within(doing, () -> ReturnSeries.table(prices, task));
    }
  }
}
