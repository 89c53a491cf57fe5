package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.error;
import static io.github.projlcp.models.Checks.require;

import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The expected returns of n assets, and their covariance D + FFᵀ. Row i of F holds asset i's
 * loadings on k uncorrelated factors of variance 1, and D the squares of the specific risks. A risk
 * is a standard deviation, in the units of the returns.
 */
public final class RiskModel {
  private static final String EXPECTED = "expected return";
  private static final String SPECIFIC = "specific risk";

  /** A covariance printed to six digits is this far, relatively, from one that is semidefinite. */
  private static final double PRINTED = 1e-5;

  final Names assets;
  private final double[] expected;
  private final DMatrixRMaj loadings;
  private final double[] specific;

  private RiskModel(Names assets, double[] expected, DMatrixRMaj loadings, double[] specific) {
    this.assets = assets;
    this.expected = expected;
    this.loadings = loadings;
    this.specific = specific;
  }

  /** Estimates a model from prices, by way of {@link Returns#fromPrices}. */
  public static RiskModel fromPrices(Table prices, int factors) {
    return fromReturns(Returns.fromPrices(prices), factors);
  }

  /**
   * Estimates a model from a table with a row for each period and a numeric column for each asset.
   * The factors are principal components, and the expected returns are the means. An asset with
   * gaps, such as one that lists late, is measured over the periods that it has: at least factors +
   * 2.
   */
  public static RiskModel fromReturns(Table returns, int factors) {
    List<String> names = Tables.numericColumns(returns);
    DMatrixRMaj values = Returns.checked(returns, names, value -> true, "a return must be finite");
    require(
        factors >= 0 && factors <= names.size(),
        "factors is %s, but must be from 0 to the number of assets, %s",
        factors,
        names.size());
    Moments moments = new Moments(values);
    for (int j = 0; j < names.size(); j++) {
      require(
          moments.count[j] >= factors + 2,
          "column \"%s\" has %s returns, but %s factors need %s; leave it out or use fewer factors",
          names.get(j),
          moments.count[j],
          factors,
          factors + 2);
    }
    // A period with no return at all, such as the first after a change from prices, is no period.
    int[] periods =
        IntStream.range(0, values.numRows)
            .filter(
                t ->
                    IntStream.range(0, names.size()).anyMatch(j -> !Double.isNaN(values.get(t, j))))
            .toArray();
    FactorAnalysis fit =
        new FactorAnalysis(Algebra.rows(values, periods, 0, names.size()), moments, factors);
    return of(
        names,
        moments.mean,
        fit.loadings,
        Arrays.stream(fit.specificVariance).map(Math::sqrt).toArray());
  }

  /**
   * Reads a model from a table with a row for each asset and the columns "name", "specific risk"
   * and perhaps "expected return" (0 if absent). The loadings are the named columns, or with no
   * names f1, f2 and so on, as {@link #toTable} writes them.
   */
  public static RiskModel fromLoadings(Table table, String... loadingColumns) {
    List<String> columns = new ArrayList<>(List.of(loadingColumns));
    if (columns.isEmpty()) {
      Tables.numericColumns(table).stream()
          .filter(c -> c.matches("(?i)f[ _]?\\d+"))
          .forEach(columns::add);
    }
    require(!columns.isEmpty(), "the table has no columns f1, f2, …; name the columns of loadings");
    Returns.checked(table, List.of(SPECIFIC), risk -> risk > 0, "it must be positive and finite");
    double[] expected =
        Tables.findColumn(table, EXPECTED).isPresent()
            ? Tables.vector(table, EXPECTED)
            : new double[table.rowCount()];
    return of(
        Labels.texts(table, "name"),
        expected,
        Tables.matrix(table, columns),
        Tables.vector(table, SPECIFIC));
  }

