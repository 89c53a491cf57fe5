package io.github.projlcp.tables;

import io.github.projlcp.tables.reading.Cells;
import io.github.projlcp.tables.reading.ColumnNames;
import io.github.projlcp.tables.reading.Notation;
import io.github.projlcp.tables.reading.Numbers;
import io.github.projlcp.tables.reading.Rereading;
import io.github.projlcp.tables.reading.Shorthand;
import io.github.projlcp.tables.reading.Spellings;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Spells a column's cells: as their file did, if they would then read back the same. */
final class ColumnWriter {
  /** A label such as -1 is no formula, and other programs should see it bare. */
  private static final Pattern SMALL_WHOLE = Pattern.compile("0|-?[1-9]\\d{0,8}");

  private final Table table;
  private final Column<?> column;
  private final Spellings spellings;
  private final boolean plain;
  private final boolean isName;
  private final boolean shorthand;
  private final boolean asSpelt;
  private final boolean decimalComma;
  private final boolean assumesPoint;

  /** In a plain file, text is guarded only if a spreadsheet would run it. */
  ColumnWriter(Table table, Column<?> column, boolean plain, Rereading rereading) {
    this.table = table;
    this.column = column;
    this.plain = plain;
    spellings = Spellings.of(table, column);
    assumesPoint = rereading.impliesDecimalPoint();
    isName = ColumnNames.isName(column.name());
    shorthand = column instanceof StringColumn text && !isName && Shorthand.fills(text.asSet());
    asSpelt = !startsWithStray() && rereading.gives(spellings, this::spelt);
    decimalComma = asSpelt && Notation.of(table, column).decimalComma();
  }

  /** Above bare numbers, a row with words could pass for a part of the header. */
  private boolean startsWithStray() {
    return column instanceof StringColumn text
        && !text.isEmpty()
        && text.getPrintFormatter() instanceof Notation
        && Cells.isWord(text.get(0));
  }

  /** Returns texts among which are all that the cells have beyond ASCII. */
  Stream<String> texts() {
    return column instanceof StringColumn text
        ? text.asSet().stream()
        : asSpelt ? spellings.texts() : Stream.empty();
  }

  String cell(int row) {
    String spelt = asSpelt ? spelt(row) : null;
    if (spelt != null) {
      return spelt;
    }
    if (column.isMissing(row)) {
      return "";
    }
    if (column instanceof SparseColumn sparse) {
      return SparseText.cell(table, sparse, row);
    }
    if (column instanceof DoubleColumn || column instanceof FloatColumn) {
      double value = ((NumericColumn<?>) column).getDouble(row);
      String text =
          assumesPoint && !decimalComma
              ? Numbers.format(value)
              : Numbers.formatUnambiguously(value);
      return decimalComma ? text.replace('.', ',') : text;
    }
    return column instanceof StringColumn text
        ? guarded(text.get(row))
        : String.valueOf(column.get(row));
  }

  /** Returns null if the cell's spelling is not known. */
  private @Nullable String spelt(int row) {
    String cell = spellings.cell(row);
    if (cell == null || !(column instanceof StringColumn text)) {
      return cell;
    }
    // Values and marks stay bare, as they were. Other text may need a guard that it did not have.
    boolean bare =
        !Cells.isWord(cell) || Shorthand.matches(cell) || (Cells.isInApostrophes(cell) && !isName);
    return bare && !Cells.wouldRun(cell) ? cell : guarded(text.get(row));
  }

  private String guarded(String text) {
    // The reader would keep an apostrophe before -5', and no spreadsheet can run that.
    if (SMALL_WHOLE.matcher(text).matches() || (!isName && Cells.isInApostrophes("'" + text))) {
      return text;
    }
    return plain ? guardedIfRun(text) : Cells.escape(text, shorthand);
  }

  static String guardedIfRun(String text) {
    return Cells.wouldRun(text) ? "'" + text : text;
  }
}
