package io.github.projlcp.linalg.kernels;

import static io.github.projlcp.linalg.kernels.Tall.isNonzero;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a {@link Tall} that are held in full, as one array each. So the loops vectorize
 * for any width, threads can allocate the columns together, and constraints join as more columns
 * without a copy. The vectors that it is given have an entry for every column of the whole matrix.
 */
final class DenseColumns {
  /** Reading one row costs about as much as this many in a vector loop. */
  private static final int SCATTERED = 16;

  final double[][] arrays;

  /** The column of each array. */
  final int[] at;

  final int count;
  private final int width;

  /** Those of a matrix's columns that are not null. */
  DenseColumns(double[] @Nullable [] columns) {
    width = columns.length;
    double[][] found = new double[width][];
    int[] places = new int[width];
    int next = 0;
    for (int j = 0; j < width; j++) {
      double[] column = columns[j];
      if (column != null) {
        found[next] = column;
        places[next++] = j;
      }
    }
    count = next;
    arrays = Arrays.copyOf(found, count);
    at = Arrays.copyOf(places, count);
  }

  /** A vector's entries for these columns. */
  double[] own(double[] vector) {
    if (count == width) {
      return vector;
    }
    double[] own = new double[count];
    for (int j = 0; j < count; j++) {
      own[j] = vector[at[j]];
    }
    return own;
  }

  /** Copies of some rows and then of another matrix's, each in its column's position. */
  double[] @Nullable [] pick(int[] chosen, Tall more, Team team) {
    double[][] picked = new double[count][];
    team.each(
        (count + 3) / 4,
        group -> {
          for (int j = 4 * group; j < Math.min(count, 4 * group + 4); j++) {
            picked[j] = new double[chosen.length + more.rows];
            System.arraycopy(more.column(at[j]), 0, picked[j], chosen.length, more.rows);
          }
          pickFour(4 * group, chosen, chosen.length, picked);
        });
    double[] @Nullable [] all = new double[width][];
    for (int j = 0; j < count; j++) {
      all[at[j]] = picked[j];
    }
    return all;
  }

  /** Copies so many rows of each array to the start of out. The rows must ascend. */
  void gather(int[] rows, int length, double[][] out) {
    boolean adjacent = rows[length - 1] - rows[0] == length - 1;
    for (int j = 0; j < count; j += adjacent ? 1 : 4) {
      if (adjacent) {
        System.arraycopy(arrays[j], rows[0], out[j], 0, length);
      } else {
        pickFour(j, rows, length, out);
      }
    }
  }

  /** Copies some rows of four arrays from j on. Their waits for memory overlap. */
  private void pickFour(int j, int[] chosen, int length, double[][] out) {
    int last = count - 1;
    double[] a = arrays[j];
    double[] b = arrays[Math.min(last, j + 1)];
    double[] c = arrays[Math.min(last, j + 2)];
    double[] d = arrays[Math.min(last, j + 3)];
    double[] toA = out[j];
    double[] toB = out[Math.min(last, j + 1)];
    double[] toC = out[Math.min(last, j + 2)];
    double[] toD = out[Math.min(last, j + 3)];
    for (int r = 0; r < length; r++) {
      int i = chosen[r];
      toA[r] = a[i];
      toB[r] = b[i];
      toC[r] = c[i];
      toD[r] = d[i];
    }
  }

  /** {@link Tall#scale}, on a range of rows. */
  void scale(double[] ofRows, double[] ofColumns, int from, int to) {
    for (int j = 0; j < count; j++) {
      double[] column = arrays[j];
      double factor = ofColumns[at[j]];
      for (int i = from; i < to; i++) {
        column[i] = column[i] * factor * ofRows[i];
      }
    }
  }

  /** {@link Tall#nonzeros}. */
  void countNonzeros(long[] counts) {
    for (int j = 0; j < count; j++) {
      long found = 0;
      for (double entry : arrays[j]) {
        found += isNonzero(entry);
      }
      counts[at[j]] = found;
    }
  }

  /** {@link Tall#addHalfSquares}. */
  void addHalfSquares(double[] scales, int from, int to, double[] out) {
    for (int j = 0; j < count; j++) {
      double[] column = arrays[j];
      double scale = scales[at[j]];
      for (int i = from; scale != 0 && i < to; i++) {
        double entry = column[i] * scale;
        out[i] += 0.5 * entry * entry;
      }
    }
  }

  /** {@link Tall#squares}, on a range of rows. */
  void addSquares(double[] weights, int from, int to, double[] sums) {
    for (int j = 0; j < count; j++) {
      double[] column = arrays[j];
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum += column[i] * weights[i] * column[i];
      }
      sums[at[j]] += sum;
    }
  }

  /** The first half of {@link #addDots}. */
  void addProducts(double[] x, int from, int to, double[] sums) {
    for (int j = 0; j < count; j++) {
      sums[at[j]] += Vectors.dot(arrays[j], x, from, to);
    }
  }

  /** {@link Tall#addDots}. Only the rows with x ≠ 0 are read, if they are few. */
  void addDots(Kernels kernels, double[] x, int from, int to, double[] sums) {
    int nonzero = 0;
    for (int i = from; count > 0 && i < to && nonzero * SCATTERED <= to - from; i++) {
      nonzero += isNonzero(x[i]);
    }
    if (nonzero * SCATTERED > to - from) {
      double[] own = count == width ? sums : new double[2 * count];
      kernels.dots(arrays, x, from, to, own);
      for (int j = 0; count < width && j < count; j++) {
        sums[at[j]] += own[j];
        sums[width + at[j]] += own[count + j];
      }
      return;
    }
    for (int i = from; nonzero > 0; i++) {
      if (x[i] != 0) {
        nonzero--;
        for (int j = 0; j < count; j++) {
          double term = arrays[j][i] * x[i];
          sums[at[j]] += term;
          sums[width + at[j]] += Math.abs(term);
        }
      }
    }
  }
}
