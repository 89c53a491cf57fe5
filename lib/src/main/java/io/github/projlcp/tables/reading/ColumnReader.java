package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.Numbers.Mark;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** Chooses a column's type and decimal mark from all of its cells, and makes the column. */
final class ColumnReader {
  private enum Type {
    NUMBERS,
    DATES,
    BOOLEANS,
    TEXT,
    /** Text, because of a few stray cells that are reported when the column is used. */
    NUMBERS_WITH_STRAYS
  }

  /** So many cells take a few milliseconds at most. */
  private static final int CELLS_PER_POLL = 4096;

  final ColumnCells cells;
  private final RowSource source;
  private final Map<Mark, Cell> examples = new EnumMap<>(Mark.class);
  private final Dates dates;
  private final Words others = new Words();
  private final boolean scaled;
  private int numbers;
  private int booleans;
  private boolean colons;
  private boolean whole = true;
  private boolean codes;
  private boolean ambiguousComma;

  ColumnReader(RowSource source, ColumnCells cells) {
    this.source = source;
    this.cells = cells;
    dates = new Dates(source.stated.dayFirst);
    scaled = Shorthand.showsScales(cells.texts);
    numbers = cells.plainNumbers;
    for (Cell example : cells.examples) {
      if (example != null) {
        survey(example, 0);
      }
    }
    each(1, cells.texts.size(), code -> survey(cells.firstWith(code), cells.counts.getInt(code)));
  }

  private void each(int from, int to, IntConsumer action) {
    for (int i = from; i < to; i++) {
      if (i % CELLS_PER_POLL == 0) {
        source.task.poll();
      }
      action.accept(i);
    }
  }

  private void survey(Cell cell, int times) {
    String text = cell.text();
    boolean isScaled = scaled && Shorthand.isScaled(text);
    Mark mark = Numbers.mark(isScaled ? Shorthand.mantissa(text) : text);
    if (mark != Mark.NONE) {
      numbers += times;
      whole &= mark == Mark.EITHER;
      codes = codes || (mark == Mark.EITHER && isCode(text));
      ambiguousComma |= mark == Mark.AMBIGUOUS && text.contains(",");
      examples.merge(mark, cell, (a, b) -> a.line() <= b.line() ? a : b);
    } else if (Cells.isBoolean(text)) {
      booleans += times;
    } else if (Shorthand.isMissing(text)) {
      colons = true;
    } else if (!Cells.isMissing(text)) {
      others.add(text, times);
      dates.survey(text, cell.line());
    }
  }

  /** Whether a double would lose something of these digits: 007, or a long account number. */
  private static boolean isCode(String cell) {
    boolean padded = cell.length() > 1 && cell.charAt(0) == '0';
    return (padded
            || (cell.length() >= Numbers.EXACT_DIGITS && cell.length() <= 2 * Numbers.EXACT_DIGITS))
        && cell.chars().allMatch(c -> c >= '0' && c <= '9')
        && (padded
            || new BigDecimal(cell).compareTo(new BigDecimal(Double.parseDouble(cell))) != 0);
  }

  boolean holdsDates() {
    return numbers + booleans == 0 && dates.fit();
  }

  boolean holdsFractions() {
    return isMostlyNumbers() && !whole;
  }

  private boolean isMostlyNumbers() {
    return others.areStraysAmong(numbers + booleans) && numbers > 0;
  }

  /** Whether a cell of this column of numbers can only be read with the given mark. */
  boolean shows(Mark mark) {
    return isMostlyNumbers() && examples.containsKey(mark);
  }

  /** In these methods, {@code inFile} holds the decimal marks that the file's columns show. */
  private Type type(String name, Set<Mark> inFile) {
    if (ColumnNames.isName(name)) {
      return Type.TEXT;
    }
    if (holdsDates()) {
      return Type.DATES;
    }
    if (booleans > 0 && numbers == 0 && others.isEmpty()) {
      return Type.BOOLEANS;
    }
    boolean mixed = booleans > 0 || !others.isEmpty();
    if (((mixed || colons) && !isMostlyNumbers()) || (codes && whole)) {
      return Type.TEXT;
    }
    boolean comma = hasDecimalComma(name, inFile);
    return mixed || shows(comma ? Mark.POINT : Mark.COMMA)
        ? Type.NUMBERS_WITH_STRAYS
        : Type.NUMBERS;
  }

