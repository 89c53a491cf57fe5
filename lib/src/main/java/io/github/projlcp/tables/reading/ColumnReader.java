package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.Numbers.Mark;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** Chooses a column's type and notation from its own cells, and makes the column. */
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

  /** What fewer than one in so many cells have is rare. */
  private static final int RARE = 10;

  final ColumnCells cells;
  private final RowSource source;
  private final Map<Mark, Cell> examples = new EnumMap<>(Mark.class);
  private final Map<Mark, Integer> withMark = new EnumMap<>(Mark.class);
  private final MissingMarks marks;
  private final Dates dates;
  private final Words others = new Words();
  private final boolean scaled;
  private int numbers;
  private int words;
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
    marks = source.stated.marks();
    for (int kind = 0; kind < cells.examples.length; kind++) {
      Cell example = cells.examples[kind];
      if (example != null) {
        survey(example, cells.ofKind[kind]);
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
    if (marks.include(text)) {
      colons |= !marks.areStated() && Shorthand.isMissing(text);
    } else if (mark != Mark.NONE) {
      withMark.merge(mark, times, Integer::sum);
      numbers += times;
      whole &= mark == Mark.EITHER;
      codes = codes || (mark == Mark.EITHER && isCode(text));
      ambiguousComma |= mark == Mark.AMBIGUOUS && text.contains(",");
      examples.merge(mark, cell, (a, b) -> a.line() <= b.line() ? a : b);
    } else if (Cells.isBoolean(text)) {
      booleans += times;
    } else {
      words += times;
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

  /** Whether the numbers are written with a mark: it is not rare among them, and words are. */
  boolean isWrittenWith(Mark mark) {
    return showing(mark) >= Math.max(1, numbers / RARE) && words <= Math.max(1, numbers / RARE);
  }

  /** How many cells of this column of numbers can only be read with the given mark. */
  int showing(Mark mark) {
    return isMostlyNumbers() ? withMark.getOrDefault(mark, 0) : 0;
  }

  private Type type(String name, DecimalMark inFile) {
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
    return mixed || showing(comma ? Mark.POINT : Mark.COMMA) > 0
        ? Type.NUMBERS_WITH_STRAYS
        : Type.NUMBERS;
  }

  /** Whether the values of the plain numbers will not do, so that their text must be read again. */
  boolean needsVerbatim(String name, DecimalMark inFile) {
    if (!cells.hasPlainNumbers()) {
      return false;
    }
    if (marks.areAmong(cells.numbers, cells.size) || type(name, inFile) != Type.NUMBERS) {
      return true;
    }
    int grouped = hasDecimalComma(name, inFile) ? Block.AMBIGUOUS_POINT : Block.AMBIGUOUS_COMMA;
    return cells.ofKind[grouped] > 0;
  }

  /** Makes the column, and gives it with its spellings. The scratch has an entry for each row. */
  Spellings read(String name, boolean unnamed, DecimalMark inFile, double[] scratch) {
    Type type = type(name, inFile);
    boolean numeric = type == Type.NUMBERS || type == Type.NUMBERS_WITH_STRAYS;
    Boolean own = ownDecimalComma();
    boolean comma = numeric ? hasDecimalComma(name, inFile) : Boolean.TRUE.equals(own);
    Notation notation = new Notation(comma, scaled, marks);
    Column<?> column =
        switch (type) {
          case NUMBERS -> numbers(name, notation, scratch);
          case DATES -> dates(name);
          case BOOLEANS -> filled(BooleanColumn.create(name), Boolean::valueOf);
          case TEXT, NUMBERS_WITH_STRAYS -> text(name);
        };
    if (numeric && column instanceof StringColumn text) {
      text.setPrintFormatter(notation);
    }
    boolean plain =
        !comma
            && cells.texts.stream().allMatch(cell -> Numbers.isPlain(cell) || marks.include(cell));
    boolean index = unnamed && numbers > 0 && others.isEmpty() && (whole || isWhole(column));
    Boolean dayFirst = type == Type.DATES ? dates.dayFirst() : source.stated.dayFirst;
    var reading = new Spellings.Reading(notation, own, dayFirst, marks, plain, index);
    char[] shapes = column instanceof DoubleColumn ? cells.shapes : new char[0];
    return new Spellings(column, reading, new Texts(cells, column, source), cells.codes, shapes);
  }

  /** Also if they are written as 1.0. */
  private static boolean isWhole(Column<?> column) {
    return column instanceof DoubleColumn values
        && Arrays.stream(values.asDoubleArray()).allMatch(value -> value == Math.rint(value));
  }

  private Column<?> numbers(String name, Notation notation, double[] values) {
    if (!cells.verbatim) {
      System.arraycopy(cells.numbers, 0, values, 0, cells.size);
    }
    if (cells.verbatim || cells.texts.size() > 1) {
      double[] parsed = new double[cells.texts.size()];
      each(
          0,
          parsed.length,
          code -> {
            String text = cells.texts.get(code);
            parsed[code] = marks.include(text) ? Double.NaN : notation.parse(text);
          });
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
          if (!marks.include(text)) {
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
    each(
        0,
        texts.length,
        code -> {
          String cell = cells.texts.get(code);
          boolean quoted = Cells.isInApostrophes(cell) && !ColumnNames.isName(name);
          String text = quoted ? cell : Cells.unescape(cell, shorthand);
          texts[code] = marks.areStated() && marks.include(cell) ? "" : text;
        });
    StringColumn column = StringColumn.create(name);
    each(0, cells.size, row -> column.append(texts[cells.code(row)]));
    return column;
  }

  /** The mark that the user's option or the column's cells settle, if they show just one. */
  private @Nullable Boolean ownDecimalComma() {
    if (source.stated.decimalMark != null) {
      return source.stated.decimalMark == ',';
    }
    boolean comma = examples.containsKey(Mark.COMMA);
    return comma == examples.containsKey(Mark.POINT) ? null : comma;
  }

  private boolean hasDecimalComma(String name, DecimalMark inFile) {
    Boolean own = ownDecimalComma();
    if (own != null) {
      return own;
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
    if (ambiguous == null || (inFile.assumesPoint() && !ambiguousComma)) {
      return false;
    }
    if (inFile.mark() != Mark.NONE) {
      return inFile.mark() == Mark.COMMA;
    }
    throw source.error(
        ambiguous,
        name,
        "could have a decimal mark or a thousands separator. Say which with"
            + " ReadOptions.decimalMark('.') or decimalMark(',')");
  }
}
