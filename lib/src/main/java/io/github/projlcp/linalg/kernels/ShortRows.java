package io.github.projlcp.linalg.kernels;

import org.jspecify.annotations.Nullable;

/**
 * Compressed rows of only a few entries each, which also know their row. A pass is then one loop
 * over the entries. A loop for each row would spend most of its time on mispredicting its end.
 */
final class ShortRows extends CompressedRows {
  private final int[] rowOf;

  ShortRows(int width, int[] starts, int[] columns, double[] values) {
    super(width, starts, columns, values);
    rowOf = new int[starts[starts.length - 1]];
    // An entry's row is the number of later rows that start at it or before.
    for (int i = 1; i < starts.length && starts[i] < rowOf.length; i++) {
      rowOf[starts[i]]++;
    }
    for (int e = 1; e < rowOf.length; e++) {
      rowOf[e] += rowOf[e - 1];
    }
  }

  @Override
  void combine(
      double[] factors, int first, double @Nullable [] mask, int from, int to, double[] out) {
    for (int e = starts[from], end = starts[to]; e < end; e++) {
      out[rowOf[e]] += factors[first + columns[e]] * values[e];
    }
  }

  @Override
  void combineSizes(double[] factors, int first, int from, int to, double[] out) {
    for (int e = starts[from], end = starts[to]; e < end; e++) {
      out[rowOf[e]] += Math.abs(factors[first + columns[e]] * values[e]);
    }
  }

  @Override
  void addDots(double[] x, int first, int from, int to, double[] sums, int half) {
    for (int e = starts[from], end = starts[to]; e < end; e++) {
      double term = x[rowOf[e]] * values[e];
      sums[first + columns[e]] += term;
      sums[half + first + columns[e]] += Math.abs(term);
    }
  }

  @Override
  void addProducts(double[] x, int first, int from, int to, double[] sums) {
    for (int e = starts[from], end = starts[to]; e < end; e++) {
      sums[first + columns[e]] += x[rowOf[e]] * values[e];
    }
  }
}
