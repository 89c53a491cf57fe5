package io.github.projlcp.models.common;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Task;
import io.github.projlcp.tables.Tables;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The different values in some rows of a column, each spelt in one way whatever the column's type.
 * A missing value is spelt "".
 */
public final class Levels {
  /** Each row's level, as a position in {@link #names}. */
  public final int[] ofRow;

  /** In the order of their first rows. */
  public final List<String> names = new ArrayList<>();

  /** How many rows have each level. */
  public final int[] counts;

  public Levels(Column<?> column, int[] rows) {
    ofRow = new int[rows.length];
    Map<@Nullable Object, Integer> ofValue = new HashMap<>();
    Map<String, Integer> ofName = new HashMap<>();
    Runnable poll = Task.poller();
    for (int i = 0; i < rows.length; i++) {
      Object value = column.get(rows[i]);
      Integer level = ofValue.get(value);
      if (level == null) {
        poll.run();
        String name = spelling(column, rows[i]);
        level = ofName.computeIfAbsent(name, unseen -> names.size());
        if (level == names.size()) {
          names.add(name);
        }
        ofValue.put(value, level);
      }
      ofRow[i] = level;
    }
    counts = new int[names.size()];
    for (int level : ofRow) {
      counts[level]++;
    }
  }

  /** Each row's position in another list of names, or {@code absent} if its level is not there. */
  public int[] positionsIn(List<String> others, int absent) {
    Map<String, Integer> positions = new HashMap<>();
    others.forEach(name -> positions.put(name, positions.size()));
    int[] ofLevel = names.stream().mapToInt(name -> positions.getOrDefault(name, absent)).toArray();
    int[] result = new int[ofRow.length];
    Arrays.setAll(result, i -> ofLevel[ofRow[i]]);
    return result;
  }

  /** A cell as a name. 2.0 is "2", and an accent is the same however it was stored. */
  public static String spelling(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    return column.get(row) instanceof Number number && Double.isFinite(number.doubleValue())
        ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
        : spelling(column.getString(row));
  }

  public static String spelling(String text) {
    return Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
  }

  /** Returns all of a column of names. */
  public static List<String> texts(Table table, String name) {
    Column<?> column = Tables.column(table, name);
    return IntStream.range(0, column.size()).mapToObj(row -> text(table, column, row)).toList();
  }

  /** Returns a cell that is used as a label or a name, which must be there. */
  public static String text(Table table, Column<?> column, int row) {
    String text = spelling(column, row);
    if (text.isEmpty()) {
      throw Checks.error("%s: the value is missing", Tables.place(table, row, column.name()));
    }
    return text;
  }
}