  /** Whether the values of the plain numbers will not do, so that their text must be read again. */
  boolean needsVerbatim(String name, Set<Mark> inFile) {
    return cells.plainNumbers > 0
        && (type(name, inFile) != Type.NUMBERS
            || cells
                    .examples[
                    hasDecimalComma(name, inFile) ? Block.AMBIGUOUS_POINT : Block.AMBIGUOUS_COMMA]
                != null);
  }

  /** Makes the column. The scratch array has an entry for each row. */
  Column<?> column(String name, Set<Mark> inFile, double[] scratch) {
    return switch (type(name, inFile)) {
      case NUMBERS -> numbers(name, new Notation(hasDecimalComma(name, inFile), scaled), scratch);
      case DATES -> dates(name);
      case BOOLEANS -> filled(BooleanColumn.create(name), Boolean::valueOf);
      case TEXT -> text(name);
      case NUMBERS_WITH_STRAYS -> {
        StringColumn text = text(name);
        text.setPrintFormatter(new Notation(hasDecimalComma(name, inFile), scaled));
        yield text;
      }
    };
  }

  private Column<?> numbers(String name, Notation notation, double[] values) {
    if (!cells.verbatim) {
      System.arraycopy(cells.numbers, 0, values, 0, cells.size);
    }
    if (cells.verbatim || cells.texts.size() > 1) {
      double[] parsed = new double[cells.texts.size()];
      each(0, parsed.length, code -> parsed[code] = notation.parse(cells.texts.get(code)));
      for (int row = 0; row < cells.size; row++) {
        values[row] = cells.verbatim || cells.code(row) > 0 ? parsed[cells.code(row)] : values[row];
      }
    }
    DoubleColumn column = DoubleColumns.of(name, values); // Tablesaw copies them.
    return ColumnNames.key(name).equals(ColumnNames.DATE)
        ? Dates.fromNumbers(column, source.dayZero())
        : column;
  }

  private Column<?> dates(String name) {
    Cell ambiguous = dates.ambiguous();
    if (ambiguous != null) {
      throw source.error(
          ambiguous,
          name,
          "could have the day or the month first. Say which with ReadOptions.dayFirst(true) or"
              + " dayFirst(false)");
    }
    return filled(dates.newColumn(name), dates::parse);
  }

  private Column<?> filled(Column<?> column, Function<String, Object> parser) {
    Object[] parsed = new Object[cells.texts.size()];
    each(
        1,
        parsed.length,
        code -> {
          String text = cells.texts.get(code);
          if (!Cells.isMissingAmongValues(text)) {
            parsed[code] = parser.apply(text);
          }
        });
    each(0, cells.size, row -> column.appendObj(parsed[cells.code(row)])); // Null is missing.
    return column;
  }

  private StringColumn text(String name) {
    for (int code = 0; code < cells.texts.size() && ColumnNames.isName(name); code++) {
      source.requireCalculated(cells.texts.get(code), cells.lines.getInt(code));
    }
    boolean shorthand = !ColumnNames.isName(name) && Shorthand.fills(cells.texts);
    String[] texts = new String[cells.texts.size()];
    each(0, texts.length, code -> texts[code] = Cells.unescape(cells.texts.get(code), shorthand));
    StringColumn column = StringColumn.create(name);
    each(0, cells.size, row -> column.append(texts[cells.code(row)]));
    return column;
  }

  private boolean hasDecimalComma(String name, Set<Mark> inFile) {
    if (source.stated.decimalMark != null) {
      return source.stated.decimalMark == ',';
    }
    Cell point = examples.get(Mark.POINT);
    Cell comma = examples.get(Mark.COMMA);
    if (point != null && comma != null) {
      throw source.error(
          comma,
          name,
          "has a decimal comma, but %s on line %s has a decimal point."
                  .formatted(Wording.quote(point.text()), point.line())
              + " Correct one, or choose with ReadOptions.decimalMark");
    }
    Cell ambiguous = examples.get(Mark.AMBIGUOUS);
    if (point != null || comma != null || ambiguous == null) {
      return comma != null;
    }
    if (inFile.size() == 1) {
      return inFile.contains(Mark.COMMA);
    }
    if (inFile.isEmpty() && !ambiguousComma && source.impliesDecimalPoint()) {
      return false;
    }
    throw source.error(
        ambiguous,
        name,
        "could have a decimal mark or a thousands separator. Say which with"
            + " ReadOptions.decimalMark('.') or decimalMark(',')");
  }
}
