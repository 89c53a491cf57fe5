package io.github.projlcp.tables.reading;

import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** Makes columns of numbers that print shortly. */
public final class DoubleColumns {
  /** Tablesaw would print 1e-300 with 300 digits. */
  private static final NumberColumnFormatter SHORT =
      new NumberColumnFormatter() {
        @Override
        public String format(double value) {
          return Double.isNaN(value) ? "" : Numbers.format(value);
        }
      };

  private DoubleColumns() {}

  public static DoubleColumn of(String name, double[] values) {
    DoubleColumn column = DoubleColumn.create(name, values);
    column.setPrintFormatter(SHORT);
    return column;
  }
}
