package io.github.projlcp;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.support.Heap;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;

/** Checks and copies what a caller passes. A fault names the argument and the entry, from 0. */
final class Arguments {
  /** The largest finite number. */
  static final double MOST = Double.MAX_VALUE;

  private Arguments() {}

  /** Returns the argument, which a caller without a nullness checker may have left null. */
  static <T> T present(String name, T value) {
    require(value != null, "%s is null", name);
    return value;
  }

  static double[] finite(String name, double[] values, int length, String unit) {
    return vector(name, values, length, unit, -MOST, MOST, "finite");
  }

  /** A copy of a vector that has one entry for each {@code unit}, all from least to most. */
  static double[] vector(
      String name,
      double[] values,
      int length,
      String unit,
      double least,
      double most,
      String rule) {
    requireLength(name, present(name, values).length, length, unit);
    double[] copy = values.clone();
    for (int i = 0; i < length; i++) {
      if (!(copy[i] >= least && copy[i] <= most)) {
        throw new IllegalArgumentException(
            "%s[%s] is %s, but must be %s".formatted(name, i, copy[i], rule));
      }
    }
    return copy;
  }

  static List<String> names(List<String> names, int length, String unit) {
    requireLength("names", present("names", names).size(), length, unit);
    int i = 0;
    for (String name : names) {
      require(name != null, "names[%s] is null", i++);
    }
    return List.copyOf(names);
  }

  private static void requireLength(String name, int actual, int length, String unit) {
    require(
        actual == length,
        "%s has length %s, but needs %s: one entry for each %s",
        name,
        actual,
        length,
        unit);
  }

  static void shape(String name, DMatrix matrix, int rows, int columns, String reason) {
    present(name, matrix);
    require(
        matrix.getNumRows() == rows && matrix.getNumCols() == columns,
        "%s is %s×%s, but must be %s×%s: %s",
        name,
        matrix.getNumRows(),
        matrix.getNumCols(),
        rows,
        columns,
        reason);
  }

  /** An array of rows as a matrix; with no rows, it has {@code columnsIfEmpty} columns. */
  static DMatrixRMaj matrix(String name, double[][] rows, int columnsIfEmpty) {
    int columns =
        present(name, rows).length == 0 ? columnsIfEmpty : present(name + "[0]", rows[0]).length;
    Heap.requireArray(name, rows.length, columns);
    DMatrixRMaj matrix = new DMatrixRMaj(rows.length, columns);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] == null || rows[i].length != columns) {
        String row = name + "[" + i + "]";
        requireLength(row, present(row, rows[i]).length, columns, "column of " + name + "[0]");
      }
      System.arraycopy(rows[i], 0, matrix.data, i * columns, columns);
    }
    return matrix;
  }

  static Bounds bounds(double[] lower, double[] upper, int n) {
    double[] low =
        vector("lower", lower, n, "variable", Double.NEGATIVE_INFINITY, MOST, "finite or −∞");
    double[] high =
        vector("upper", upper, n, "variable", -MOST, Double.POSITIVE_INFINITY, "finite or +∞");
    for (int i = 0; i < n; i++) {
      if (low[i] > high[i]) {
        throw new IllegalArgumentException(
            "lower[%s] is %s, which is above upper[%s], %s".formatted(i, low[i], i, high[i]));
      }
    }
    return new Bounds(low, high);
  }
}
