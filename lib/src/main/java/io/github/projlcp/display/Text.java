package io.github.projlcp.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Spells numbers and users' text for a reader, the same in every locale. */
final class Text {
  /** Enough to compare by eye. Files get every digit. */
  private static final int DIGITS = 6;

  /** The longest cell or name that is shown whole. */
  private static final int CELL_LENGTH = 80;

  private Text() {}

  /** Returns six significant digits, such as 0.25, 1234.57 or 1e-300. */
  static String number(double value) {
    return number(value, DIGITS);
  }

  /** Rounds to so many digits, though never to tens; has an exponent outside [1e-4, 1e7). */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < 7) {
      return exponent < digits ? rounded.toPlainString() : Long.toString(Math.round(value));
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  static String duration(Duration time) {
    double seconds = time.getSeconds() + time.getNano() / 1e9;
    return seconds < 1 ? number(seconds * 1e3, 3) + " ms" : number(seconds, 3) + " s";
  }

  /** Spells any value for one cell: on one line, and of bounded length. Null is empty. */
  static String cell(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return number(((Number) value).doubleValue());
    }
    if (value instanceof Duration time) {
      return duration(time);
    }
    return value == null ? "" : shorten(value.toString(), CELL_LENGTH);
  }

  /** Returns the text on one line, cut to the given number of characters. */
  static String shorten(String text, int length) {
    String kept =
        text.codePointCount(0, text.length()) <= length
            ? text
            : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
    return kept.replaceAll("\\p{Cc}", " ");
  }

  /** Makes text safe between HTML tags and in a quoted attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
