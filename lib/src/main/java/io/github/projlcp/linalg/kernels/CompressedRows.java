package io.github.projlcp.linalg.kernels;

import org.jspecify.annotations.Nullable;

/** A block with any number of entries in a row, in the form known as CSR. */
sealed class CompressedRows extends SparseBlock permits ShortRows {
  /** Rows of fewer entries than this, on average, are short. */
  private static final int SHORT = 12;

  final int[] starts;
  final int[] columns;
  final double[] values;

  /** Keeps the arrays. Row i has the entries from starts[i] to starts[i + 1]. */
  CompressedRows(int width, int[] starts, int[] columns, double[] values) {
    super(width);
    this.starts = starts;
    this.columns = columns;
    this.values = values;
  }

  @Override
  SparseBlock forPasses() {
    int rows = starts.length - 1;
    return this instanceof ShortRows || starts[rows] >= (long) SHORT * rows
        ? this
        : new ShortRows(width, starts, columns, values);
  }

  @Override
  int start(int row) {
    return starts[row];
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
    return new CompressedRows(width, starts, columns, others);
  }

  /** The transpose of so many rows. Its rows are in order, whether or not these are. */
  CompressedRows transposed(int rows) {
    int[] next = new int[width + 1];
    for (int e = 0; e < starts[rows]; e++) {
      next[columns[e] + 1]++;
    }
    for (int j = 0; j < width; j++) {
      next[j + 1] += next[j];
    }
    CompressedRows result =
        new CompressedRows(rows, next.clone(), new int[starts[rows]], new double[starts[rows]]);
    for (int i = 0; i < rows; i++) {
      for (int e = starts[i], end = starts[i + 1]; e < end; e++) {
        int at = next[columns[e]]++;
        result.columns[at] = i;
        result.values[at] = values[e];
      }
    }
    return result;
  }

  @Override
  void combine(
      double[] factors, int first, double @Nullable [] mask, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      double sum = 0;
      for (int e = starts[i], end = mask != null && mask[i] == 0 ? 0 : starts[i + 1];
          e < end;
          e++) {
        sum += factors[first + columns[e]] * values[e];
      }
      out[i] += sum;
    }
  }

  @Override
  void addDots(double[] x, int first, int from, int to, double[] sums, int half) {
    for (int i = from; i < to; i++) {
      double factor = x[i];
      for (int e = starts[i], end = factor == 0 ? 0 : starts[i + 1]; e < end; e++) {
        double term = factor * values[e];
        sums[first + columns[e]] += term;
        sums[half + first + columns[e]] += Math.abs(term);
      }
    }
  }

  @Override
  void addProducts(double[] x, int first, int from, int to, double[] sums) {
    for (int i = from; i < to; i++) {
      double factor = x[i];
      for (int e = starts[i], end = factor == 0 ? 0 : starts[i + 1]; e < end; e++) {
        sums[first + columns[e]] += factor * values[e];
      }
    }
  }
}
