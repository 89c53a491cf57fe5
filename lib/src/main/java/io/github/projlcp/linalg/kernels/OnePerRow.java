package io.github.projlcp.linalg.kernels;

import org.jspecify.annotations.Nullable;

/** A block with one entry in each row, as the indicators of a category have. */
final class OnePerRow extends SparseBlock {
  private final int[] columns;
  private final double[] values;

  OnePerRow(int width, int[] columns, double[] values) {
    super(width);
    this.columns = columns;
    this.values = values;
  }

  @Override
  int start(int row) {
    return row;
  }

  @Override
  int column(int entry) {
    return columns[entry];
  }

  @Override
  double value(int entry) {
    return values[entry];
  }

  @Override
  SparseBlock withValues(double[] others) {
    return new OnePerRow(width, columns, others);
  }

  @Override
  void combine(
      double[] factors, int first, double @Nullable [] mask, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] += factors[first + columns[i]] * values[i];
    }
  }

  @Override
  void addDots(double[] x, int first, int from, int to, double[] sums, int half) {
    for (int i = from; i < to; i++) {
      double term = x[i] * values[i];
      sums[first + columns[i]] += term;
      sums[half + first + columns[i]] += Math.abs(term);
    }
  }
}
