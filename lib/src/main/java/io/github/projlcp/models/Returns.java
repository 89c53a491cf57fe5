package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.error;
import static io.github.projlcp.models.Checks.require;

import io.github.projlcp.tables.Tables;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Turns prices into returns. */
public final class Returns {
  private static final List<ColumnType> DATES =
      List.of(ColumnType.LOCAL_DATE, ColumnType.LOCAL_DATE_TIME, ColumnType.INSTANT);

  /** Dates that stay text, but sort as text does: 2024-01, 2024Q1, 2024-W05, 20240131. */
  private static final Pattern SORTABLE =
      Pattern.compile("(1[89]|2\\d)\\d\\d(-?(Q\\d|[WM]?\\d\\d)(-?\\d\\d)?)?");

  private Returns() {}

  /**
   * Returns each numeric column's change from one row to the next, as a share of the earlier price.
   * A return is missing if either price is. Other columns keep the value of the later row.
   *
   * <p>The rows are put in the order of the column "date", or else of the first column that holds
   * dates. With neither, they must run from the oldest to the newest.
   */
  public static Table fromPrices(Table prices) {
    require(
        prices.rowCount() >= 2,
        "returns need 2 rows of prices, but there are %s",
        prices.rowCount());
    List<String> assets = Tables.numericColumns(prices);
    DMatrixRMaj values =
        checked(
            prices,
            assets,
            price -> price > 0,
            "a price must be positive and finite; leave the cell empty if there is none");
    int[] order =
        dates(prices)
            .map(column -> chronological(prices, column))
            .orElseGet(() -> IntStream.range(0, prices.rowCount()).toArray());
    int[] later = Arrays.copyOfRange(order, 1, order.length);

    Map<String, Column<?>> returns = new HashMap<>();
    for (int j = 0; j < assets.size(); j++) {
      double[] changes = new double[later.length];
      for (int t = 0; t < later.length; t++) {
        double before = values.get(order[t], j);
        changes[t] = (values.get(later[t], j) - before) / before;
      }
      returns.put(assets.get(j), DoubleColumn.create(assets.get(j), changes));
    }
    return Table.create(
        "returns of " + prices.name(),
        prices.columns().stream()
            .<Column<?>>map(c -> returns.computeIfAbsent(c.name(), name -> c.subset(later)))
            .toList());
  }

  /** Copies columns with gaps, in which any value that is there is finite and passes a test. */
  static DMatrixRMaj checked(Table table, List<String> columns, DoublePredicate test, String rule) {
    DMatrixRMaj values = Tables.matrixWithGaps(table, columns);
    for (int i = 0; i < values.getNumElements(); i++) {
      double value = values.get(i);
      if (Double.isInfinite(value) || !(Double.isNaN(value) || test.test(value))) {
        String place = Tables.place(table, i / values.numCols, columns.get(i % values.numCols));
        throw error("%s: the value is %s, but %s", place, value, rule);
      }
    }
    return values;
  }

  private static Optional<Column<?>> dates(Table prices) {
    return Tables.findColumn(prices, "date")
        .or(() -> prices.columns().stream().filter(c -> DATES.contains(c.type())).findFirst());
  }

  private static <T> int[] chronological(Table prices, Column<T> dates) {
    for (int row = 0; row < dates.size(); row++) {
      String text = Labels.text(prices, dates, row);
      if (!(dates.get(row) instanceof Temporal
          || dates.get(row) instanceof Number
          || SORTABLE.matcher(text).matches())) {
        throw error(
            "%s: cannot put \"%s\" in order. Write dates as 2024-01-31, or rename the column if the"
                + " rows run from the oldest to the newest",
            Tables.place(prices, row, dates.name()), text);
      }
    }
    int[] order =
        IntStream.range(0, dates.size())
            .boxed()
            .sorted((a, b) -> dates.compare(dates.get(a), dates.get(b)))
            .mapToInt(row -> row)
            .toArray();
    for (int t = 1; t < order.length; t++) {
      if (dates.get(order[t]).equals(dates.get(order[t - 1]))) {
        throw error(
            "%s: %s comes twice; prices need a row for each date and a column for each asset",
            Tables.place(prices, order[t], dates.name()), dates.getString(order[t]));
      }
    }
    return order;
  }
}
