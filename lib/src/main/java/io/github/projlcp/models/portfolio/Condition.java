package io.github.projlcp.models.portfolio;

import io.github.projlcp.support.Heap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The constraint aᵀz = b, or aᵀz ≥ b. It lists the variables that it involves, so that a group
 * costs what its members cost.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed to a user.
record Condition(String name, int[] variables, IntToDoubleFunction a, double b) {
  /** A row for each condition, over so many variables. */
  static DMatrixSparseCSC matrix(List<Condition> rows, int size) {
    long entries = rows.stream().mapToLong(row -> row.variables.length).sum();
    Heap.requireArray("The matrix of the portfolio's limits", 1, entries);
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows.size(), size, (int) entries);
    int[] starts = matrix.col_idx;
    for (Condition row : rows) {
      for (int j : row.variables) {
        starts[j]++;
      }
    }
    // Each column's end, which the filling from the back then moves to its start.
    for (int j = 0; j < size; j++) {
      starts[j + 1] += starts[j];
    }
    for (int r = rows.size() - 1; r >= 0; r--) {
      Condition row = rows.get(r);
      for (int j : row.variables) {
        matrix.nz_rows[--starts[j]] = r;
        matrix.nz_values[starts[j]] = row.a.applyAsDouble(j);
      }
    }
    matrix.nz_length = (int) entries;
    matrix.indicesSorted = true;
    return matrix;
  }

  static double[] sides(List<Condition> rows) {
    return rows.stream().mapToDouble(Condition::b).toArray();
  }

  static List<String> names(List<Condition> rows) {
    return rows.stream().map(Condition::name).toList();
  }
}
