package io.github.projlcp.models.risk;

import static io.github.projlcp.support.Checks.error;
import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.Levels;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A user's covariance matrix, written as D + FFᵀ. The correlations' least eigenvalue goes into D,
 * and the rest of each eigenvalue into a factor. So a singular matrix has D = 0 and as many factors
 * as its rank, and any other has a positive D, for which the solver has its fastest method.
 */
public final class CovarianceTable {
  /** The matrix as given and as scaled, its reflections and its eigenvectors. */
  private static final int COPIES = 4;

  public final List<String> assets;
  public final DMatrixRMaj loadings;
  public final double[] specificRisks;
  public final List<String> notes = new ArrayList<>();

  /** Reads every column of numbers as an asset, but for {@code other}, which may be absent. */
  public static CovarianceTable read(Table table, String other) {
    List<String> assets = columnOfEachRow(table, other);
    return Heap.within(
        "Factoring the covariance of " + Wording.count(assets.size(), "asset"),
        (double) COPIES * assets.size() * assets.size(),
        () -> new CovarianceTable(table, assets));
  }

  private CovarianceTable(Table table, List<String> assets) {
    this.assets = assets;
    int n = assets.size();
    DMatrixRMaj matrix = Tables.matrix(table, assets);
    require(
        matrix.numRows == n,
        "a covariance has a row and a column for each asset, but this has %s rows and %s columns of numbers. Put the rows' names under \"name\", or for a history of returns call fromReturns",
        matrix.numRows,
        n);
    double[] risks = new double[n];
    for (int i = 0; i < n; i++) {
      double variance = matrix.get(i, i);
      if (variance <= 0 && Algebra.norm(CommonOps_DDRM.extractRow(matrix, i, null).data) > 0) {
        throw error(
            "%s: the variance is %s, but must be positive unless its whole row is 0",
            Tables.place(table, i, assets.get(i)), variance);
      }
      risks[i] = Math.sqrt(matrix.get(i, i));
    }
    if (n > 1 && Arrays.stream(risks).allMatch(risk -> risk == 1)) {
      notes.add(
          "Every variance is 1. If these are correlations, multiply each by the two assets' risks.");
    }
    double[] units = Arrays.stream(risks).map(risk -> risk > 0 ? risk : 1).toArray();
    FactorCovariance root =
        new FactorCovariance(
            matrix, units, "the covariance", (i, j) -> Tables.place(table, i, assets.get(j)));
    double least = root.values[n - 1];
    int k = (int) Arrays.stream(root.values).filter(value -> value > least + root.noise).count();
    specificRisks = Algebra.scaled(Math.sqrt(least), risks);
    loadings = new DMatrixRMaj(n, k);
    for (int f = 0; f < k; f++) {
      double[] column = root.column(f, least);
      for (int i = 0; i < n; i++) {
        loadings.set(i, f, risks[i] > 0 ? column[i] : 0);
      }
    }
    FactorAnalysis.orient(loadings);
    if (least == 0) {
      notes.add(
          "The covariance is singular, of rank %s%s, so some mixtures of the %s assets have no risk."
              .formatted(
                  k,
                  root.isRounded() ? " once the rounding of its entries is allowed for" : "",
                  n));
    }
  }

  /**
   * Matches the columns to the rows, which are named under "name" or in a first column of text.
   * Rows without names are in the order of the columns.
   */
  private static List<String> columnOfEachRow(Table table, String other) {
    List<String> columns = new ArrayList<>(Tables.numericColumns(table));
    Optional<Column<?>> labels =
        Tables.findColumn(table, "name")
            .or(
                () ->
                    table.columns().stream()
                        .limit(1)
                        .filter(c -> !columns.contains(c.name()))
                        .findAny());
    Tables.findColumn(table, other).ifPresent(column -> columns.remove(column.name()));
    if (labels.isEmpty()) {
      return columns;
    }
    List<String> rows = Levels.texts(table, labels.get().name());
    Names rowNames = new Names("row", rows);
    Names columnNames = new Names("column of numbers", columns);
    for (String column : columns) {
      if (!rowNames.contains(column)) {
        String hint =
            rows.size() > 2 * columns.size()
                ? " For a history, call fromPrices or fromReturns."
                : Wording.suggestion(column, rows);
        throw error(
            "the covariance has a column \"%s\", but no such row among %s.%s",
            column, rowNames, hint);
      }
    }
    return rows.stream().map(row -> columns.get(columnNames.indexOf(row))).toList();
  }
}
