package io.github.projlcp.tables.reading;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a workbook's number format makes of a number. */
enum SheetFormat {
  NUMBER,
  PERCENT,
  DATE;

  /** Quoted words, escaped characters, spacers, colours, locales, and fractions of a second. */
  private static final Pattern DECORATION =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?!(?:h+|m+|s+)])[^]]*]|(?<=s)[.,]0+");

  /** Places for digits, and the bracket of a duration such as [h]:mm, which stays in days. */
  private static final Pattern OF_NUMBER = Pattern.compile("(?i)[0#?\\[]|general|standard");

  /** The Japanese formats write a weekday as aaa. */
  private static final Pattern OF_DATE = Pattern.compile("(?i)[dmyhs]|aaa");

  /** POI's own test stumbles over quoted words, in both directions. */
  static SheetFormat of(int id, @Nullable String format) {
    if (format == null || format.startsWith("reserved-")) {
      // East Asian dates have fixed numbers, and a workbook does not spell them out.
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : NUMBER;
    }
    String positive = DECORATION.matcher(format).replaceAll("").split(";", -1)[0];
    if (OF_NUMBER.matcher(positive).find()) {
      return positive.contains("%") ? PERCENT : NUMBER;
    }
    return OF_DATE.matcher(positive).find() ? DATE : NUMBER;
  }
}
