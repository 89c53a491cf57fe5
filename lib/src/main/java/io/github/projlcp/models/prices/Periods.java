package io.github.projlcp.models.prices;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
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

  /** As in the reader of files, a year of two digits lies in the hundred years from this one. */
  private static final int CENTURY_START = 1950;

  private static final int SECONDS_A_DAY = 86_400;

  private Periods() {}

  /** NaN for a cell that is no time. Only the keys of cells of one form can be compared. */
  static double key(Object cell) {
    if (cell instanceof LocalDate date) {
      return (double) date.toEpochDay();
    }
    if (cell instanceof LocalDateTime time) {
      return key(time.toInstant(ZoneOffset.UTC));
    }
    if (cell instanceof Instant instant) {
      return (double) instant.toEpochMilli();
    }
    if (cell instanceof LocalTime time) {
      return (double) time.toNanoOfDay();
    }
    String text = cell.toString().strip().toLowerCase(Locale.ROOT);
    for (Pattern form : FORMS) {
      Matcher match = form.matcher(text);
      if (match.matches()) {
        double year = year(group(match, "year"));
        double day = number(group(match, "day"));
        double days = (year * 100 + part(group(match, "part"))) * 100 + day;
        return days + seconds(group(match, "time")) / SECONDS_A_DAY;
      }
    }
    return Double.NaN;
  }

  /** Whether the key of a text had a year in it. */
  static boolean hasYear(double key) {
    return key >= 100 * 100;
  }

  private static String group(Matcher match, String name) {
    String text = match.pattern().pattern().contains("<" + name + ">") ? match.group(name) : null;
    return text == null ? "" : text;
  }

  private static double year(String text) {
    int year = number(text);
    return text.length() == 2 ? CENTURY_START + Math.floorMod(year - CENTURY_START, 100) : year;
  }

  private static double part(String text) {
    if (!text.matches("[a-z]+")) {
      return number(text.replaceAll("\\D", ""));
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().toLowerCase(Locale.ROOT).startsWith(text))
        .mapToDouble(Month::getValue)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static double seconds(String time) {
    double seconds = 0;
    String[] parts = time.isEmpty() ? new String[0] : time.split(":", -1);
    for (int i = 0; i < parts.length; i++) {
      seconds += Double.parseDouble(parts[i]) * Math.pow(60, 2 - i);
    }
    return seconds;
  }

  private static int number(String digits) {
    return digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }
}
