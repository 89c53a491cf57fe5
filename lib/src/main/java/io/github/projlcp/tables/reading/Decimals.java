package io.github.projlcp.tables.reading;

import java.math.BigInteger;

/** Turns the digits of a decimal into the nearest double, without making a string. */
final class Decimals {
  /** The powers of ten that a double holds exactly. */
  private static final double[] EXACT = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** Within these powers, 19 digits can neither overflow nor become subnormal. */
  private static final int LARGEST_POWER = 280;

  private Decimals() {}

  /** For digits below 2^53 and up to 22 decimals: one division of exact operands rounds once. */
  static double ofShort(long digits, int decimals) {
    return digits / EXACT[decimals];
  }

  /** Returns digits × 10^power for unsigned digits, or NaN in the rare case that it is unsure. */
  static double nearest(long digits, int power) {

    if (digits >>> 53 == 0 && power <= 0 && -power < EXACT.length) {
      return ofShort(digits, -power);
    }
    return digits == 0 ? 0 : Math.abs(power) > LARGEST_POWER ? Double.NaN : product(digits, power);
  }

  /**
   * After Eisel and Lemire: multiplies by the first 64 bits of the power. What is cut off adds less
   * than 2 to the product, so if both ends round to one double, so does the true value.
   */
  private static double product(long digits, int power) {
    int shift = Long.numberOfLeadingZeros(digits);
    long a = digits << shift;
    long b = Powers.BITS[power + LARGEST_POWER];
    long high = (Math.multiplyHigh(a, b) + a + b) >>> 1; // Unsigned: both have their top bit set.
    double rounded = (double) high;
    return rounded == (double) (high + 2)
        ? Math.scalb(rounded, Powers.EXPONENTS[power + LARGEST_POWER] + 65 - shift)
        : Double.NaN;
  }

  /** Each power of ten as bits × 2^exponent, rounded down. Short numbers never load this. */
  private static final class Powers {
    static final long[] BITS = new long[2 * LARGEST_POWER + 1];
    static final int[] EXPONENTS = new int[BITS.length];

    static {
      int scale = 4 * LARGEST_POWER + Long.SIZE; // Leaves the smallest power over 64 bits.
      BigInteger up = BigInteger.ONE.shiftLeft(scale);
      BigInteger down = up;
      for (int power = 0; power <= LARGEST_POWER; power++) {
        put(LARGEST_POWER + power, up, scale);
        put(LARGEST_POWER - power, down, scale);
        up = up.multiply(BigInteger.TEN);
        down = down.divide(BigInteger.TEN);
      }
    }

    private static void put(int index, BigInteger scaled, int scale) {
      int excess = scaled.bitLength() - Long.SIZE;
      BITS[index] = scaled.shiftRight(excess).longValue();
      EXPONENTS[index] = excess - scale;
    }
  }
}
