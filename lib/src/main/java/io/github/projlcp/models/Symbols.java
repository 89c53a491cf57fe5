package io.github.projlcp.models;

import io.github.projlcp.support.Task;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The column that says which asset each row of a table is about.
 *
 * @param isNamed whether its header says so, beyond doubt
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

  /** Numbers the assets as they first appear, adds their names to a list, and gives each row's. */
  int[] number(Table table, List<String> names, Task task) {
    Map<Object, Integer> byCell = new HashMap<>();
    Map<String, Integer> byName = new LinkedHashMap<>();
    int[] numbers = new int[column.size()];
    for (int row = 0; row < numbers.length; row++) {
      task.poll();
      Integer number = byCell.get(column.get(row));
      if (number == null) {
        number = byName.computeIfAbsent(Labels.text(table, column, row), name -> byName.size());
        byCell.put(column.get(row), number);
      }
      numbers[row] = number;
    }
    names.addAll(byName.keySet());
    return numbers;
  }
}
