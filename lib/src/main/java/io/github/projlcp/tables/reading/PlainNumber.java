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
    int whole = at - first;
    int decimals = 0;
    byte mark = bytes[at];
    byte found = Block.WHOLE;
    if (mark == '.' || (mark == ',' && commaIsMark)) {
      int fraction = ++at;
      while ((digit = (bytes[at] - '0') & 0xFF) <= 9) {
        digits = 10 * digits + digit;
        at++;
      }
      decimals = at - fraction;
      found = mark == '.' ? Block.POINT : decimals > 0 ? Block.COMMA : Block.TEXT;
    }
    int count = whole + decimals;
    if (count == 0 || found == Block.TEXT) {
      kind = Block.TEXT;
      return at;
    }
    if ((bytes[at] | 0x20) == 'e' || count > MOST_DIGITS) {
      kind = found;
      return scanRest(bytes, start, at, digits, decimals);
    }
    if (found == Block.WHOLE) {
      // Leading zeros or many digits may make it a code, which only its text can keep.
      found =
          whole >= Numbers.EXACT_DIGITS || (whole > 1 && bytes[first] == '0') ? Block.TEXT : found;
    } else if (decimals == 3 && whole >= 1 && whole <= 3 && bytes[first] != '0') {
      found = mark == '.' ? Block.DOUBTFUL_POINT : Block.DOUBTFUL_COMMA;
    }
    kind = found;
    double size = Decimals.nearest(digits, -decimals);
    value = Double.isNaN(size) ? parse(bytes, start, at) : size * (1 - 2 * minus);
    return at;
  }

  /** Finishes a number that has an exponent, or perhaps too many digits. */
  private int scanRest(byte[] bytes, int start, int mantissaEnd, long digits, int decimals) {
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
    } else if (kind == Block.WHOLE) {
      kind = Block.TEXT;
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
