package io.github.projlcp.models;

import static io.github.projlcp.models.common.Checks.error;
import static io.github.projlcp.models.common.Checks.require;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** What each row's loss is multiplied by: the values of a column, or else 1. */
final class RowWeights {
  private final Table table;
  private final @Nullable String column;
  private final double[] all;

  RowWeights(Table table, @Nullable String column) {
    this.table = table;
    this.column = column;
    all =
        column == null
            ? Vectors.filled(table.rowCount(), 1)
            : Tables.matrixWithGaps(table, List.of(column)).data;
  }

  /** The rows whose weight is not 0. */
  int[] rows() {
    if (column == null) {
      return Design.allRows(table);
    }
    int[] rows = IntStream.range(0, all.length).filter(row -> all[row] != 0).toArray();
    require(rows.length > 0 || all.length == 0, "every weight in column \"%s\" is 0", column);
    return rows;
  }

  /** The weights of some of those rows, each of which must be positive. */
  double[] of(int[] rows) {
    double[] weights = new double[rows.length];
    Arrays.setAll(weights, i -> all[rows[i]]);
    for (int i = 0; column != null && i < rows.length; i++) {
      if (!(weights[i] > 0 && Double.isFinite(weights[i]))) {
        throw error(
            "%s: the weight is %s, but must be finite and 0 or more",
            Tables.place(table, rows[i], column),
            Double.isNaN(weights[i]) ? "missing" : weights[i]);
      }
    }
    return weights;
  }

  /** What the rows that were left out have, given what else they may lack. */
  String orNone(String lack) {
    return column == null ? lack : lack + ", or a weight of 0";
  }
}