  /** Makes a model from copies of its parts. The loadings have a row for each asset. */
  public static RiskModel of(
      List<String> names, double[] expectedReturns, DMatrixRMaj loadings, double[] specificRisks) {
    int n = names.size();
    require(n > 0, "there are no assets");
    require(
        expectedReturns.length == n && loadings.numRows == n && specificRisks.length == n,
        "there are %s names, but %s expected returns, %s rows of loadings and %s specific risks",
        n,
        expectedReturns.length,
        loadings.numRows,
        specificRisks.length);
    for (int i = 0; i < n; i++) {
      int row = i;
      if (!(specificRisks[i] > 0 && Double.isFinite(specificRisks[i]))) {
        throw error(
            "the specific risk of \"%s\" is %s, but must be positive and finite",
            names.get(i), specificRisks[i]);
      }
      if (!Double.isFinite(expectedReturns[i])
          || !IntStream.range(0, loadings.numCols)
              .allMatch(f -> Double.isFinite(loadings.get(row, f)))) {
        throw error("the expected return or a loading of \"%s\" is not finite", names.get(i));
      }
    }
    return new RiskModel(
        new Names("asset", names), expectedReturns.clone(), loadings.copy(), specificRisks.clone());
  }

  /** Takes the expected returns from a column of a table that has each asset under "name". */
  public RiskModel withExpectedReturns(Table table, String column) {
    double[] values = Tables.vector(table, column);
    return new RiskModel(
        assets,
        Arrays.stream(rowsIn(table)).mapToDouble(row -> values[row]).toArray(),
        loadings,
        specific);
  }

  /**
   * Takes the loadings B as exposures to factors of covariance Ω, in the same order, so that the
   * assets' covariance is D + BΩBᵀ. The result has loadings on uncorrelated factors again.
   */
  public RiskModel withFactorCovariance(DMatrixRMaj omega) {
    int k = factors();
    require(
        omega.numRows == k && omega.numCols == k,
        "the factor covariance is %s×%s, but there are %s factors",
        omega.numRows,
        omega.numCols,
        k);
    require(!MatrixFeatures_DDRM.hasUncountable(omega), "the factor covariance is not finite");
    DMatrixRMaj root = Algebra.root(omega, k);
    require(
        MatrixFeatures_DDRM.isIdentical(
            omega,
            CommonOps_DDRM.multOuter(root, null),
            PRINTED * CommonOps_DDRM.elementMaxAbs(omega)),
        "the factor covariance must be symmetric and positive semidefinite");
    return new RiskModel(assets, expected, CommonOps_DDRM.mult(loadings, root, null), specific);
  }

  /** Multiplies expected returns and variances by the periods in a year, such as 52 for weeks. */
  public RiskModel annualized(double periods) {
    double root = Math.sqrt(Checks.positive("periods", periods));
    DMatrixRMaj scaled = loadings();
    CommonOps_DDRM.scale(root, scaled);
    return new RiskModel(
        assets, Algebra.scaled(periods, expected), scaled, Algebra.scaled(root, specific));
  }

  /** {@return the assets' names, in the order of every array here} */
  public List<String> names() {
    return assets.list();
  }

  /** {@return k} */
  public int factors() {
    return loadings.numCols;
  }

  /** {@return a copy of the expected returns} */
  public double[] expectedReturns() {
    return expected.clone();
  }

  /** {@return a copy of F} */
  public DMatrixRMaj loadings() {
    return loadings.copy();
  }

  /** {@return a copy of the specific risks} */
  public double[] specificRisks() {
    return specific.clone();
  }

  /** {@return each asset's whole risk, that of the factors included} */
  public double[] risks() {
    double[] risks = new double[specific.length];
    for (int i = 0; i < risks.length; i++) {
      double[] row = CommonOps_DDRM.extractRow(loadings, i, null).data;
      risks[i] = Math.sqrt(specific[i] * specific[i] + Algebra.dot(row, row));
    }
    return risks;
  }

  /** {@return a new table that {@link #fromLoadings} reads} */
  public Table toTable() {
    List<Column<?>> columns = new ArrayList<>();
    columns.add(StringColumn.create("name", names()));
    columns.add(DoubleColumn.create(EXPECTED, expectedReturns()));
    columns.add(DoubleColumn.create(SPECIFIC, specificRisks()));
    for (int f = 0; f < factors(); f++) {
      columns.add(
          DoubleColumn.create("f" + (f + 1), CommonOps_DDRM.extractColumn(loadings, f, null).data));
    }
    return Table.create("risk model", columns);
  }

  /** Finds each asset's row in a table with a column "name", which may list other assets too. */
  int[] rowsIn(Table table) {
    Names listed = new Names("row for the asset", Labels.texts(table, "name"));
    return names().stream().mapToInt(listed::indexOf).toArray();
  }

  @Override
  public String toString() {
    return "Risk model of %s assets and %s factors".formatted(assets.size(), factors());
  }
}
