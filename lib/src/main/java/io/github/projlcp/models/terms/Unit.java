package io.github.projlcp.models.terms;

import io.github.projlcp.tables.reading.Numbers;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell taken apart into a number and its unit: 28 and kg. The sign of a currency or a percentage
 * is a unit too, but stays in the number, since the reader knows those.
 *
 * @param symbol empty if there is none, or if the cell is no number
 */
record Unit(String number, String symbol) {
  private static final Pattern SIGN = Pattern.compile("[%$€£¥]");

  /**
   * Words after a number. With no space between, one capital is taken for part of a code, as in
   * seat 12B, and so is the ending of 2nd.
   */
  private static final Pattern MEASURED =
      Pattern.compile(
          "(.{0,40}?\\d)(?:\\h+|(?!\\p{Lu}$|(?i:st|nd|rd|th)$))"
              + "([\\p{L}°][\\p{L}°/.²³\\h]{0,19}(?:\\^?[23])?)");

  static Unit of(String cell) {
    Matcher sign = SIGN.matcher(cell);
    if (sign.find()) {
      return new Unit(cell, sign.group());
    }
    Matcher parts = MEASURED.matcher(cell);
    return parts.matches() && Numbers.isNumber(parts.group(1)) && !Numbers.isNumber(cell)
        ? new Unit(parts.group(1), parts.group(2))
        : new Unit(cell, "");
  }

  /** Whether the unit is written in letters, so that no reader takes the cell for a number. */
  boolean isWord() {
    return !symbol.isEmpty() && !SIGN.matcher(symbol).matches();
  }

  /** The same for "Years" and "year", or "KG" and "kg", but not for "mW" and "MW". */
  static String key(String symbol) {
    String lower = symbol.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    if (lower.length() == 2 && symbol.startsWith("M")) {
      return "M" + lower.charAt(1);
    }
    return lower.length() > 2 ? lower.replaceFirst("(?<=\\p{L})s$", "") : lower;
  }
}
