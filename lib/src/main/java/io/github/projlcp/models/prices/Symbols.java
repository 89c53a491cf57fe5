package io.github.projlcp.models.prices;

import io.github.projlcp.support.Task;
import java.util.Optional;
import java.util.regex.Pattern;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The column that says which asset each row of a table is about.
 *
 * @param isNamed whether its header says so
 * @param count how many assets it has
 */
record Symbols(Column<?> column, boolean isNamed, int count) {
  private static final Pattern NAMES =
      Pattern.compile("(?i)<?(symbol|ticker|tic|permno|gvkey|isin|cusip|sedol)>?");

  /** Under these headers, too, whole numbers are symbols and not prices. */
  private static final Pattern CODES = Pattern.compile("(?i)(\\w+[ _])?(id|code)");

  /**
   * Looks for a column whose values repeat. Unless the dates repeat too, only its header can tell
   * it from a column of remarks.
   */
  static Optional<Symbols> find(Table table, Timeline timeline, boolean datesRepeat, Task task) {
    Optional<Symbols> found = Optional.empty();
    for (Column<?> column : table.columns()) {
      task.poll();
      boolean named = NAMES.matcher(column.name()).matches();
      boolean text = column instanceof StringColumn;
      boolean coded = named || CODES.matcher(column.name()).matches();
      if ((named || datesRepeat)
          && !timeline.includes(column)
          && (text
              || (coded
                  && column instanceof NumericColumn<?> numbers
                  && Timeline.isWhole(numbers.asDoubleArray())))) {
        int count = column.countUnique();
        boolean repeats = 2 * count <= column.size() + 1;
        if (repeats && named) {
          return Optional.of(new Symbols(column, true, count));
        }
        if (repeats && count > 1 && found.isEmpty()) {
          found = Optional.of(new Symbols(column, false, count));
        }
      }
    }
    return found;
  }
}
