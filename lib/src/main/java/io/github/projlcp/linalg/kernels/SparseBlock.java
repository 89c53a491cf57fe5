package io.github.projlcp.linalg.kernels;

import org.jspecify.annotations.Nullable;

/**
 * Some adjacent columns of a {@link Tall}, of which only the entries that may be nonzero are held.
 * They are numbered row after row, and within a row by column. Immutable.
 *
 * <p>A kind of block has to say where its entries are, and every operation then works on it. It
 * overrides the passes that run at each step if its form makes them quicker. In a pass, {@code
 * first} is the position in the vectors that belongs to the block's first column.
 */
abstract class SparseBlock {
  final int width;

  SparseBlock(int width) {
    this.width = width;
  }

  /** The number of the entries before this row, which may be one past the last. */
  abstract int start(int row);

  abstract int column(int entry);

  abstract double value(int entry);

  /** A block with entries in the same places, which keeps these values for them. */
  abstract SparseBlock withValues(double[] values);

  /** The same block, in the form whose passes are quickest. */
  SparseBlock forPasses() {
    return this;
  }

  /** Visits the entries of a range of rows, with {@code first} added to their columns. */
  final void forEach(int first, int from, int to, Tall.Visitor visitor) {
    for (int i = from; i < to; i++) {
      for (int e = start(i), end = start(i + 1); e < end; e++) {
        visitor.visit(i, first + column(e), value(e));
      }
    }
  }

  /** {@link Tall#unpack}. */
  final int unpack(int row, int first, int position, int[] at, double[] out) {
    int next = position;
    for (int e = start(row), end = start(row + 1); e < end; e++) {
      at[next] = first + column(e);
      out[next] = value(e);
      next += Tall.isNonzero(out[next]);
    }
    return next;
  }

  /** {@link Tall#combine}. If there is a mask, rows whose entry in it is 0 may be passed over. */
  void combine(
      double[] factors, int first, double @Nullable [] mask, int from, int to, double[] out) {
    forEach(first, from, to, (i, j, value) -> out[i] += factors[j] * value);
  }

  /** {@link Tall#combineSizes}. */
  void combineSizes(double[] factors, int first, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      double sum = 0;
      for (int e = start(i), end = start(i + 1); e < end; e++) {
        sum += Math.abs(factors[first + column(e)] * value(e));
      }
      out[i] += sum;
    }
  }

  /** {@link Tall#addDots}, whose second half holds the sizes. */
  void addDots(double[] x, int first, int from, int to, double[] sums, int half) {
    forEach(
        first,
        from,
        to,
        (i, j, value) -> {
          sums[j] += x[i] * value;
          sums[half + j] += Math.abs(x[i] * value);
        });
  }

  /** The first half of {@link #addDots}. */
  void addProducts(double[] x, int first, int from, int to, double[] sums) {
    forEach(first, from, to, (i, j, value) -> sums[j] += x[i] * value);
  }

  /** {@link Tall#squares}, on a range of rows. */
  final void addSquares(double[] weights, int first, int from, int to, double[] sums) {
    for (int i = from; i < to; i++) {
      for (int e = start(i), end = weights[i] == 0 ? 0 : start(i + 1); e < end; e++) {
        sums[first + column(e)] += value(e) * weights[i] * value(e);
      }
    }
  }

  /** The block with each entry times its row's factor and its column's. */
  final SparseBlock scaled(double[] ofRows, double[] ofColumns, int first) {
    double[] values = new double[start(ofRows.length)];
    for (int i = 0; i < ofRows.length; i++) {
      for (int e = start(i), end = start(i + 1); e < end; e++) {
        values[e] = value(e) * ofColumns[first + column(e)] * ofRows[i];
      }
    }
    return withValues(values);
  }

  /**
   * A copy of so many rows, where column j becomes numbers[j], or is dropped if that is negative.
   */
  final SparseBlock renumbered(int rows, int[] numbers, int newWidth) {
    int[] starts = new int[rows + 1];
    int[] columns = new int[start(rows)];
    double[] values = new double[start(rows)];
    for (int i = 0, next = 0; i < rows; starts[++i] = next) {
      for (int e = start(i), end = start(i + 1); e < end; e++) {
        columns[next] = numbers[column(e)];
        values[next] = value(e);
        next += columns[next] < 0 ? 0 : 1;
      }
    }
    return new CompressedRows(newWidth, starts, columns, values);
  }

  @SuppressWarnings("ReferenceEquality")
  final boolean hasEntriesOf(SparseBlock other, int rows) {
    boolean same = width == other.width;
    for (int i = 0; same && this != other && i < rows; i++) {
      same = start(i + 1) == other.start(i + 1);
      for (int e = start(i), end = start(i + 1); same && e < end; e++) {
        same = column(e) == other.column(e) && value(e) == other.value(e);
      }
    }
    return same;
  }
}
