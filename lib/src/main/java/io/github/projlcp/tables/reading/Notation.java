package io.github.projlcp.tables.reading;

import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.strings.StringColumnFormatter;

/**
 * How a column's numbers are written. Where stray words have turned a column into text, this goes
 * with it as its formatter, which changes nothing.
 */
public final class Notation extends StringColumnFormatter {
  static final Notation POINT = new Notation(false, false);

  final MissingMarks marks;
  private final boolean decimalComma;
  private final boolean scaled;

  public Notation(boolean decimalComma, boolean scaled) {
    this(decimalComma, scaled, MissingMarks.USUAL);
  }

  Notation(boolean decimalComma, boolean scaled, MissingMarks marks) {
    this.decimalComma = decimalComma;
    this.scaled = scaled;
    this.marks = marks;
  }

  /** Returns how a column's numbers were read: with a point and unscaled, if that is not known. */
  public static Notation of(Table table, Column<?> column) {
    return Spellings.of(table, column).reading.notation();
  }

  public boolean decimalComma() {
    return decimalComma;
  }

  /** Whether K, M, B and T stand for thousands, millions and so on. */
  public boolean scaled() {
    return scaled;
  }

  /** Returns NaN if the cell is no number in this notation. */
  public double parse(String cell) {
    return scaled && Shorthand.isScaled(cell)
        ? Shorthand.parseScaled(cell, decimalComma)
        : Numbers.parse(cell, decimalComma);
  }

  /** Returns null for a column that has none. */
  static @Nullable Notation carriedBy(Column<?> column) {
    return column instanceof StringColumn text
            && text.getPrintFormatter() instanceof Notation notation
        ? notation
        : null;
  }

  /** Gives a column the notation of the one that it was made from, as not all of Tablesaw does. */
  public static void pass(Column<?> from, Column<?> to) {
    Notation notation = carriedBy(from);
    if (notation != null && to instanceof StringColumn copy) {
      copy.setPrintFormatter(notation);
    }
  }
}
