package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.error;
import static io.github.projlcp.models.Checks.require;

import io.github.projlcp.tables.Tables;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A column's two labels, and the way between them and the signs −1 and +1.
 *
 * @param pair the negative label and then the positive one, in a column of the user's name and type
 */
record Labels(Column<?> pair) {
  /** Finds the two labels. The one that sorts last is the positive one. */
  static Labels of(Table table, String name) {
    Column<?> column = Tables.column(Design.withRows(table), name);
    String first = text(table, column, 0);
    for (int row = 1; row < column.size(); row++) {
      if (!text(table, column, row).equals(first)) {
        Labels labels = new Labels(column.subset(new int[] {0, row}));
        boolean ascending =
            column instanceof NumericColumn<?> numbers
                ? numbers.getDouble(0) < numbers.getDouble(row)
                : first.compareTo(text(table, column, row)) < 0;
        return ascending ? labels : labels.swapped();
      }
    }
    throw error("column \"%s\" has only the label \"%s\", but two are needed", name, first);
  }

  Labels withPositive(String label) {
    int index = names().indexOf(label.strip());
    require(index >= 0, "\"%s\" is not one of the labels %s", label, names());
    return index == 1 ? this : swapped();
  }

  List<String> names() {
    return List.of(spelling(pair, 0), spelling(pair, 1));
  }

  /** Returns −1 or +1 for each row of a table that has this column. */
  double[] signs(Table table) {
    Column<?> column = Tables.column(table, pair.name());
    List<String> names = names();
    double[] signs = new double[column.size()];
    for (int row = 0; row < signs.length; row++) {
      String label = text(table, column, row);
      if (!names.contains(label)) {
        throw error(
            "%s: \"%s\" is a third label, after \"%s\" and \"%s\"; an SVM separates two",
            Tables.place(table, row, column.name()), label, names.get(0), names.get(1));
      }
      signs[row] = 2 * names.indexOf(label) - 1;
    }
    return signs;
  }

  /** Returns all of a column of names. */
  static List<String> texts(Table table, String name) {
    Column<?> column = Tables.column(table, name);
    return IntStream.range(0, column.size()).mapToObj(row -> text(table, column, row)).toList();
  }

  /** Returns a cell that is used as a label or a name, which must be there. */
  static String text(Table table, Column<?> column, int row) {
    String text = column.isMissing(row) ? "" : spelling(column, row);
    if (text.isEmpty()) {
      throw error("%s: the value is missing", Tables.place(table, row, column.name()));
    }
    return text;
  }

  /** Spells a number the same way in a column of any type or print format. */
  private static String spelling(Column<?> column, int row) {
    return column.get(row) instanceof Number number && Double.isFinite(number.doubleValue())
        ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
        : column.getString(row).strip();
  }

  private Labels swapped() {
    return new Labels(pair.subset(new int[] {1, 0}));
  }
}
