package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.Numbers.Mark;
import java.util.Set;
import java.util.regex.Pattern;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The numbers in a column of text: whether it is meant for them, and what they are. */
public final class NumbersInText {
  /** Typos are rarer than one in so many cells. */
  private static final int CELLS_PER_TYPO = 100;

  /** So many different texts are each looked at once. A set of more could strain the heap. */
  private static final int FEW_TEXTS = 10_000;

  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  /** A capital that was hardly typed for a digit, as O and I are. */
  private static final Pattern CAPITAL = Pattern.compile("[\\p{Lu}&&[^OI]]");

  private NumbersInText() {}

  /**
   * Whether a column holds numbers with a few typos or words, and not words or codes. Codes are
   * bare digits among several cells such as "PC 7007" or a recurring "5more".
   */
  public static boolean isMeantForNumbers(StringColumn column) {
    try (Task task = Task.begin("Looking for numbers in " + Wording.quote(column.name()))) {
      return isMeantForNumbers(column, task);
    }
  }

  private static boolean isMeantForNumbers(StringColumn column, Task task) {
    Notation notation = Notation.carriedBy(column);
    Words words = new Words();
    int numbers = 0;
    int codes = 0;
    boolean bareDigits = true;
    boolean failures = false;
    boolean few = column.countUnique() <= FEW_TEXTS;
    for (String text : few ? column.asSet() : column) {
      task.poll();
      int count = few ? column.countOccurrences(text) : 1;
      String cell = Cells.strip(text);
      if (count == 0 || Cells.isMissingAmongValues(cell)) {
        continue;
      }
      if (Numbers.isNumber(cell)
          || Numbers.isNearlyNumber(cell)
          || Cells.isBoolean(cell)
          || (notation != null && !Double.isNaN(notation.parse(cell)))) {
        numbers += count;
        bareDigits &= DIGITS.matcher(cell).matches();
      } else if (Cells.isFailure(cell)) {
        failures = true;
      } else {
        words.add(cell, count);
        if (!words.areStraysAmong(column.size() / 2)) {
          return false; // Too few cells are left to outnumber them.
        }
        codes +=
            DIGIT.matcher(cell).find()
                    && (column.countOccurrences(text) > 1 || CAPITAL.matcher(cell).find())
                ? count
                : 0;
      }
    }
    boolean coded = bareDigits && codes > 1 && codes >= column.size() / CELLS_PER_TYPO;
    return (numbers > 0 || failures) && words.areStraysAmong(numbers) && !coded;
  }

  /** Whether a cell is empty, or holds a sign of a missing number. */
  public static boolean isMissing(Column<?> column, int row) {
    Notation notation = Notation.carriedBy(column);
    MissingMarks marks = notation == null ? MissingMarks.USUAL : notation.marks;
    return column.isMissing(row) || marks.include(Cells.strip(column.getString(row)));
  }

  /** Whether a cell is neither a number nor missing. */
  public static boolean isWord(Table table, Column<?> column, int row) {
    return !(column instanceof NumericColumn<?> || isMissing(column, row))
        && Double.isNaN(value(table, column, row));
  }

  /** Why a cell holds no number. */
  public static String whyNoNumber(Column<?> column, int row) {
    if (isMissing(column, row)) {
      return "the value is missing";
    }
    String cell = column.getString(row);
    return Cells.isNeverCalculated(cell)
        ? Cells.neverCalculated(cell, "number")
        : Wording.quote(cell) + " is not a number";
  }

  /** Returns NaN for a cell that is missing or no number. */
  public static double value(Table table, Column<?> column, int row) {
    String cell = Cells.strip(column.getString(row));
    if (Cells.isBoolean(cell)) {
      return Boolean.parseBoolean(cell) ? 1 : 0;
    }
    Notation notation = Notation.carriedBy(column);
    if (notation != null) {
      return notation.parse(cell);
    }
    // Nothing has settled this column's decimal mark, so an ambiguous cell has no value.
    Mark mark = Numbers.mark(cell);
    boolean ambiguous =
        mark == Mark.AMBIGUOUS
            && (cell.contains(",") || FileTable.marks(table).equals(Set.of(Mark.COMMA)));
    return ambiguous ? Double.NaN : Numbers.parse(cell, false);
  }
}
