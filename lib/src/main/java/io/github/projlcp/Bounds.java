package io.github.projlcp;

import java.util.Arrays;

/** A lower and an upper bound for each unknown. */
@SuppressWarnings("ArrayRecordComponent")
record Bounds(double[] lower, double[] upper) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  static Bounds standard(int n) {
    return new Bounds(new double[n], filled(n, INFINITY));
  }

  static Bounds checked(double[] lower, double[] upper, int n) {
    double[] low =
        Arguments.vector("lower", lower, n, "variable", v -> v < INFINITY, "finite or −∞");
    double[] high =
        Arguments.vector("upper", upper, n, "variable", v -> v > -INFINITY, "finite or +∞");
    for (int i = 0; i < n; i++) {
      if (low[i] > high[i]) {
        throw new IllegalArgumentException(
            "lower[%s] is %s, which is above upper[%s], %s".formatted(i, low[i], i, high[i]));
      }
    }
    return new Bounds(low, high);
  }

  static double[] filled(int n, double value) {
    double[] array = new double[n];
    Arrays.fill(array, value);
    return array;
  }

  /** These bounds, then some free unknowns, then some that are nonnegative. */
  Bounds extended(int free, int nonnegative) {
    int n = lower.length;
    double[] low = Arrays.copyOf(lower, n + free + nonnegative);
    double[] high = Arrays.copyOf(upper, low.length);
    Arrays.fill(low, n, n + free, -INFINITY);
    Arrays.fill(high, n, high.length, INFINITY);
    return new Bounds(low, high);
  }

  /** The directions in which one can go for ever: each finite bound becomes 0. */
  Bounds directions() {
    return new Bounds(
        Arrays.stream(lower).map(v -> v == -INFINITY ? v : 0).toArray(),
        Arrays.stream(upper).map(v -> v == INFINITY ? v : 0).toArray());
  }

  /** The bound that lies in this direction. */
  double toward(int i, double direction) {
    return direction > 0 ? upper[i] : lower[i];
  }

  /** The larger size of unknown i's finite bounds; 0 if it has none. */
  double largestFinite(int i) {
    return Math.max(
        lower[i] == -INFINITY ? 0 : Math.abs(lower[i]),
        upper[i] == INFINITY ? 0 : Math.abs(upper[i]));
  }

  boolean isFixed(int i) {
    return lower[i] == upper[i];
  }

  double clip(int i, double value) {
    return value <= lower[i] ? lower[i] : value >= upper[i] ? upper[i] : value;
  }

  double[] clip(double[] z) {
    double[] clipped = new double[z.length];
    Arrays.setAll(clipped, i -> clip(i, z[i]));
    return clipped;
  }

  /** The part of y that a solution may have where unknown i has this value. */
  double allowed(int i, double value, double y) {
    return value == toward(i, -y) ? y : 0;
  }
}
