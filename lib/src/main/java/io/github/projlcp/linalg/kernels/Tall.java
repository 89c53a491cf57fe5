package io.github.projlcp.linalg.kernels;

import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.ejml.data.DMatrixRMaj;

/**
 * A matrix of many rows. Other packages reach its entries only through the operations here, so
 * another way to store them changes this package alone.
 *
 * <p>It is held as one array a column. So the loops vectorize for any width, threads can allocate
 * it together, and constraints join it as more columns without a copy.
 */
public final class Tall {
  /** Reading one row costs about as much as this many in a vector loop. */
  private static final int SPARSE = 16;

  public final int rows;
  final double[][] columns;

  /** The matrix of these columns, which it keeps. */
  public Tall(int rows, double[]... columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** A copy of a matrix. Throws IllegalArgumentException at an entry that is not finite. */
  public static Tall copyOf(String name, DMatrixRMaj matrix) {
    return new Tall(matrix.numRows, ColumnArrays.copyOf(name, matrix));
  }

  /** The same, transposed. */
  public static Tall transposeOf(String name, DMatrixRMaj matrix) {
    return new Tall(matrix.numCols, ColumnArrays.transposeOf(name, matrix));
  }

  /** A matrix whose columns the caller writes. It is checked as in {@link #copyOf}. */
  public static Tall written(String name, int rows, int width, ObjIntConsumer<double[]> writer) {
    return new Tall(rows, ColumnArrays.written(name, rows, width, writer));
  }

  /** The number of columns. */
  public int width() {
    return columns.length;
  }

  public double get(int i, int j) {
    return columns[j][i];
  }

  /** A copy of one column. */
  public double[] column(int j) {
    return columns[j].clone();
  }

  /** Copies so many entries of column j, from a row on, to the start of out. */
  public void read(int j, int from, int count, double[] out) {
    System.arraycopy(columns[j], from, out, 0, count);
  }

  /** Whether the other is the same matrix. */
  public boolean hasEntriesOf(Tall other) {
    return Arrays.deepEquals(columns, other.columns);
  }

  /** A copy of one row. */
  public double[] row(int i) {
    return Vectors.of(width(), j -> columns[j][i]);
  }

  /** A copy for EJML. */
  public DMatrixRMaj toMatrix() {
    Heap.requireArray("the matrix", rows, width());
    DMatrixRMaj matrix = new DMatrixRMaj(rows, width());
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < width(); j++) {
        matrix.unsafe_set(i, j, columns[j][i]);
      }
    }
    return matrix;
  }

  /** A transposed copy for EJML. */
  public DMatrixRMaj toTransposedMatrix() {
    Heap.requireArray("the matrix", width(), rows);
    DMatrixRMaj matrix = new DMatrixRMaj(width(), rows);
    for (int j = 0; j < width(); j++) {
      System.arraycopy(columns[j], 0, matrix.data, j * rows, rows);
    }
    return matrix;
  }

  /** These columns and then the other's, shared. */
  public Tall beside(Tall other) {
    double[][] both = Arrays.copyOf(columns, width() + other.width());
    System.arraycopy(other.columns, 0, both, width(), other.width());
    return new Tall(rows, both);
  }

  /** The columns from (inclusive) to (exclusive), shared. */
  public Tall slice(int from, int to) {
    return new Tall(rows, Arrays.copyOfRange(columns, from, to));
  }

  /** A copy of these rows, followed by some more. */
  public Tall pick(int[] chosen, Team team, double[]... more) {
    double[][] picked = new double[width()][];
    team.each(
        (width() + 3) / 4,
        group -> {
          for (int j = 4 * group; j < Math.min(width(), 4 * group + 4); j++) {
            picked[j] = new double[chosen.length + more.length];
            for (int r = 0; r < more.length; r++) {
              picked[j][chosen.length + r] = more[r][j];
            }
          }
          pickFour(4 * group, chosen, chosen.length, picked);
        });
    return new Tall(chosen.length + more.length, picked);
  }

  /** Copies some rows of four columns from j on. Their waits for memory overlap. */
  void pickFour(int j, int[] chosen, int count, double[][] out) {
    int last = width() - 1;
    double[] a = columns[j];
    double[] b = columns[Math.min(last, j + 1)];
    double[] c = columns[Math.min(last, j + 2)];
    double[] d = columns[Math.min(last, j + 3)];
    double[] toA = out[j];
    double[] toB = out[Math.min(last, j + 1)];
    double[] toC = out[Math.min(last, j + 2)];
    double[] toD = out[Math.min(last, j + 3)];
    for (int r = 0; r < count; r++) {
      int i = chosen[r];
      toA[r] = a[i];
      toB[r] = b[i];
      toC[r] = c[i];
      toD[r] = d[i];
    }
  }

  /** Changes every sign, in place. */
  public void negate() {
    Team.ofAllCores()
        .forBlocks(
            rows,
            width(),
            (from, to) -> {
              for (double[] column : columns) {
                for (int i = from; i < to; i++) {
                  column[i] = -column[i];
                }
              }
            });
  }

  public Kernels kernels() {
    return Kernels.forSize((long) rows * width());
  }

  /** out += A·factors on a range of rows. */
  public void combine(double[] factors, int from, int to, double[] out) {
    Vectors.combine(columns, factors, from, to, out);
  }

  /** The same, as if in twice the precision. */
  public void combinePrecisely(double[] factors, int from, int to, double[] out) {
    kernels().combinePrecisely(columns, factors, from, to, out);
  }

  /** out += |A||factors| on a range of rows. */
  public void combineSizes(double[] factors, int from, int to, double[] out) {
    Vectors.combineSizes(columns, factors, from, to, out);
  }

  /** Adds half the square of each entry of column j, times the scale, on a range of rows. */
  public void addHalfSquares(int j, double scale, int from, int to, double[] out) {
    double[] column = columns[j];
    for (int i = from; i < to; i++) {
      double entry = column[i] * scale;
      out[i] += 0.5 * entry * entry;
    }
  }

  /** The weighted sum of column j's squares on a range of rows. */
  public double squares(int j, double[] weights, int from, int to) {
    double[] column = columns[j];
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += column[i] * weights[i] * column[i];
    }
    return sum;
  }

  /** Aᵀx, followed by |A|ᵀ|x|. */
  public double[] dots(double[] x, Team team) {
    return team.sum(
        rows, width(), 2 * width(), (from, to, sums) -> kernels().dots(columns, x, from, to, sums));
  }

  /**
   * {@link Kernels#dots} on a block, of which only the rows with x ≠ 0 are read if they are few.
   */
  void addDots(double[] x, int from, int to, double[] sums) {
    int nonzero = 0;
    for (int i = from; i < to && nonzero * SPARSE <= to - from; i++) {
      nonzero += isNonzero(x[i]);
    }
    if (nonzero * SPARSE > to - from) {
      kernels().dots(columns, x, from, to, sums);
      return;
    }
    for (int i = from; nonzero > 0; i++) {
      if (x[i] != 0) {
        nonzero--;
        for (int j = 0; j < columns.length; j++) {
          double term = columns[j][i] * x[i];
          sums[j] += term;
          sums[columns.length + j] += Math.abs(term);
        }
      }
    }
  }

  /** 1 or 0, without a branch: the pattern of an active set is too random to predict. */
  static int isNonzero(double value) {
    long magnitude = Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
    return (int) (-magnitude >>> 63);
  }

  /** For each column, 1 / Σᵢ |weightᵢ·entryᵢ|, or 0 if the column is zero. */
  public double[] inverseSizes(double[] weights, Team team) {
    double[] sizes = Arrays.copyOfRange(dots(weights, team), width(), 2 * width());
    Arrays.setAll(sizes, j -> sizes[j] < Double.MIN_NORMAL ? 0 : 1 / sizes[j]);
    return sizes;
  }
}
