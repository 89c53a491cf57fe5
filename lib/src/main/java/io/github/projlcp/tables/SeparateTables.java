package io.github.projlcp.tables;

import io.github.projlcp.Lcp;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.ColumnNames;
import io.github.projlcp.tables.reading.FileTable;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tech.tablesaw.api.Table;

/** A problem whose matrices and vector each have a table of their own. */
final class SeparateTables {
  private SeparateTables() {}

  static Lcp dense(Table m, Table q) {
    DMatrixRMaj matrix = Tables.matrix(m);
    requireShape(m, matrix, matrix.numRows == matrix.numCols, "M must be square");
    return named(Lcp.dense(matrix, vector(q, matrix.numRows)), List.of(m, q));
  }

  static Lcp projective(Table phi, Table u, Table q) {
    DMatrixRMaj basis = Tables.matrix(phi);
    int n = basis.numRows;
    int k = basis.numCols;
    DMatrixRMaj given = Tables.matrix(u);
    boolean wide = given.numRows == k && given.numCols == n;
    requireShape(
        u,
        given,
        wide || (given.numRows == n && given.numCols == k),
        "U must be " + k + "×" + n + ", as Φ is " + n + "×" + k);
    Lcp problem =
        Lcp.projective(basis, wide ? given : CommonOps_DDRM.transpose(given, null), vector(q, n));
    return named(problem, wide ? List.of(phi, q) : List.of(phi, u, q));
  }

  private static double[] vector(Table q, int n) {
    DMatrixRMaj values =
        Tables.findColumn(q, "q").isPresent() ? Tables.matrix(q, "q") : Tables.matrix(q);
    requireShape(
        q,
        values,
        values.data.length == n && Math.min(values.numRows, values.numCols) == 1,
        "q must be one column or row of "
            + n
            + (values.numCols == 2
                ? ". If its commas are decimal marks, read it with ReadOptions.decimalMark(',')"
                : ""));
    return values.data;
  }

  private static void requireShape(Table table, DMatrixRMaj matrix, boolean fits, String rule) {
    if (!fits) {
      throw new IllegalArgumentException(
          "%s has %s×%s numbers, but %s"
              .formatted(FileTable.nameOf(table), matrix.numRows, matrix.numCols, rule));
    }
  }

  /** Rows are matched by position, so tables that name them must name them alike. */
  private static Lcp named(Lcp problem, List<Table> tables) {
    Lcp named = problem;
    for (Table table : tables) {
      Optional<List<String>> names = Tables.findColumn(table, ColumnNames.NAME).map(Columns::texts);
      if (names.isEmpty() || table.rowCount() != problem.size()) {
        continue;
      }
      List<String> earlier = named.names().orElse(names.get());
      for (int row = 0; row < problem.size(); row++) {
        if (!earlier.get(row).equals(names.get().get(row))) {
          throw new IllegalArgumentException(
              FileTable.place(table, row, ColumnNames.NAME)
                  + ": "
                  + Wording.quote(names.get().get(row))
                  + " stands where another table has "
                  + Wording.quote(earlier.get(row))
                  + ". Put the rows in one order");
        }
      }
      named = named.withNames(earlier);
    }
    return named;
  }
}
