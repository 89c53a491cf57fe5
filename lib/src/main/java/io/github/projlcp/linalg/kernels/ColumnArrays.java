package io.github.projlcp.linalg.kernels;

import java.util.function.ObjIntConsumer;
import org.ejml.data.DMatrixRMaj;

/**
 * Makes one array for each column of a matrix, on all threads. An entry that is not finite gets an
 * IllegalArgumentException with the matrix's name and the entry's place.
 */
public final class ColumnArrays {
  /** The rows transposed at once: their source stays in the level 1 cache. */
  private static final int TRANSPOSE_ROWS = 64;

  private ColumnArrays() {}

  public static double[][] zeros(int rows, int width, Team team) {
    if (Kernels.forSize(rows) == PlainKernels.INSTANCE) {
      return new double[width][rows];
    }
    double[][] columns = new double[width][];
    team.each(width, j -> columns[j] = new double[rows]);
    return columns;
  }

  public static double[][] copyOf(String name, DMatrixRMaj matrix) {
    return copy(name, matrix, matrix.numRows, matrix.numCols, matrix.numCols, 1);
  }

  static double[][] transposeOf(String name, DMatrixRMaj matrix) {
    return copy(name, matrix, matrix.numCols, matrix.numRows, 1, matrix.numCols);
  }

  static double[][] written(String name, int rows, int width, ObjIntConsumer<double[]> writer) {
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
    return columns;
  }

  private static IllegalArgumentException notFinite(String name, int i, int j, double value) {
    return new IllegalArgumentException(
        "%s[%s][%s] is %s, but must be finite".formatted(name, i, j, value));
  }

  private static double[][] copy(
      String name, DMatrixRMaj matrix, int rows, int width, int rowStep, int columnStep) {
    Team team = Team.ofAllCores();
    double[][] columns = zeros(rows, width, team);
    Team.Partial task =
        (from, to, faults) -> {
          int run = rowStep == 1 ? to - from : TRANSPOSE_ROWS;
          double zero = 0;
          for (int start = from; start < to; start += run) {
            int end = Math.min(to, start + run);
            for (int j = 0; j < width; j += 4) {
              zero += fillFour(columns, j, matrix.data, rowStep, columnStep, start, end);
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
    return columns;
  }

  /** Copies into four columns from j on. Returns 0, or NaN if an entry is not finite. */
  private static double fillFour(
      double[][] columns, int j, double[] data, int rowStep, int columnStep, int from, int to) {
    int last = columns.length - 1 - j;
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
}
