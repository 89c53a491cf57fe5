package io.github.projlcp.models.common;

import io.github.projlcp.support.Checks;
import io.github.projlcp.tables.Tables;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.IntStream;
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
  public final List<String> names;

  /** How many rows have each level. */
  public final int[] counts;

  public Levels(Column<?> column, int[] rows) {
    Distinct values = new Distinct(rows.length, i -> column.get(rows[i]));
    List<String> spelt = values.firsts.stream().map(i -> spelling(column, rows[i])).toList();
    Distinct levels = new Distinct(spelt.size(), spelt::get);
    names = levels.firsts.stream().map(spelt::get).toList();
    ofRow = values.spread(levels.groupOf);
    counts = new int[names.size()];
    for (int level : ofRow) {
      counts[level]++;
    }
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
