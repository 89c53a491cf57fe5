package io.github.projlcp.tables.reading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * What the text of a plain number has besides its value, in 16 bits: enough to spell 1.10, +5 or
 * 1e3 again. A remainder of the digits tells them from those of a value that was put in its place.
 */
final class Shape {
  /** No other shape is 0, since the remainder counts from 1. */
  static final int UNKNOWN = 0;

  /** An exponent has its sign even if that is a plus. */
  static final int SIGNED = 1 << 7;

  /** An exponent has two digits or more. It is then signed as well. */
  static final int PADDED = 1 << 8;

  /** An exponent has neither trait. */
  static final int SHORTEST = SIGNED | PADDED;

  static final int CAPITAL_E = 1 << 9;

  /** The lowest bits count the characters from the decimal mark on. */
  static final int MOST_PLACES = 31;

  private static final int PLUS = 1 << 5;
  private static final int STARTS_WITH_MARK = 1 << 6;
  private static final int REMAINDER_SHIFT = 10;

  /** A prime above the number of 17-digit numbers that round to one double. */
  private static final int DIVISOR = 61;

  private Shape() {}

  /** Returns the shape of a number without its exponent. The digits leave out the mark. */
  static int of(long digits, int minus, boolean plus, boolean startsWithMark, int places) {
    return remainder(digits, minus) << REMAINDER_SHIFT
        | (plus ? PLUS : 0)
        | (startsWithMark ? STARTS_WITH_MARK : 0)
        | places;
  }

  /** Returns a shape without what it has of the digits. */
  static int layout(char shape) {
    return shape & ((1 << REMAINDER_SHIFT) - 1);
  }

  private static int remainder(long digits, int minus) {
    return 1 + (int) ((2 * digits + minus) % DIVISOR);
  }

  /** Returns the text of a value in a shape, or null if the shape was made for another. */
  static @Nullable String text(double value, char shape, boolean decimalComma) {
    if (shape == UNKNOWN || !Double.isFinite(value)) {
      return null;
    }
    int places = shape & MOST_PLACES;
    int decimals = Math.max(0, places - 1);
    int style = shape & SHORTEST;
    BigDecimal size = new BigDecimal(Math.abs(value));
    int exponent = 0;
    if (style != 0) {
      size = size.round(new MathContext(decimals + 1, RoundingMode.HALF_EVEN));
      exponent = size.precision() - size.scale() - 1;
    }
    BigDecimal digits =
        size.scaleByPowerOfTen(-exponent).setScale(decimals, RoundingMode.HALF_EVEN);
    int minus = Double.compare(value, 0.0) < 0 ? 1 : 0;
    if (remainder(digits.unscaledValue().longValue(), minus) != shape >> REMAINDER_SHIFT
        || digits.scaleByPowerOfTen(exponent).doubleValue() != Math.abs(value)) {
      return null;
    }
    String text = digits.toPlainString() + (places == 1 ? "." : "");
    text = (shape & STARTS_WITH_MARK) != 0 && text.startsWith("0") ? text.substring(1) : text;
    text = (minus == 1 ? "-" : (shape & PLUS) != 0 ? "+" : "") + text;
    text =
        style == 0 ? text : text + ((shape & CAPITAL_E) != 0 ? "E" : "e") + power(exponent, style);
    return decimalComma ? text.replace('.', ',') : text;
  }

  private static String power(int exponent, int style) {
    String sign = exponent < 0 ? "-" : style == SHORTEST ? "" : "+";
    return sign + (style == PADDED && Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
  }
}
