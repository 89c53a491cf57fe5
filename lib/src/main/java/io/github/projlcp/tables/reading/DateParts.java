package io.github.projlcp.tables.reading;

import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A date or a period, cut into its parts: the one parser of both. It checks no part against the
 * calendar, and gives 0 for one that is absent.
 *
 * @param part the number of the month, or of a period such as Q2; NaN for a word that is no month
 * @param seconds the time of day
 * @param offset what follows the time, such as "+01:00"
 */
public record DateParts(int year, double part, int day, double seconds, String offset) {
  /** A year written with two digits lies in the hundred years from this one. */
  private static final int CENTURY_START = 1950;

  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** The form is in lower case, and has some of the groups year, part, day, time and offset. */
  public static Optional<DateParts> parse(Pattern form, String text) {
    Matcher match = form.matcher(text.toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new DateParts(
            year(group(match, "year")),
            part(group(match, "part")),
            number(group(match, "day")),
            seconds(group(match, "time")),
            group(match, "offset")));
  }

  private static String group(Matcher match, String name) {
    String text = match.pattern().pattern().contains(name) ? match.group(name) : null;
    return text == null ? "" : text;
  }

  private static int year(String text) {
    int year = number(text);
    return text.length() == 2 ? CENTURY_START + Math.floorMod(year - CENTURY_START, 100) : year;
  }

  private static double part(String text) {
    if (text.isEmpty() || DIGITS.matcher(text).find()) {
      return number(text);
    }
    for (Month month : Month.values()) {
      if (month.name().regionMatches(true, 0, text, 0, text.length())) {
        return month.getValue();
      }
    }
    return Double.NaN;
  }

  private static double seconds(String time) {
    if (time.isEmpty()) {
      return 0;
    }
    double seconds = 0;
    String clock = time.contains(":") ? time : time.replaceAll("\\d\\d(?=\\d)", "$0:");
    String[] parts = clock.split(":", -1);
    for (int i = 0; i < parts.length; i++) {
      seconds += Double.parseDouble(parts[i]) * Math.pow(60, 2 - i);
    }
    return seconds;
  }

  private static int number(String text) {
    Matcher digits = DIGITS.matcher(text);
    return digits.find() ? Integer.parseInt(digits.group()) : 0;
  }
}
