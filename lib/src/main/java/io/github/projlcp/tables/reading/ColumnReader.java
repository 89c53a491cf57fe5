package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.Numbers.Mark;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** Surveys every cell of a column, and only then chooses its type and its decimal mark. */
final class ColumnReader {
  /** A column, and what adds the next cell to it. */
  record Filling(Column<?> column, Consumer<String> next) {
    Column<?> finish() {
      return column instanceof DoubleColumn numbers
              && ColumnNames.key(column.name()).equals(ColumnNames.DATE)
          ? Dates.fromNumbers(numbers)
          : column;
    }
  }

  /** A double holds every whole number that has fewer digits. */
  private static final int EXACT_DIGITS = 16;

  private final Source source;
  private final Map<Mark, Cell> examples = new EnumMap<>(Mark.class);
  private final Dates dates;
  private int rows;
  private int numbers;
  private int booleans;
  private final Words others = new Words();
  private boolean blank = true;
  private boolean whole = true;
  private boolean codes;
  private boolean countsFromZero = true;
  private boolean countsFromOne = true;
  private boolean ambiguousComma;

  ColumnReader(Source source) {
    this.source = source;
    this.dates = new Dates(source.settings.dayFirst());
  }

  void survey(String cell, int line) {
    countsFromZero = countsFromZero && cell.equals(Integer.toString(rows));
    countsFromOne = countsFromOne && cell.equals(Integer.toString(rows + 1));
    rows++;
    blank &= cell.isEmpty();
    Mark mark = cell.isEmpty() ? Mark.NONE : Numbers.mark(cell);
    if (mark != Mark.NONE) {
      numbers++;
      whole &= mark == Mark.EITHER;
      codes = codes || (mark == Mark.EITHER && isCode(cell));
      ambiguousComma |= mark == Mark.AMBIGUOUS && cell.contains(",");
      if (!examples.containsKey(mark)) {
        examples.put(mark, new Cell(cell, line));
      }
    } else if (Cells.isBoolean(cell)) {
      booleans++;
    } else if (!Cells.isMissing(cell)) {
      others.add(cell);
      dates.survey(cell, line);
    }
  }

  /** Whether a double would lose something of these digits: 007, or a long account number. */
  private static boolean isCode(String cell) {
    boolean padded = cell.length() > 1 && cell.charAt(0) == '0';
    return (padded || (cell.length() >= EXACT_DIGITS && cell.length() <= 2 * EXACT_DIGITS))
        && cell.chars().allMatch(c -> c >= '0' && c <= '9')
        && (padded
            || new BigDecimal(cell).compareTo(new BigDecimal(Double.parseDouble(cell))) != 0);
  }

  boolean isBlank() {
    return blank;
  }

  /** Whether the column only numbers the rows. */
  boolean isCounter() {
    return countsFromZero || countsFromOne;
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

  /** Starts the column; {@code inFile} holds the decimal marks that the file's columns show. */
  Filling start(String name, Set<Mark> inFile) {
    boolean names = ColumnNames.key(name).equals(ColumnNames.NAME);
    if (!names && holdsDates()) {
      Cell ambiguous = dates.ambiguous();
      if (ambiguous != null) {
        throw source.error(
            ambiguous,
            name,
            "could have the day or the month first. Say which with ReadOptions.dayFirst(true) or"
                + " dayFirst(false)");
      }
      return filling(dates.newColumn(name), dates::parse);
    }
    if (!names && booleans > 0 && numbers == 0 && others.isEmpty()) {
      return filling(BooleanColumn.create(name), Boolean::valueOf);
    }
    StringColumn text = StringColumn.create(name);
    boolean mixed = booleans > 0 || !others.isEmpty();
    if (names || (mixed && !isMostlyNumbers()) || (codes && whole)) {
      return new Filling(text, cell -> text.append(Cells.unescape(cell)));
    }
    boolean comma = hasDecimalComma(name, inFile);
    if (mixed || shows(comma ? Mark.POINT : Mark.COMMA)) {
      // The stray cells stay, to be reported when the column is used. The rest lose their locale.
      return new Filling(text, cell -> text.append(respelled(cell, comma)));
    }
    DoubleColumn column = DoubleColumns.of(name, new double[rows]);
    int[] row = {0};
    return new Filling(
        column,
        cell -> column.set(row[0]++, cell.isEmpty() ? Double.NaN : Numbers.parse(cell, comma)));
  }

  private static Filling filling(Column<?> column, Function<String, Object> parser) {
    return new Filling(
        column,
        cell -> {
          if (Cells.isMissing(cell)) {
            column.appendMissing();
          } else {
            column.appendObj(parser.apply(cell));
          }
        });
  }

  private static String respelled(String cell, boolean comma) {
    double value = Numbers.parse(cell, comma);
    boolean plain = Numbers.plainMark(cell) != Mark.NONE && value == Numbers.parse(cell, false);
    return Double.isNaN(value) || plain ? Cells.unescape(cell) : Numbers.formatUnambiguously(value);
  }

  private boolean hasDecimalComma(String name, Set<Mark> inFile) {
    if (source.settings.decimalMark() != null) {
      return source.settings.decimalMark() == ',';
    }
    Cell point = examples.get(Mark.POINT);
    Cell comma = examples.get(Mark.COMMA);
    if (point != null && comma != null) {
      throw source.error(
          comma,
          name,
          "has a decimal comma, but "
              + Wording.quote(point.text())
              + " on line "
              + point.line()
              + " has a decimal point. Correct one, or choose with ReadOptions.decimalMark");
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
