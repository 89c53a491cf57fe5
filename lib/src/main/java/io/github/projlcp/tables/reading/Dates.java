package io.github.projlcp.tables.reading;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.columns.Column;

/** Finds the one date format that fits every cell of a column. */
final class Dates {
  /** A year written with two digits lies in the hundred years from this one. */
  private static final int CENTURY_START = 1950;

  /** Only the counts of days that fall in about 1927 to 2119 are taken for dates. */
  private static final int FIRST_SERIAL = 10_000;

  private static final int LAST_SERIAL = 80_000;

  private static final Pattern SHAPE =
      Pattern.compile(
          "(\\d{1,4}([-/.])\\d\\d?\\2\\d{1,4}|\\d\\d?[- ]\\p{Alpha}{3,9}[- ]\\d{2,4}"
              + "|\\p{Alpha}{3,9} \\d\\d?, \\d{4})([T ]\\d\\d?:\\d\\d.*)?");
  private static final List<DateTimeFormatter> CLEAR =
      formats(
          "uuuu-M-d",
          "uuuu/M/d",
          "uuuu.M.d",
          "d.M.uuuu",
          "d-MMM-uuuu",
          "d-MMM-",
          "d [MMMM][MMM] uuuu",
          "[MMMM][MMM] d[,] uuuu",
          "MMM-d-uuuu");
  private static final List<DateTimeFormatter> DAY_FIRST = formats("d/M/uuuu", "d/M/", "d-M-uuuu");
  private static final List<DateTimeFormatter> MONTH_FIRST =
      formats("M/d/uuuu", "M/d/", "M-d-uuuu");

  private final List<DateTimeFormatter> fitting = new ArrayList<>(CLEAR);
  private @Nullable Cell disputed;
  private boolean timed;
  private boolean zoned;
  private boolean local;

  Dates(@Nullable Boolean dayFirst) {
    if (dayFirst == null || dayFirst) {
      fitting.addAll(DAY_FIRST);
    }
    if (dayFirst == null || !dayFirst) {
      fitting.addAll(MONTH_FIRST);
    }
  }

  private static List<DateTimeFormatter> formats(String... patterns) {
    return Stream.of(patterns).map(Dates::format).toList();
  }

  /** A pattern that has no year is followed by one of two digits. A time may follow any. */
  private static DateTimeFormatter format(String pattern) {
    var builder = new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern);
    if (!pattern.contains("u")) {
      builder.appendValueReduced(ChronoField.YEAR, 2, 2, CENTURY_START);
    }
    return builder
        .appendPattern("[['T'][ ]H:mm[:ss")
        .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
        .appendPattern("][XXX][XX]]")
        .toFormatter(Locale.ENGLISH)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  /** Turns a column of spreadsheet day numbers, or of numbers like 20240102, into dates. */
  static Column<?> fromNumbers(DoubleColumn numbers, LocalDate dayZero) {
    DateColumn dates = DateColumn.create(numbers.name());
    for (double value : numbers.asDoubleArray()) {
      if (Double.isNaN(value)) {
        dates.appendMissing();
      } else if (value == Math.rint(value) && value >= FIRST_SERIAL && value <= LAST_SERIAL) {
        dates.append(dayZero.plusDays((long) value));
      } else {
        try {
          String digits = new BigDecimal(value).toPlainString();
          dates.append(LocalDate.parse(digits, DateTimeFormatter.BASIC_ISO_DATE));
        } catch (DateTimeParseException | NumberFormatException e) {
          return numbers;
        }
      }
    }
    return dates;
  }

  static boolean hasDateShape(String cell) {
    return SHAPE.matcher(cell).matches();
  }

  /** Keeps the formats that fit this cell too. */
  void survey(String cell, int line) {
    if (!fitting.isEmpty() && !hasDateShape(cell) && !Shorthand.isDate(cell)) {
      fitting.clear();
    }
    LocalDate other = null;
    for (var formats = fitting.iterator(); formats.hasNext(); ) {
      try {
        TemporalAccessor parsed = formats.next().parse(cell);
        LocalDate date = LocalDate.from(parsed);
        if (disputed == null && other != null && !other.equals(date)) {
          disputed = new Cell(cell, line);
        }
        other = date;
        timed |= !time(parsed).equals(LocalTime.MIDNIGHT);
        zoned |= parsed.isSupported(ChronoField.OFFSET_SECONDS);
        local |= !parsed.isSupported(ChronoField.OFFSET_SECONDS);
      } catch (DateTimeParseException e) {
        formats.remove();
      }
    }
  }

  boolean fit() {
    return !fitting.isEmpty() && zoned != local;
  }

  /** Returns a cell that two formats read differently, if no other cell has ruled one out. */
  @Nullable Cell ambiguous() {
    return fitting.size() > 1 ? disputed : null;
  }

  Column<?> newColumn(String name) {
    if (zoned) {
      return InstantColumn.create(name);
    }
    return timed ? DateTimeColumn.create(name) : DateColumn.create(name);
  }

  /** Returns the cell's value, of the type that {@link #newColumn} holds. */
  Object parse(String cell) {
    TemporalAccessor parsed = fitting.get(0).parse(cell);
    if (zoned) {
      return Instant.from(parsed);
    }
    return timed ? LocalDate.from(parsed).atTime(time(parsed)) : LocalDate.from(parsed);
  }

  private static LocalTime time(TemporalAccessor parsed) {
    LocalTime time = parsed.query(TemporalQueries.localTime());
    return time == null ? LocalTime.MIDNIGHT : time;
  }
}
