package io.github.projlcp.linalg.kernels;

import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.ejml.data.DMatrixRMaj;

/**
 * A matrix of many rows, held as one array a column. So the loops vectorize for any width, threads
 * can allocate it together, and constraints join it as more columns without a copy.
 */
public final class Tall {
  /** The rows transposed at once: their source stays in the level 1 cache. */
  private static final int TRANSPOSE_ROWS = 64;

  /** Reading one row costs about as much as this many in a vector loop. */
  private static final int SPARSE = 16;

  public final int rows;
  public final double[][] columns;

  public Tall(int rows, double[][] columns) {
    this.rows = rows;
    this.columns = columns;
  }

  public static Tall zeros(int rows, int width, Team team) {
    if (Kernels.forSize(rows) == PlainKernels.INSTANCE) {
      return new Tall(rows, new double[width][rows]);
    }
    double[][] columns = new double[width][];
    team.each(width, j -> columns[j] = new double[rows]);
    return new Tall(rows, columns);
  }

  /** A copy of a matrix. Throws IllegalArgumentException at an entry that is not finite. */
  public static Tall copyOf(String name, DMatrixRMaj matrix) {
    return copy(name, matrix, matrix.numRows, matrix.numCols, matrix.numCols, 1);
  }

  /** A matrix whose columns the caller writes. It is checked as in {@link #copyOf}. */
  public static Tall written(String name, int rows, int width, ObjIntConsumer<double[]> writer) {
    double[][] columns = new double[width][];
    Team.ofAllCores()
        .each(
            width,
            j -> {
              double[] column = new double[rows];
              writer.accept(column, j);
              for (int i = 0; i < rows; i++) {
                if (!Double.isFinite(column[i])) {
                  throw notFinite(name, i, j, column[i]);
                }
              }
              columns[j] = column;
            });
    return new Tall(rows, columns);
  }

  private static IllegalArgumentException notFinite(String name, int i, int j, double value) {
    return new IllegalArgumentException(
        "%s[%s][%s] is %s, but must be finite".formatted(name, i, j, value));
  }

  /** The same as {@link #copyOf}, transposed. */
  public static Tall transposeOf(String name, DMatrixRMaj matrix) {
    return copy(name, matrix, matrix.numCols, matrix.numRows, 1, matrix.numCols);
  }

  private static Tall copy(
      String name, DMatrixRMaj matrix, int rows, int width, int rowStep, int columnStep) {
    Team team = Team.ofAllCores();
    Tall tall = zeros(rows, width, team);
    Team.Partial task =
        (from, to, faults) -> {
          int run = rowStep == 1 ? to - from : TRANSPOSE_ROWS;
          double zero = 0;
          for (int start = from; start < to; start += run) {
            int end = Math.min(to, start + run);
            for (int j = 0; j < width; j += 4) {
              zero += tall.fillFour(j, matrix.data, rowStep, columnStep, start, end);
            }
          }
          faults[0] += zero;
        };
    if (team.sum(rows, width, 1, task)[0] != 0) {
      int at = 0;
      while (Double.isFinite(matrix.data[at])) {
        at++;
      }
      throw notFinite(name, at / matrix.numCols, at % matrix.numCols, matrix.data[at]);
    }
    return tall;
  }

  /** Copies into four columns from j on. Returns 0, or NaN if an entry is not finite. */
  private double fillFour(int j, double[] data, int rowStep, int columnStep, int from, int to) {
    int last = width() - 1 - j;
    double[] a = columns[j];
    double[] b = columns[j + Math.min(last, 1)];
    double[] c = columns[j + Math.min(last, 2)];
    double[] d = columns[j + Math.min(last, 3)];
    int toB = Math.min(last, 1) * columnStep;
    int toC = Math.min(last, 2) * columnStep;
    int toD = Math.min(last, 3) * columnStep;
    double zero = 0;
    for (int i = from, at = j * columnStep + from * rowStep; i < to; i++, at += rowStep) {
      double first = data[at];
      double second = data[at + toB];
      double third = data[at + toC];
      double fourth = data[at + toD];
      a[i] = first;
      b[i] = second;
      c[i] = third;
      d[i] = fourth;
      zero += (0 * first + 0 * second) + (0 * third + 0 * fourth);
    }
    return zero;
  }

  /** The number of columns. */
  public int width() {
    return columns.length;
  }

  /** A copy of one row. */
  public double[] row(int i) {
    double[] row = new double[width()];
    Arrays.setAll(row, j -> columns[j][i]);
    return row;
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

  /** The first columns, shared. */
  public Tall first(int count) {
    return new Tall(rows, Arrays.copyOf(columns, count));
  }

  /** A copy of these rows, followed by some rows of zeros. */
  public Tall pick(int[] chosen, int spare, Team team) {
    double[][] picked = new double[width()][];
    team.each(
        (width() + 3) / 4,
        group -> {
          for (int j = 4 * group; j < Math.min(width(), 4 * group + 4); j++) {
            picked[j] = new double[chosen.length + spare];
          }
          pickFour(4 * group, chosen, chosen.length, picked);
        });
    return new Tall(chosen.length + spare, picked);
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
