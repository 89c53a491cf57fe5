package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;

/** A lower and an upper bound for each unknown. */
@SuppressWarnings("ArrayRecordComponent")
public record Bounds(double[] lower, double[] upper) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  public static Bounds standard(int n) {
    return new Bounds(new double[n], Vectors.filled(n, INFINITY));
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
  public double toward(int i, double direction) {
    return direction > 0 ? upper[i] : lower[i];
  }

  /** The larger size of unknown i's finite bounds; 0 if it has none. */
  public double largestFinite(int i) {
    return Math.max(
        lower[i] == -INFINITY ? 0 : Math.abs(lower[i]),
        upper[i] == INFINITY ? 0 : Math.abs(upper[i]));
  }

  /** How far apart unknown i's bounds are; it may be infinite. */
  public double width(int i) {
    return upper[i] - lower[i];
  }

  public boolean isFixed(int i) {
    return lower[i] == upper[i];
  }

  public double clip(int i, double value) {
    return value <= lower[i] ? lower[i] : value >= upper[i] ? upper[i] : value;
  }

  public double[] clip(double[] z) {
    return Vectors.of(z.length, i -> clip(i, z[i]));
  }

  /** The part of y that a solution may have where unknown i has this value. */
  public double allowed(int i, double value, double y) {
    return value == toward(i, -y) ? y : 0;
  }
}
