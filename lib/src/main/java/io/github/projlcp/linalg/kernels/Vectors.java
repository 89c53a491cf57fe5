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
}
