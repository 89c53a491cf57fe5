package io.github.projlcp.tables.reading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * What the text of a plain number has besides its value, in 16 bits: enough to spell 1.10, +5 or
 * 1e3 again. A hash of the digits tells them from those of a value that was put in its place.
 */
final class Shape {
  /** No other shape is 0, since the places count from 1. */
  static final int UNKNOWN = 0;

  /** An exponent has its sign even if that is a plus. */
  static final int SIGNED = 1 << 7;

  /** An exponent has two digits or more. It is then signed as well. */
  static final int PADDED = 1 << 8;

  /** An exponent has neither trait. */
  static final int SHORTEST = SIGNED | PADDED;

  static final int CAPITAL_E = 1 << 9;

  /** The lowest bits count the characters from the decimal mark on, plus 1. */
  private static final int PLACES = 31;

  static final int MOST_DECIMALS = PLACES - 2;

  private static final int PLUS = 1 << 5;
  private static final int STARTS_WITH_MARK = 1 << 6;
  private static final int HASH_SHIFT = 10;

  /**
   * 2⁶⁴ over the golden ratio. With it, 17 digits that round to one double differ in their hash.
   */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** Whole numbers below this are exact in a double, with a digit to spare. */
  private static final double EXACT = 1e14;

  private Shape() {}

  /** Returns the shape of a number without its exponent. The digits leave out the mark. */
  static int of(long digits, int minus, boolean plus, boolean startsWithMark, int places) {
    return hash(digits, minus) << HASH_SHIFT
        | (plus ? PLUS : 0)
        | (startsWithMark ? STARTS_WITH_MARK : 0)
        | (places + 1);
  }

  /** Returns a shape without what it has of the digits. */
  static int layout(char shape) {
    return shape & ((1 << HASH_SHIFT) - 1);
  }

  private static int hash(long digits, int minus) {
    return (int) ((digits * GOLDEN) >>> (Long.SIZE - Character.SIZE + HASH_SHIFT)) ^ minus;
  }

  /** Returns the text of a value in a shape, or null if the shape was made for another. */
  static @Nullable String text(double value, char shape, boolean decimalComma) {
    if (shape == UNKNOWN || !Double.isFinite(value)) {
      return null;
    }
    int places = (shape & PLACES) - 1;
    int decimals = Math.max(0, places - 1);
    int style = shape & SHORTEST;
    // The exact value of a double takes long to round, and a short number does not need it.
    double scaled = Math.abs(value) * Math.pow(10, decimals);
    BigDecimal size =
        style == 0 && scaled < EXACT
            ? BigDecimal.valueOf(Math.round(scaled), decimals)
            : new BigDecimal(Math.abs(value));
    int exponent = 0;
    if (style != 0) {
      size = size.round(new MathContext(decimals + 1, RoundingMode.HALF_EVEN));
      exponent = size.precision() - size.scale() - 1;
    }
    BigDecimal digits =
        size.scaleByPowerOfTen(-exponent).setScale(decimals, RoundingMode.HALF_EVEN);
    int minus = Double.compare(value, 0.0) < 0 ? 1 : 0;
    if (hash(digits.unscaledValue().longValue(), minus) != shape >> HASH_SHIFT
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
