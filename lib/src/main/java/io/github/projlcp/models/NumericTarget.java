package io.github.projlcp.models;

import io.github.projlcp.models.common.Checks;
import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/** The rows of a table that a regression can use, and their values of the target. */
@SuppressWarnings("ArrayRecordComponent")
record NumericTarget(int[] rows, double[] values) {
  /** A row without a value is an error, unless {@code skipsGaps}. A stray word always is. */
  static NumericTarget of(Table table, String target, boolean skipsGaps) {
    return among(Design.allRows(table), table, target, skipsGaps);
  }

  /** The same, of some of the table's rows. */
  static NumericTarget among(int[] offered, Table table, String target, boolean skipsGaps) {
    Design.withRows(table);
    int[] rows = offered;
    if (skipsGaps) {
      double[] all = Tables.matrixWithGaps(table, List.of(target)).data;
      rows = Arrays.stream(rows).filter(row -> !Double.isNaN(all[row])).toArray();
      Checks.require(rows.length > 0, "column \"%s\" has no values", target);
    }
    double[] values = new double[rows.length];
    NumberEncoder.strict(target).read(table, Tables.column(table, target), rows).write(0, values);
    return new NumericTarget(rows, values);
  }
}
