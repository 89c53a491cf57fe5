package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * Scans a number as programs write it, such as -12.5 or 1,5e-3, straight from a file's bytes. It
 * agrees with {@link Numbers}, to which it leaves everything else.
 */
final class PlainNumber {
  /** An unsigned long holds this many digits. */
  private static final int MOST_DIGITS = 19;

  /** A double and its shape cannot tell more digits. */
  private static final int SPELT_DIGITS = 17;

  private static final int EXPONENT_DIGITS = 4;

  /** What the last scan found: a kind of number of {@link Block}, or its TEXT. */
  byte kind;

  double value;
  int shape;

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
    shape = Shape.of(digits, minus, bytes[start] == '+', point == first, at - point);
    if ((bytes[at] | 0x20) == 'e' || at - first >= Numbers.EXACT_DIGITS) {
      return scanLong(bytes, start, point - first, at, digits, decimals);
    }
    value = Decimals.ofShort(digits, decimals) * (1 - 2 * minus);
    return at;
  }

  /** The kind of the digits from first to end, whose whole part ends at the point. */
  private static byte kind(byte[] bytes, int first, int point, int end) {
    int whole = point - first;
    int decimals = end - point - 1;
    // Leading zeros or many digits may make it a code, which only its text can keep.
    if (whole > 1 && bytes[first] == '0') {
      return Block.TEXT;
    }
    if (decimals < 0) {
      return whole == 0 || whole >= Numbers.EXACT_DIGITS ? Block.TEXT : Block.WHOLE;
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
  private int scanLong(
      byte[] bytes, int start, int whole, int mantissaEnd, long digits, int decimals) {
    int at = mantissaEnd;
    int exponent = 0;
    if ((bytes[at] | 0x20) == 'e') {
      byte sign = bytes[++at];
      int first = sign == '-' || sign == '+' ? ++at : at;
      while (bytes[at] >= '0' && bytes[at] <= '9') {
        exponent = 10 * exponent + bytes[at++] - '0';
      }
      exponent = sign == '-' ? -exponent : exponent;
      // Programs write one digit before the mark. 12E3 may be a code.
      kind = at == first || at - first > EXPONENT_DIGITS || whole > 1 ? Block.TEXT : kind;
      byte lead = bytes[bytes[start] < '0' ? start + 1 : start];
      boolean usual =
          whole == 1
              && (exponent != 0 || sign != '-')
              && (lead != '0' || (digits == 0 && exponent == 0));
      shape = usual ? withExponent(bytes, mantissaEnd, first, at) : Shape.UNKNOWN;
      // With an exponent, the mark cannot group thousands.
      kind = kind == Block.AMBIGUOUS_POINT ? Block.POINT : kind;
      kind = kind == Block.AMBIGUOUS_COMMA ? Block.COMMA : kind;
    }
    if (kind != Block.TEXT) {
      int significant = 0;
      for (int i = start; i < mantissaEnd; i++) {
        significant += bytes[i] >= (significant == 0 ? '1' : '0') ? 1 : 0;
      }
      shape = significant > SPELT_DIGITS || decimals > Shape.MOST_DECIMALS ? Shape.UNKNOWN : shape;
      double size =
          significant > MOST_DIGITS ? Double.NaN : Decimals.nearest(digits, exponent - decimals);
      value = Double.isNaN(size) ? parse(bytes, start, at) : bytes[start] == '-' ? -size : size;
    }
    return at;
  }

  /** Adds to the shape the exponent whose letter is at e, and whose digits go from first to end. */
  private int withExponent(byte[] bytes, int e, int first, int end) {
    boolean signed = first > e + 1;
    if (bytes[first] == '0' && end - first > (signed ? 2 : 1)) {
      return Shape.UNKNOWN;
    }
    int style = !signed ? Shape.SHORTEST : end - first > 1 ? Shape.PADDED : Shape.SIGNED;
    return shape | style | (bytes[e] == 'E' ? Shape.CAPITAL_E : 0);
  }

  private static double parse(byte[] bytes, int start, int end) {
    return Double.parseDouble(new String(bytes, start, end - start, US_ASCII).replace(',', '.'));
  }
}
