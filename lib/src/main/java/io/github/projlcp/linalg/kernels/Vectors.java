package io.github.projlcp.linalg.kernels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Plain loops over vectors, which the JIT compiler vectorizes by itself. */
public final class Vectors {
  private Vectors() {}

  /** A new vector with one value throughout. */
  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  /** A new vector with these entries. */
  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] vector = new double[length];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** The positions from the least key up; equal ones keep their order. */
  public static int[] order(IntStream positions, IntToDoubleFunction key) {
    return positions
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(i -> i)
        .toArray();
  }

  /** out += factor·x on a range. */
  public static void addMultiple(double factor, double[] x, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] += factor * x[i];
    }
  }

  /** out += Σⱼ factors[j]·columns[j] on a range. */
  public static void combine(double[][] columns, double[] factors, int from, int to, double[] out) {
    for (int j = 0; j < columns.length; j += 4) {
      double[] a = columns[j];
      double[] b = column(columns, j + 1);
      double[] c = column(columns, j + 2);
      double[] d = column(columns, j + 3);
      double fa = factors[j];
      double fb = factor(factors, j + 1, columns.length);
      double fc = factor(factors, j + 2, columns.length);
      double fd = factor(factors, j + 3, columns.length);
      for (int i = from; i < to; i++) {
        out[i] += fa * a[i] + fb * b[i] + fc * c[i] + fd * d[i];
      }
    }
  }

  /** out += Σⱼ |factors[j]·columns[j]| on a range. */
  public static void combineSizes(
      double[][] columns, double[] factors, int from, int to, double[] out) {
    for (int j = 0; j < columns.length; j += 4) {
      double[] a = columns[j];
      double[] b = column(columns, j + 1);
      double[] c = column(columns, j + 2);
      double[] d = column(columns, j + 3);
      double fa = factors[j];
      double fb = factor(factors, j + 1, columns.length);
      double fc = factor(factors, j + 2, columns.length);
      double fd = factor(factors, j + 3, columns.length);
      for (int i = from; i < to; i++) {
        out[i] +=
            Math.abs(fa * a[i]) + Math.abs(fb * b[i]) + Math.abs(fc * c[i]) + Math.abs(fd * d[i]);
      }
    }
  }

  /** Columns go several at a time. Past the last, it is read again, and counts for nothing. */
  static double[] column(double[][] columns, int j) {
    return columns[Math.min(j, columns.length - 1)];
  }

  private static double factor(double[] factors, int j, int count) {
    return j < count ? factors[j] : 0;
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
