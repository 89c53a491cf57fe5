package io.github.projlcp.tables.reading;

import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.strings.StringColumnFormatter;

/**
 * How the numbers are written in a column that stray words have turned into text. The cells stay as
 * they were in the file, and this goes with the column as its formatter, which changes nothing.
 */
public final class Notation extends StringColumnFormatter {
  private final boolean decimalComma;
  private final boolean scaled;

  Notation(boolean decimalComma, boolean scaled) {
    this.decimalComma = decimalComma;
    this.scaled = scaled;
  }

  /** Returns NaN if the cell is no number in this notation. */
  public double parse(String cell) {
    return scaled && Shorthand.isScaled(cell)
        ? Shorthand.parseScaled(cell, decimalComma)
        : Numbers.parse(cell, decimalComma);
  }

  /** Returns null for a column that has none. */
  static @Nullable Notation of(Column<?> column) {
    return column instanceof StringColumn text
            && text.getPrintFormatter() instanceof Notation notation
        ? notation
        : null;
  }

  /** Gives a column the notation of the one that it was made from, as not all of Tablesaw does. */
  public static void pass(Column<?> from, Column<?> to) {
    Notation notation = of(from);
    if (notation != null && to instanceof StringColumn copy) {
      copy.setPrintFormatter(notation);
    }
  }
}
