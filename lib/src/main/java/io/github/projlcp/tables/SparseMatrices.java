package io.github.projlcp.tables;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Heap;
import io.github.projlcp.tables.reading.Pairs;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/** Turns sparse rows into a matrix of compressed columns, and back. */
final class SparseMatrices {
  /** An index and a value, in doubles. */
  private static final double ENTRY = 1.5;

  /** A row's object and the headers of its two arrays, in doubles. */
  private static final double ROW = 9;

  private SparseMatrices() {}

  static List<SparseRow> rows(DMatrixSparseCSC matrix) {
    int entries = matrix.col_idx[matrix.numCols];
    return Heap.within(
        "A column of the sparse matrix's rows",
        ENTRY * entries + ROW * matrix.numRows,
        () -> transposed(matrix, entries));
  }

  private static List<SparseRow> transposed(DMatrixSparseCSC matrix, int entries) {
    int[] sizes = new int[matrix.numRows];
    for (int at = 0; at < entries; at++) {
      sizes[matrix.nz_rows[at]]++;
    }
    int[][] indices = new int[sizes.length][];
    double[][] values = new double[sizes.length][];
    for (int i = 0; i < sizes.length; i++) {
      indices[i] = new int[sizes[i]];
      values[i] = new double[sizes[i]];
    }
    for (int j = matrix.numCols - 1; j >= 0; j--) {
      for (int at = matrix.col_idx[j]; at < matrix.col_idx[j + 1]; at++) {
        int i = matrix.nz_rows[at];
        int k = --sizes[i];
        indices[i][k] = j;
        values[i][k] = matrix.nz_values[at];
      }
    }
    List<SparseRow> rows = new ArrayList<>(sizes.length);
    Pairs pairs = new Pairs();
    for (int i = 0; i < sizes.length; i++) {
      try {
        rows.add(SparseRow.of(indices[i], values[i], pairs));
      } catch (IllegalArgumentException e) {
        throw Checks.error("row %d of the matrix: %s", i, String.valueOf(e.getMessage()));
      }
      indices[i] = new int[0]; // So that the entries are never held twice.
      values[i] = new double[0];
    }
    return rows;
  }

  static DMatrixSparseCSC matrix(String what, List<SparseRow> rows, int width) {
    long entries = rows.stream().mapToLong(SparseRow::size).sum();
    Heap.requireArray(what, 1, Math.max(entries, width + 1L));
    return Heap.within(what, ENTRY * entries + width, () -> compressed(rows, width, (int) entries));
  }

  private static DMatrixSparseCSC compressed(List<SparseRow> rows, int width, int entries) {
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows.size(), width, entries);
    int[] starts = matrix.col_idx;
    for (SparseRow row : rows) {
      for (int k = 0; k < row.size(); k++) {
        starts[row.index(k)]++;
      }
    }
    // Each column's end, which the filling from the back then moves to its start.
    for (int j = 0; j < width; j++) {
      starts[j + 1] += starts[j];
    }
    for (int i = rows.size() - 1; i >= 0; i--) {
      SparseRow row = rows.get(i);
      for (int k = 0; k < row.size(); k++) {
        int at = --starts[row.index(k)];
        matrix.nz_rows[at] = i;
        matrix.nz_values[at] = row.value(k);
      }
    }
    matrix.nz_length = entries;
    matrix.indicesSorted = true;
    return matrix;
  }
}
