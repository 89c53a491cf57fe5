package io.github.projlcp.models.prices;

import io.github.projlcp.models.common.Levels;
import io.github.projlcp.support.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The column that says which asset each row of a table is about.
 *
 * @param isNamed whether its header says so
 * @param names the assets
 * @param rows the rows of each asset, the oldest first
 */
record Symbols(Column<?> column, boolean isNamed, List<String> names, List<int[]> rows) {
  private static final Pattern NAMES =
      Pattern.compile("(?i)<?(symbol|ticker|tic|permno|gvkey|isin|cusip|sedol)>?");

  /** Under these headers, too, whole numbers are symbols and not prices. */
  private static final Pattern CODES = Pattern.compile("(?i)(\\w+[ _])?(id|code)");

  /**
   * Looks for a column whose values repeat. Unless they share dates, only its header can tell it
   * from a column of remarks. Takes the rank of each row's date.
   */
  static Optional<Symbols> find(Table table, Timeline timeline, int[] ranks, Task task) {
    Optional<Symbols> found = Optional.empty();
    for (Column<?> column : table.columns()) {
      task.poll();
      boolean named = NAMES.matcher(column.name()).matches();
      boolean coded =
          (named || CODES.matcher(column.name()).matches())
              && column instanceof NumericColumn<?> numbers
              && Timeline.isWhole(numbers.asDoubleArray());
      if ((named || found.isEmpty())
          && (coded || column instanceof StringColumn)
          && !timeline.includes(column)
          && 2 * column.countUnique() <= column.size() + 1) {
        int[] order = inOrder(ranks);
        Levels owners = new Levels(column, IntStream.range(0, ranks.length).toArray());
        Symbols symbols = new Symbols(column, named, owners.names, rowsOf(owners, order));
        if (named) {
          return Optional.of(symbols);
        }
        found = Optional.of(symbols).filter(each -> each.shareDates(timeline, ranks, order));
      }
    }
    return found;
  }

  /** Whether two have the same date, or the rows are daily only once they are told apart. */
  private boolean shareDates(Timeline timeline, int[] ranks, int[] order) {
    long own =
        rows.stream().mapToLong(r -> IntStream.of(r).map(i -> ranks[i]).distinct().count()).sum();
    return !timeline.isEmpty()
        && (own > History.count(ranks)
            || timeline
                .times()
                .filter(
                    times -> Days.areDaily(times, rows) && !Days.areDaily(times, List.of(order)))
                .isPresent());
  }

  private static int[] inOrder(int[] ranks) {
    return IntStream.range(0, ranks.length)
        .mapToLong(row -> (long) ranks[row] << Integer.SIZE | row)
        .sorted()
        .mapToInt(pair -> (int) pair)
        .toArray();
  }

  private static List<int[]> rowsOf(Levels owners, int[] order) {
    List<int[]> rows = Arrays.stream(owners.counts).mapToObj(int[]::new).toList();
    int[] filled = new int[rows.size()];
    for (int row : order) {
      int owner = owners.ofRow[row];
      rows.get(owner)[filled[owner]++] = row;
    }
    return rows;
  }
}
