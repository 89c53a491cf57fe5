package io.github.projlcp.tables.reading;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.Temporal;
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
public final class Dates {
  /** Only the counts of days that fall in about 1927 to 2119 are taken for dates. */
  private static final int FIRST_SERIAL = 10_000;

  private static final int LAST_SERIAL = 80_000;

  private static final Pattern SHAPE =
      Pattern.compile(
          "(\\d{1,4}([-/.])\\d\\d?\\2\\d{1,4}|\\d\\d?[- ]\\p{Alpha}{3,9}[- ]\\d{2,4}"
              + "|\\p{Alpha}{3,9} \\d\\d?, \\d{4})([T ]\\d\\d?:\\d\\d.*)?");
  private static final String YEAR = "(?<year>\\d{4})";
  private static final String SHORT_YEAR = "(?<year>\\d\\d)";
  private static final String MONTH = "(?<part>\\d+)";
  private static final String SHORT_NAME = "(?<part>[a-z]{3})";
  private static final String DAY = "(?<day>\\d+)";

  /** A month's full name, or its first three letters. */
  private static final String NAME =
      Stream.of(Month.values())
          .map(month -> month.name().toLowerCase(Locale.ROOT))
          .collect(joining("|", "(?=" + SHORT_NAME + ")(?:[a-z]{3}|sept|", ")"));

  private static final String TIME =
      "(?:[t ](?<time>(?:[01]?\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d(?:\\.\\d{0,9})?)?)(?<offset>.*))?";

  /** ISO 8601's basic format, such as 20210812T093000. */
  private static final Pattern COMPACT =
      Pattern.compile(
          YEAR
              + "(?<part>\\d\\d)(?<day>\\d\\d)t(?<time>(?:[01]\\d|2[0-3])(?:[0-5]\\d){1,2})(?<offset>.*)");

  private static final DateTimeFormatter OFFSET = DateTimeFormatter.ofPattern("[XXX][XX]");

  private static final List<Pattern> CLEAR =
      formats(
          YEAR + "-" + MONTH + "-" + DAY,
          YEAR + "/" + MONTH + "/" + DAY,
          YEAR + "\\." + MONTH + "\\." + DAY,
          DAY + "\\." + MONTH + "\\." + YEAR,
          DAY + "-" + SHORT_NAME + "-" + YEAR,
          DAY + "-" + SHORT_NAME + "-" + SHORT_YEAR,
          DAY + " " + NAME + " " + YEAR,
          NAME + " " + DAY + ",? " + YEAR,
          SHORT_NAME + "-" + DAY + "-" + YEAR);
  private static final List<Pattern> DAY_FIRST = yearLast(DAY, MONTH);
  private static final List<Pattern> MONTH_FIRST = yearLast(MONTH, DAY);

  private final List<Pattern> fitting = new ArrayList<>(CLEAR);
  private final @Nullable Boolean statedOrder;
  private @Nullable Cell disputed;
  private boolean timed;
  private boolean zoned;
  private boolean local;

  Dates(@Nullable Boolean dayFirst) {
    statedOrder = dayFirst;
    fitting.add(COMPACT);
    if (dayFirst == null || dayFirst) {
      fitting.addAll(DAY_FIRST);
    }
    if (dayFirst == null || !dayFirst) {
      fitting.addAll(MONTH_FIRST);
    }
  }

  private static List<Pattern> yearLast(String first, String second) {
    String slashed = first + "/" + second + "/";
    return formats(slashed + YEAR, slashed + SHORT_YEAR, first + "-" + second + "-" + YEAR);
  }

  private static List<Pattern> formats(String... dates) {
    return Stream.of(dates).map(date -> Pattern.compile(date + TIME)).toList();
  }

  /**
   * Returns the LocalDate, LocalDateTime or Instant that one cell holds. It is null if the cell is
   * no date, or could be two and the order is not given. A midnight without a zone is a LocalDate.
   */
  public static @Nullable Object value(String cell, @Nullable Boolean dayFirst) {
    Dates dates = new Dates(dayFirst);
    dates.survey(cell, 0);
    return dates.fit() && dates.ambiguous() == null ? dates.parse(cell) : null;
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
        Temporal parsed = read(formats.next(), cell);
        LocalDate date = LocalDate.from(parsed);
        if (disputed == null && other != null && !other.equals(date)) {
          disputed = new Cell(cell, line);
        }
        other = date;
        timed |= !LocalTime.from(parsed).equals(LocalTime.MIDNIGHT);
        zoned |= parsed instanceof OffsetDateTime;
        local |= parsed instanceof LocalDateTime;
      } catch (DateTimeException e) {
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

  /** The order that was stated or that the cells show; null if they have the year first, say. */
  @Nullable Boolean dayFirst() {
    boolean day = fitting.stream().anyMatch(DAY_FIRST::contains);
    return day == fitting.stream().anyMatch(MONTH_FIRST::contains)
        ? statedOrder
        : Boolean.valueOf(day);
  }

  Column<?> newColumn(String name) {
    if (zoned) {
      return InstantColumn.create(name);
    }
    return timed ? DateTimeColumn.create(name) : DateColumn.create(name);
  }

  /** Returns the cell's value, of the type that {@link #newColumn} holds. */
  Object parse(String cell) {
    Temporal parsed = read(fitting.get(0), cell);
    return zoned ? Instant.from(parsed) : timed ? parsed : LocalDate.from(parsed);
  }

  /**
   * Throws a {@link DateTimeException} if the cell has another format, or the day does not exist.
   */
  private static Temporal read(Pattern format, String cell) {
    DateParts parts = DateParts.parse(format, cell).orElseThrow(() -> new DateTimeException(cell));
    LocalDate date = LocalDate.of(parts.year(), (int) parts.part(), parts.day());
    LocalDateTime time = date.atTime(LocalTime.ofNanoOfDay(Math.round(1e9 * parts.seconds())));
    String offset = parts.offset().toUpperCase(Locale.ROOT);
    return offset.isEmpty() ? time : time.atOffset(OFFSET.parse(offset, ZoneOffset::from));
  }
}
