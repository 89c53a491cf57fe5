package io.github.projlcp.models;

import org.ejml.data.DMatrixRMaj;

/** The count, mean and sample standard deviation of each column of a matrix, skipping NaN. */
final class Moments {
  final int[] count;
  final double[] mean;
  final double[] deviation;

  Moments(DMatrixRMaj values) {
    int width = values.numCols;
    count = new int[width];
    mean = new double[width];
    deviation = new double[width];
    double[] largest = new double[width];
    // A running mean leaves a constant column a deviation of exactly 0.
    forEach(
        values,
        (j, value) -> {
          count[j]++;
          mean[j] += (value - mean[j]) / count[j];
          largest[j] = Math.max(largest[j], Math.abs(value));
        });
    // Relative to the largest entry, no square overflows or vanishes.
    forEach(
        values,
        (j, value) ->
            deviation[j] += value == mean[j] ? 0 : Math.pow((value - mean[j]) / largest[j], 2));
    for (int j = 0; j < width; j++) {
      deviation[j] = largest[j] * Math.sqrt(deviation[j] / Math.max(1, count[j] - 1));
    }
  }

  /** Replaces each value by (value − mean)/deviation, or by either half of that. */
  void normalize(DMatrixRMaj values, boolean center, boolean scale) {
    for (int i = 0; i < values.numRows; i++) {
      for (int j = 0; j < values.numCols; j++) {
        double value = values.unsafe_get(i, j) - (center ? mean[j] : 0);
        values.unsafe_set(i, j, scale ? value / unit(j) : value);
      }
    }
  }

  /** What a column is divided by: its deviation, or 1 if it is constant. */
  double unit(int j) {
    return deviation[j] > 0 ? deviation[j] : 1;
  }

  private interface Visitor {
    void visit(int column, double value);
  }

  private static void forEach(DMatrixRMaj values, Visitor visitor) {
    for (int i = 0; i < values.numRows; i++) {
      for (int j = 0; j < values.numCols; j++) {
        double value = values.unsafe_get(i, j);
        if (!Double.isNaN(value)) {
          visitor.visit(j, value);
        }
      }
    }
  }
}
