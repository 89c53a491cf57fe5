package io.github.projlcp.models.terms;

import java.util.Arrays;

/**
 * The mean and the sample standard deviation of some numbers. A constant's deviation is exactly 0,
 * also if it varies by rounding, as a sum of shares does.
 */
public record Spread(double mean, double deviation) {
  /**
   * Fractions that agree in so many digits differ by rounding. Whole numbers are taken as exact.
   */
  private static final double ROUNDING = 1e-13;

  public static Spread of(double[] values) {
    if (values.length == 0) {
      return new Spread(0, 0);
    }
    // Measured from the first value, a large offset costs no digits.
    double first = values[0];
    double share = 1.0 / values.length;
    double shift = 0;
    double range = 0;
    for (double value : values) {
      double distance = Math.abs(value - first);
      shift += (value - first) * share;
      range = distance > range ? distance : range;
    }
    double mean = first + shift;
    if (range <= ROUNDING * Math.abs(mean)
        && Arrays.stream(values).anyMatch(value -> value != Math.rint(value))) {
      return new Spread(mean, 0);
    }
    int exponent = Math.max(Double.MIN_EXPONENT, Math.getExponent(range));
    double scale = Math.scalb(1.0, -exponent); // So that no square overflows or vanishes.
    double squares = 0;
    for (double value : values) {
      double distance = (value - mean) * scale;
      squares += distance * distance;
    }
    return new Spread(
        mean, Math.scalb(Math.sqrt(squares / Math.max(1, values.length - 1)), exponent));
  }
}
