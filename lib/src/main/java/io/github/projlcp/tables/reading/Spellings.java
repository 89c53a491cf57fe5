package io.github.projlcp.tables.reading;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * What a file said of a column besides its values: how each cell was spelt, and how it was read.
 */
public final class Spellings {
  /**
   * How a column was read.
   *
   * @param decimalComma what its own cells or the user's option settled
   * @param plain whether each of its texts is a plain number with a point, or a gap
   */
  record Reading(
      Notation notation,
      @Nullable Boolean decimalComma,
      @Nullable Boolean dayFirst,
      MissingMarks marks,
      boolean plain,
      boolean index) {}

  final Reading reading;
  final Column<?> column;

  /** Null if no cell is known. */
  private final @Nullable Texts texts;

  /** The number of rows that the arrays are for. Either is empty if it would hold only zeros. */
  private final int rows;

  private final int[] codes;
  private final char[] shapes;

  Spellings(Column<?> column, Reading reading, @Nullable Texts texts, int[] codes, char[] shapes) {
    this.column = column;
    this.reading = reading;
    this.texts = texts;
    this.rows = column.size();
    this.codes = codes;
    this.shapes = shapes;
  }

  /** Returns what is known of a table's column, which is little unless this reader made it. */
  public static Spellings of(Table table, Column<?> column) {
    Spellings known = FileTable.spellings(table, column);
    if (known != null) {
      return known;
    }
    Notation notation = Objects.requireNonNullElse(Notation.carriedBy(column), Notation.POINT);
    Reading reading = new Reading(notation, null, null, notation.marks, true, false);
    return new Spellings(column, reading, null, new int[0], new char[0]);
  }

  /** Returns the spellings of a copy of the column, which holds these rows, or all if null. */
  Spellings forCopy(Column<?> copy, int @Nullable [] chosen) {
    if (rows != column.size() || copy.size() != (chosen == null ? rows : chosen.length)) {
      return forEmptyCopy(copy);
    }
    if (chosen == null) {
      return new Spellings(copy, reading, texts, codes, shapes);
    }
    int[] someCodes = new int[codes.length == 0 ? 0 : chosen.length];
    for (int i = 0; i < someCodes.length; i++) {
      someCodes[i] = codes[chosen[i]];
    }
    char[] someShapes = new char[shapes.length == 0 ? 0 : chosen.length];
    for (int i = 0; i < someShapes.length; i++) {
      someShapes[i] = shapes[chosen[i]];
    }
    return new Spellings(copy, reading, texts, someCodes, someShapes);
  }

  /** Returns the spellings of a copy that has none of the column's rows yet. */
  Spellings forEmptyCopy(Column<?> copy) {
    return new Spellings(copy, reading, null, new int[0], new char[0]);
  }

  /**
   * Returns a cell as it stood in the file, without padding or a guarding apostrophe. It is null if
   * that is not known: the cell was changed or is from no file, rows were appended, or it is a
   * workbook's number or one of more than 17 digits.
   */
  public @Nullable String text(int row) {
    String cell = cell(row);
    return cell != null && column instanceof StringColumn text && !text.isMissing(row)
        ? text.get(row)
        : cell;
  }

  boolean knowsRows() {
    return texts != null && rows == column.size();
  }

  /** Like {@link #text}, but with its guarding apostrophe if it had one. */
  public @Nullable String cell(int row) {
    if (texts == null || !knowsRows()) {
      return null;
    }
    int code = codes.length == 0 ? 0 : codes[row];
    if (code == 0 && shapes.length > 0 && shapes[row] != Shape.UNKNOWN) {
      double value = ((DoubleColumn) column).getDouble(row);
      return Shape.text(value, shapes[row], reading.notation().decimalComma());
    }
    return texts.cell(code, column, row);
  }

  /** Returns the different cells of the file's column, but for its plain numbers. */
  public Stream<String> texts() {
    return texts == null ? Stream.empty() : texts.all();
  }

  /** A number that two rows share if the reader would take their cells alike. */
  long sortOfCell(int row) {
    int code = codes.length == 0 ? 0 : codes[row];
    if (code > 0 || shapes.length == 0) {
      return code;
    }
    // In 0.125 and 1234.567 the mark cannot group thousands.
    double size = Math.abs(((DoubleColumn) column).getDouble(row));
    return -1 - 2L * Shape.layout(shapes[row]) - (size >= 1 && size < 1000 ? 1 : 0);
  }

  /** Whether the column is numeric, and not known to hold more than 1.5, -2e3 and gaps. */
  public boolean isPlain() {
    return column instanceof NumericColumn<?> && reading.plain();
  }

  /** The decimal mark that the column's own cells or the user's option settled, if either did. */
  public @Nullable Boolean decimalComma() {
    return reading.decimalComma();
  }

  /** The order of dates such as 01/02/2024, if the column's cells or the user's option gave it. */
  public @Nullable Boolean dayFirst() {
    return reading.dayFirst();
  }

  /**
   * Whether a cell is empty or holds a mark of a missing value. Unless the user stated the marks,
   * they are the usual ones, such as NA and None, which a column of text keeps as text.
   */
  public boolean isMissing(int row) {
    return column.isMissing(row)
        || (column instanceof StringColumn text
            && !hasStatedMarks()
            && Cells.isMissingAmongValues(Cells.strip(text.get(row))));
  }

  /** Whether the user said which cells stand for a missing value. */
  public boolean hasStatedMarks() {
    return reading.marks().areStated();
  }

  /** Whether this was the first column, had no name in the header, and held whole numbers. */
  public boolean isIndex() {
    return reading.index();
  }
}
