package io.github.projlcp.linalg.kernels;

import java.util.Arrays;

/** Plain loops over vectors, which the JIT compiler vectorizes by itself. */
public final class Vectors {
  private Vectors() {}

  /** A new vector with one value throughout. */
  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  /** out += factor·x on a range. */
  public static void addMultiple(double factor, double[] x, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] += factor * x[i];
    }
  }

  /** aᵀb on a range, in four running sums so that the additions overlap. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second + (third + fourth);
  }
}
