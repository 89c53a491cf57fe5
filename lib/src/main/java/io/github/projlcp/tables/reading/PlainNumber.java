package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * Scans a number as programs write it, such as -12.5 or 1,5e-3, straight from a file's bytes. It
 * agrees with {@link Numbers}, to which it leaves everything else.
 */
final class PlainNumber {
  /** An unsigned long holds this many digits. */
  private static final int MOST_DIGITS = 19;

  private static final int EXPONENT_DIGITS = 4;

  /** What the last scan found: a kind of number of {@link Block}, or its TEXT. */
  byte kind;

  double value;

  /** Returns the end of the number that starts here. The bytes must end in something else. */
  int scan(byte[] bytes, int start, boolean commaIsMark) {
    // Signs come at random, so a branch on them would often be mispredicted.
    int minus = (((bytes[start] & 0xFF) ^ '-') - 1) >>> 31;
    int first = bytes[start] == '+' ? start + 1 : start + minus;
    int at = first;
    long digits = 0;
    int digit;
    while ((digit = (bytes[at] - '0') & 0xFF) <= 9) {
      digits = 10 * digits + digit;
      at++;
    }
    int point = at;
    if (bytes[at] == '.' || (bytes[at] == ',' && commaIsMark)) {
      while ((digit = (bytes[++at] - '0') & 0xFF) <= 9) {
        digits = 10 * digits + digit;
      }
    }
    int decimals = Math.max(0, at - point - 1);
    kind = kind(bytes, first, point, at);
    if ((bytes[at] | 0x20) == 'e' || at - first >= Numbers.EXACT_DIGITS) {
      return scanLong(bytes, start, at, digits, decimals);
    }
    value = Decimals.ofShort(digits, decimals) * (1 - 2 * minus);
    return at;
  }

  /** The kind of the digits from first to end, whose whole part ends at the point. */
  private static byte kind(byte[] bytes, int first, int point, int end) {
    int whole = point - first;
    int decimals = end - point - 1;
    if (decimals < 0) {
      // Leading zeros or many digits may make it a code, which only its text can keep.
      boolean code = whole >= Numbers.EXACT_DIGITS || (whole > 1 && bytes[first] == '0');
      return whole == 0 || code ? Block.TEXT : Block.WHOLE;
    }
    boolean ambiguous = decimals == 3 && whole >= 1 && whole <= 3 && bytes[first] != '0';
    if (bytes[point] == '.') {
      return ambiguous
          ? Block.AMBIGUOUS_POINT
          : decimals > 0 || whole > 0 ? Block.POINT : Block.TEXT;
    }
    return ambiguous ? Block.AMBIGUOUS_COMMA : decimals > 0 ? Block.COMMA : Block.TEXT;
  }

  /** Finishes a number that has an exponent, or many digits. */
  private int scanLong(byte[] bytes, int start, int mantissaEnd, long digits, int decimals) {
    int at = mantissaEnd;
    int exponent = 0;
    if ((bytes[at] | 0x20) == 'e') {
      byte sign = bytes[++at];
      int first = sign == '-' || sign == '+' ? ++at : at;
      while (bytes[at] >= '0' && bytes[at] <= '9') {
        exponent = 10 * exponent + bytes[at++] - '0';
      }
      exponent = sign == '-' ? -exponent : exponent;
      kind = at == first || at - first > EXPONENT_DIGITS ? Block.TEXT : kind;
      // With an exponent, the mark cannot group thousands.
      kind = kind == Block.AMBIGUOUS_POINT ? Block.POINT : kind;
      kind = kind == Block.AMBIGUOUS_COMMA ? Block.COMMA : kind;
    }
    if (kind != Block.TEXT) {
      int significant = 0;
      for (int i = start; i < mantissaEnd; i++) {
        significant += bytes[i] >= (significant == 0 ? '1' : '0') ? 1 : 0;
      }
      double size =
          significant > MOST_DIGITS ? Double.NaN : Decimals.nearest(digits, exponent - decimals);
      value = Double.isNaN(size) ? parse(bytes, start, at) : bytes[start] == '-' ? -size : size;
    }
    return at;
  }

  private static double parse(byte[] bytes, int start, int end) {
    return Double.parseDouble(new String(bytes, start, end - start, US_ASCII).replace(',', '.'));
  }
}
