package io.github.projlcp.models;

import static io.github.projlcp.support.Checks.error;
import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.Levels;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.prices.ReturnSeries;
import io.github.projlcp.models.risk.CovarianceTable;
import io.github.projlcp.models.risk.FactorAnalysis;
import io.github.projlcp.models.risk.FactorCovariance;
import io.github.projlcp.models.risk.FactorModel;
import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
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
  private static final String ESTIMATING = "Estimating the risk model";
  private static final String FACTORING = "Factoring the covariance";

  final FactorModel parts;
  private final List<String> notes;

  /** Words on each asset whose prices stop or pause, under its name. */
  private final Map<String, String> lapses;

  private RiskModel(FactorModel parts, List<String> notes, Map<String, String> lapses) {
    this.lapses = lapses;
    this.parts = parts;
    this.notes = List.copyOf(notes);
  }

  /**
   * Estimates a model from the returns that {@link Returns#fromPrices} gives for these prices.
   * {@link #notes} says how the table was read.
   */
  public static RiskModel fromPrices(Table prices, int factors) {
    return estimate(task -> ReturnSeries.ofPrices(prices, task), factors);
  }

  /**
   * Estimates a model from a table with a row for each period and a numeric column for each asset,
   * or with a row for each date and symbol. An asset's expected return and risk are the mean and
   * the sample standard deviation over the periods that it has, of which it needs factors + 2. The
   * factors are principal components. A code such as −99.99 is a gap, and {@link #notes} says so.
   */
  public static RiskModel fromReturns(Table returns, int factors) {
    return estimate(task -> ReturnSeries.ofReturns(returns, task), factors);
  }

  private static RiskModel estimate(Function<Task, ReturnSeries> reader, int factors) {
    try (Task task = Task.begin(ESTIMATING)) {
      return Heap.within(ESTIMATING, () -> estimate(reader.apply(task), factors, task));
    }
  }

  private static RiskModel estimate(ReturnSeries series, int factors, Task task) {
    FactorAnalysis fit = new FactorAnalysis(series, factors, task);
    RiskModel checked = of(series.assets(), fit.means, fit.loadings, fit.specificRisks);
    return new RiskModel(checked.parts, fit.notes, series.lapses());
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
    require(
        !columns.isEmpty() || Tables.numericColumns(table).size() <= (hasExpected(table) ? 2 : 1),
        "the table has no columns f1, f2, …; name the columns of loadings");
    double[] specific = Tables.vector(table, SPECIFIC);
    for (int row = 0; row < specific.length; row++) {
      if (specific[row] < 0) {
        throw error(
            "%s: the value is %s, but it must be 0 or more",
            Tables.place(table, row, SPECIFIC), specific[row]);
      }
    }
    DMatrixRMaj loadings =
        columns.isEmpty() ? new DMatrixRMaj(specific.length, 0) : Tables.matrix(table, columns);
    return of(Levels.texts(table, "name"), expectedIn(table), loadings, specific);
  }

  /**
   * Reads a covariance matrix, which may be singular, from a table with a row and a numeric column
   * for each asset, and perhaps a column "expected return" (0 if absent). Rows that are named,
   * under "name" or in a first column of text, may be in any order. It takes O(n³), and gives up to
   * n − 1 factors.
   */
  public static RiskModel fromCovariance(Table table) {
    CovarianceTable given = Task.call(FACTORING, () -> CovarianceTable.read(table, EXPECTED));
    Names assets = new Names("asset", given.assets);
    return new RiskModel(
        new FactorModel(assets, expectedIn(table), given.loadings, given.specificRisks),
        given.notes,
        Map.of());
  }

  private static double[] expectedIn(Table table) {
    return hasExpected(table) ? Tables.vector(table, EXPECTED) : new double[table.rowCount()];
  }

  private static boolean hasExpected(Table table) {
    return Tables.findColumn(table, EXPECTED).isPresent();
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
      if (!(specificRisks[i] >= 0 && Double.isFinite(specificRisks[i]))) {
        throw error(
            "the specific risk of \"%s\" is %s, but must be finite and 0 or more",
            names.get(i), specificRisks[i]);
      }
      if (!Double.isFinite(expectedReturns[i])
          || !IntStream.range(0, loadings.numCols)
              .allMatch(f -> Double.isFinite(loadings.get(row, f)))) {
        throw error("the expected return or a loading of \"%s\" is not finite", names.get(i));
      }
    }
    Names assets = new Names("asset", names);
    return new RiskModel(
        new FactorModel(assets, expectedReturns.clone(), loadings.copy(), specificRisks.clone()),
        List.of(),
        Map.of());
  }

  /** Takes the expected returns from a column of a table that has each asset under "name". */
  public RiskModel withExpectedReturns(Table table, String column) {
    return with(byAsset(table, Tables.vector(table, column)), parts.loadings(), parts.specific());
  }

  /**
   * Takes the loadings B as exposures to factors of covariance Ω, in the same order, so that the
   * assets' covariance is D + BΩBᵀ. Ω may be singular. The result has loadings on uncorrelated
   * factors again.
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
    try (Task task = Task.begin(FACTORING)) {
      DMatrixRMaj mixed = FactorCovariance.uncorrelated(parts.loadings(), omega, task);
      return with(parts.expected(), mixed, parts.specific());
    }
  }

  /** Multiplies expected returns and variances by the periods in a year, such as 52 for weeks. */
  public RiskModel annualized(double periods) {
    double root = Math.sqrt(Checks.positive("periods", periods));
    DMatrixRMaj scaled = loadings();
    CommonOps_DDRM.scale(root, scaled);
    return with(
        Algebra.scaled(periods, parts.expected()), scaled, Algebra.scaled(root, parts.specific()));
  }

  private RiskModel with(double[] expected, DMatrixRMaj loadings, double[] specific) {
    return new RiskModel(
        new FactorModel(parts.assets(), expected, loadings, specific), notes, lapses);
  }

  /** {@return the assets' names, in the order of every array here} */
  public List<String> names() {
    return parts.assets().list();
  }

  /** {@return k} */
  public int factors() {
    return parts.loadings().numCols;
  }

  /** {@return a copy of the expected returns} */
  public double[] expectedReturns() {
    return parts.expected().clone();
  }

  /** {@return a copy of F} */
  public DMatrixRMaj loadings() {
    return parts.loadings().copy();
  }

  /** {@return a copy of the specific risks} */
  public double[] specificRisks() {
    return parts.specific().clone();
  }

  /** {@return each asset's whole risk, that of the factors included} */
  public double[] risks() {
    return parts.risks();
  }

  /**
   * Returns sentences on how the table was read, such as the columns that were picked, the dates
   * that were skipped, the cells taken for missing, and the values that look wrong.
   */
  public List<String> notes() {
    return notes;
  }

  /** {@return a new table that {@link #fromLoadings} reads} */
  public Table toTable() {
    List<Column<?>> columns = new ArrayList<>();
    columns.add(StringColumn.create("name", names()));
    columns.add(DoubleColumn.create(EXPECTED, expectedReturns()));
    columns.add(DoubleColumn.create(SPECIFIC, specificRisks()));
    for (int f = 0; f < factors(); f++) {
      columns.add(
          DoubleColumn.create(
              "f" + (f + 1), CommonOps_DDRM.extractColumn(parts.loadings(), f, null).data));
    }
    return Table.create("risk model", columns);
  }

  /** A sentence for each of the assets held whose prices stop or pause. */
  List<String> warnings(IntPredicate held) {
    return lapses.entrySet().stream()
        .filter(lapse -> held.test(parts.assets().indexOf(lapse.getKey())))
        .map(lapse -> lapse.getValue() + ", yet is held.")
        .toList();
  }

  /** Puts each sentence on a new line. */
  static String lines(List<String> sentences) {
    return sentences.stream().map(sentence -> "\n" + sentence).collect(Collectors.joining());
  }

  /** Puts a value for each row of a table in the order of the assets. */
  double[] byAsset(Table table, double[] values) {
    return Arrays.stream(rowsIn(table)).mapToDouble(row -> values[row]).toArray();
  }

  /** Finds each asset's row in a table with a column "name", which may list other assets too. */
  int[] rowsIn(Table table) {
    Names listed = new Names("row for the asset", Levels.texts(table, "name"));
    return names().stream().mapToInt(listed::indexOf).toArray();
  }

  @Override
  public String toString() {
    return "Risk model of %s assets and %s factors".formatted(names().size(), factors())
        + lines(notes);
  }
}
