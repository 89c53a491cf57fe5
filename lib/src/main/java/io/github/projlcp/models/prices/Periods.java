package io.github.projlcp.models.prices;

import io.github.projlcp.tables.reading.DateParts;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns a date, or the name of a period such as 2024-01 or Q1 2024, into a number to sort by. */
final class Periods {
  private static final String YEAR = "(?<year>(?:1[6-9]|2[01])\\d\\d)";
  private static final String NUMBER = "(?:0?[1-9]|1[0-2])";
  private static final String PART = "(?<part>[a-z]{3,9}|[hqmw]\\d\\d?|[1-4]q|" + NUMBER + ")";
  private static final String DAY = "(?<day>0?[1-9]|[12]\\d|3[01])";
  private static final String TIME = "(?<time>\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?)";

  /**
   * Year first; 20240131; a week as 202452; year last; a spreadsheet's Jan-24; and parts that
   * another column completes.
   */
  private static final List<Pattern> FORMS =
      Stream.of(
              YEAR
                  + "(?:(?:[-/. ]|(?=\\D))"
                  + PART
                  + "(?:[-/.]"
                  + DAY
                  + ")?)?(?:[t ]"
                  + TIME
                  + ")?",
              YEAR + "-?(?<part>0[1-9]|1[0-2])-?(?<day>0[1-9]|[12]\\d|3[01])?",
              YEAR + "-?(?<part>[0-5]\\d)",
              PART + "(?:[-/. ]|(?<=\\D))" + YEAR,
              "(?<part>[a-z]{3})-(?<year>\\d\\d)",
              PART,
              TIME)
          .map(Pattern::compile)
          .toList();

  static final int SECONDS_A_DAY = 86_400;

  /** What a year adds to the key of a text. */
  static final int TEXT_YEAR = 100 * 100;

  private Periods() {}

  /**
   * NaN for a cell that is no time. Only the keys of cells of one form can be compared. That of a
   * date counts the days since 1970, and a time of day is a fraction.
   */
  static double key(Object cell) {
    if (cell instanceof LocalDate date) {
      return (double) date.toEpochDay();
    }
    if (cell instanceof LocalDateTime time) {
      return key(time.toInstant(ZoneOffset.UTC));
    }
    if (cell instanceof Instant instant) {
      return instant.toEpochMilli() / (1e3 * SECONDS_A_DAY);
    }
    if (cell instanceof LocalTime time) {
      return time.toNanoOfDay() / (1e9 * SECONDS_A_DAY);
    }
    String text = cell.toString().strip();
    for (Pattern form : FORMS) {
      DateParts parts = DateParts.parse(form, text).orElse(null);
      if (parts != null) {
        double days = (parts.year() * 100 + parts.part()) * 100 + parts.day();
        return days + parts.seconds() / SECONDS_A_DAY;
      }
    }
    return Double.NaN;
  }

  /** The year of a date's key, with the share of it that has passed. */
  static double year(double key) {
    LocalDate date = LocalDate.ofEpochDay((long) Math.floor(key));
    return date.getYear() + (date.getDayOfYear() - 1.0) / date.lengthOfYear();
  }

  /** Whether the key of a text had a year in it. */
  static boolean hasYear(double key) {
    return key >= TEXT_YEAR;
  }
}
