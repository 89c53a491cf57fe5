package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import io.github.projlcp.tables.reading.Cells;
import io.github.projlcp.tables.reading.Dates;
import io.github.projlcp.tables.reading.Notation;
import io.github.projlcp.tables.reading.Numbers;
import io.github.projlcp.tables.reading.Numbers.Mark;
import io.github.projlcp.tables.reading.Shorthand;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of a column become numbers. It is decided in the training rows, and then reads each
 * new cell by itself, whatever type its column has.
 *
 * @param unit such as "kg" or "%"; empty if there is none
 * @param decimalComma whether 1,234 is less than 2; null if the training rows did not show
 * @param scaled whether 3M is three million
 * @param dayFirst whether 01/02/2024 is in February; null if the training rows did not show
 */
record Quantity(
    Kind kind,
    String unit,
    @Nullable Boolean decimalComma,
    boolean scaled,
    @Nullable Boolean dayFirst) {
  enum Kind {
    NUMBERS,
    /** 1 for true and 0 for false. */
    BOOLEANS,
    /** Days since 1970. */
    DATES
  }

  /** Numbers of which nothing more is known. */
  static final Quantity PLAIN = new Quantity(Kind.NUMBERS, "", null, false, null);

  private static final double SECONDS_A_DAY = 86_400;

  /** Takes a column as its reader did. */
  static Quantity asRead(SampleColumn source) {
    Kind kind =
        switch (source.column.type().name()) {
          case "LOCAL_DATE", "LOCAL_DATE_TIME", "INSTANT" -> Kind.DATES;
          case "BOOLEAN" -> Kind.BOOLEANS;
          default -> Kind.NUMBERS;
        };
    Notation notation = Notation.of(source.table, source.column);
    Boolean comma = notation.decimalComma() ? Boolean.TRUE : source.spellings.decimalComma();
    return new Quantity(kind, "", comma, notation.scaled(), source.spellings.dayFirst());
  }

  Quantity in(String symbol, @Nullable Boolean comma) {
    return new Quantity(kind, symbol, comma, scaled, dayFirst);
  }

  /** Sets out to a column's numbers, with NaN for a cell that holds none. */
  void read(SampleColumn source, double[] out) {
    if (kind != Kind.DATES && source.spellings.isPlain() && !Boolean.TRUE.equals(decimalComma)) {
      source.copyTo(out);
      return;
    }
    SampleColumn.Cells cells = source.asWritten();
    double[] values = new double[cells.distinct().size()];
    Arrays.setAll(
        values, c -> value(cells.distinct().get(c), source, cells.groups().firsts.get(c)));
    Arrays.setAll(out, i -> values[cells.groups().groupOf[i]]);
  }

  private double value(Cell cell, SampleColumn source, int i) {
    if (cell.gap()) {
      return Double.NaN;
    }
    String text = cell.text();
    if (text != null && Cells.isNeverCalculated(text)) {
      throw source.error(i, Cells.neverCalculated(text, "number"));
    }
    if (kind == Kind.DATES) {
      double days = days(cell.value());
      return Double.isNaN(days) && text != null ? days(Dates.value(text, dayFirst)) : days;
    }
    if (cell.value() instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    if (text == null) {
      return cell.value() instanceof Number number ? number.doubleValue() : Double.NaN;
    }
    Boolean truth = Readings.truth(text);
    if (truth != null && (kind == Kind.BOOLEANS || Cells.isBoolean(text))) {
      return truth ? 1 : 0;
    }
    double parsed = parse(text, source, i);
    // A workbook's number may have more digits than its text shows.
    return cell.value() instanceof Number number && !Double.isNaN(parsed)
        ? number.doubleValue()
        : parsed;
  }

  private double parse(String text, SampleColumn source, int i) {
    Unit parts = Unit.of(text);
    // Where the training rows had no such letters, only a cell like 1.5M shows that it is scaled.
    boolean multiple =
        !(parts.isWord() && isOwn(parts))
            && (scaled ? Shorthand.isScaled(text) : Shorthand.showsScales(List.of(text)));
    if (isForeign(parts) && !(multiple && parts.isWord())) {
      return Double.NaN;
    }
    String number = multiple ? text : parts.number();
    Boolean comma = hasDecimalComma(multiple ? Shorthand.mantissa(text) : number, source, i);
    return comma == null ? Double.NaN : new Notation(comma, multiple).parse(number);
  }

  private boolean isOwn(Unit parts) {
    return Unit.key(parts.symbol()).equals(Unit.key(unit));
  }

  /** A bare number is taken to be in the column's unit, and a bare column to allow $ or %. */
  private boolean isForeign(Unit parts) {
    return !parts.symbol().isEmpty() && !isOwn(parts) && (parts.isWord() || !unit.isEmpty());
  }

  /** Returns null for a number such as 1,234 whose mark nothing settles. */
  private @Nullable Boolean hasDecimalComma(String number, SampleColumn source, int i) {
    Boolean settled = source.spellings.decimalComma();
    Mark mark = Numbers.mark(number);
    if (settled != null || mark != Mark.AMBIGUOUS) {
      return settled != null ? settled : Boolean.valueOf(mark == Mark.COMMA);
    }
    if (!source.isNumeric()) {
      return (decimalComma != null || number.contains(",")) ? decimalComma : Boolean.FALSE;
    }
    boolean read = Notation.of(source.table, source.column).decimalComma();
    if (decimalComma != null && decimalComma != read) {
      throw source.error(
          i,
          "%s was read with a decimal %s, but the training rows had a decimal %s. Say which this file has with ReadOptions.decimalMark"
              .formatted(quote(number), read ? "comma" : "point", read ? "point" : "comma"));
    }
    return read;
  }

  private static double days(@Nullable Object value) {
    if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    }
    Object instant = value instanceof LocalDateTime time ? time.toInstant(ZoneOffset.UTC) : value;
    return instant instanceof Instant time ? time.getEpochSecond() / SECONDS_A_DAY : Double.NaN;
  }

  /** Why a cell gave NaN. */
  String whyNone(Cell cell) {
    if (cell.gap()) {
      return "the value is missing";
    }
    if (kind == Kind.DATES) {
      return quote(cell.name()) + " is not a date that can be read in just one way";
    }
    Unit parts = Unit.of(cell.name());
    String fault = quote(cell.name()) + " is not a number";
    if (isForeign(parts)) {
      return fault + (unit.isEmpty() ? ": the training rows had no unit" : " of " + unit);
    }
    return Numbers.mark(parts.number()) == Mark.AMBIGUOUS
        ? fault + " until ReadOptions.decimalMark says which mark it has"
        : fault;
  }

  void save(FitWriter out) {
    out.line("holds", kind.name().toLowerCase(Locale.ROOT));
    out.optional("unit", unit.isEmpty() ? null : unit);
    out.optional("decimal-comma", decimalComma);
    out.optional("scaled", scaled ? true : null);
    out.optional("day-first", dayFirst);
  }

  static Quantity load(FitReader in) {
    String kind = in.line("holds").oneOf("numbers", "booleans", "dates");
    return new Quantity(
        Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
        Objects.requireNonNullElse(in.optional("unit", Line::text), ""),
        in.optional("decimal-comma", Line::flag),
        Boolean.TRUE.equals(in.optional("scaled", Line::flag)),
        in.optional("day-first", Line::flag));
  }
}
