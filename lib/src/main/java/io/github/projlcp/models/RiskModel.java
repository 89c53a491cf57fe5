package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.error;
import static io.github.projlcp.models.Checks.require;

import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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

  final Names assets;
  private final double[] expected;
  private final DMatrixRMaj loadings;
  private final double[] specific;
  private final List<String> notes;

  private RiskModel(
      Names assets,
      double[] expected,
      DMatrixRMaj loadings,
      double[] specific,
      List<String> notes) {
    this.assets = assets;
    this.expected = expected;
    this.loadings = loadings;
    this.specific = specific;
    this.notes = List.copyOf(notes);
  }

  /**
   * Estimates a model from the returns that {@link Returns#fromPrices} gives for these prices.
   * {@link #notes} says how the table was read.
   */
  public static RiskModel fromPrices(Table prices, int factors) {
    try (Task task = Task.begin(ESTIMATING)) {
      History history = new History(prices, History.Kind.PRICES, task);
      TradingCalendar calendar = new TradingCalendar(history, task);
      List<String> notes = new ArrayList<>(history.notes);
      notes.addAll(calendar.notes());
      double[][] returns = history.values;
      Arrays.setAll(returns, j -> calendar.returns(returns[j]));
      IntFunction<String> when = period -> history.when(calendar.ends[period + 1]);
      notes.addAll(Oddities.warnings(history.assets, returns, when, task));
      return estimate(history.assets, returns, factors, notes, task);
    }
  }

  /**
   * Estimates a model from a table with a row for each period and a numeric column for each asset,
   * or with a row for each date and symbol. An asset's expected return and risk are the mean and
   * the sample standard deviation over the periods that it has, of which it needs factors + 2. The
   * factors are principal components. A code such as −99.99 is a gap, and {@link #notes} says so.
   */
  public static RiskModel fromReturns(Table returns, int factors) {
    try (Task task = Task.begin(ESTIMATING)) {
      History history = new History(returns, History.Kind.RETURNS, task);
      List<String> notes = new ArrayList<>(history.notes);
      if (Oddities.looksLikePrices(history.values)) {
        notes.add("Every value is large and positive. If they are prices, call fromPrices.");
      }
      notes.addAll(Oddities.warnings(history.assets, history.values, history::when, task));
      return estimate(history.assets, history.values, factors, notes, task);
    }
  }

  private static RiskModel estimate(
      List<String> names, double[][] returns, int factors, List<String> notes, Task task) {
    String reading = notes.isEmpty() ? "" : ". " + String.join(" ", notes);
    require(
        factors >= 0 && factors <= names.size(),
        "factors is %s, but must be from 0 to the number of assets, %s%s",
        factors,
        names.size(),
        reading);
    int[] counts = new int[returns.length];
    for (int j = 0; j < counts.length; j++) {
      task.poll();
      counts[j] = (int) Arrays.stream(returns[j]).filter(value -> !Double.isNaN(value)).count();
      require(
          counts[j] >= factors + 2,
          "column \"%s\" has %s returns, but %s factors need %s; leave it out%s%s",
          names.get(j),
          counts[j],
          factors,
          factors + 2,
          counts[j] < 2 ? "" : " or use at most " + Wording.count(counts[j] - 2, "factor"),
          reading);
    }
    int most = Arrays.stream(counts).max().orElseThrow();
    List<String> brief =
        IntStream.range(0, counts.length)
            .filter(j -> counts[j] < most)
            .mapToObj(j -> Wording.quote(names.get(j)) + " over " + Wording.count(counts[j]))
            .toList();
    if (!brief.isEmpty()) {
      notes.add(
          "Measured over fewer than %s: %s."
              .formatted(Wording.count(most, "period"), Wording.list(brief, History.SHOWN)));
    }
    FactorAnalysis fit = new FactorAnalysis(returns, factors, task);
    RiskModel model = of(names, fit.means, fit.loadings, fit.specificRisks);
    return new RiskModel(model.assets, model.expected, model.loadings, model.specific, notes);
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
    return of(Labels.texts(table, "name"), expectedIn(table), loadings, specific);
  }

  /**
   * Reads a covariance matrix, which may be singular, from a table with a row and a numeric column
   * for each asset, and perhaps a column "expected return" (0 if absent). Rows that are named,
   * under "name" or in a first column of text, may be in any order. It takes O(n³), and gives up to
   * n − 1 factors.
   */
  public static RiskModel fromCovariance(Table table) {
    try (Task task = Task.begin(FACTORING)) {
      CovarianceTable given = new CovarianceTable(table, EXPECTED, task);
      return new RiskModel(
          new Names("asset", given.assets),
          expectedIn(table),
          given.loadings,
          given.specificRisks,
          given.notes);
    }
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
    return new RiskModel(
        new Names("asset", names),
        expectedReturns.clone(),
        loadings.copy(),
        specificRisks.clone(),
        List.of());
  }

  /** Takes the expected returns from a column of a table that has each asset under "name". */
  public RiskModel withExpectedReturns(Table table, String column) {
    double[] values = Tables.vector(table, column);
    return new RiskModel(
        assets,
        Arrays.stream(rowsIn(table)).mapToDouble(row -> values[row]).toArray(),
        loadings,
        specific,
        notes);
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
      double[][] root = FactorCovariance.root(omega, task);
      double[][] mixed =
          new Products(loadings.getNumElements(), task).dots(root, loadings.get2DData());
      return new RiskModel(assets, expected, new DMatrixRMaj(mixed), specific, notes);
    }
  }

  /** Multiplies expected returns and variances by the periods in a year, such as 52 for weeks. */
  public RiskModel annualized(double periods) {
    double root = Math.sqrt(Checks.positive("periods", periods));
    DMatrixRMaj scaled = loadings();
    CommonOps_DDRM.scale(root, scaled);
    return new RiskModel(
        assets, Algebra.scaled(periods, expected), scaled, Algebra.scaled(root, specific), notes);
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
          DoubleColumn.create("f" + (f + 1), CommonOps_DDRM.extractColumn(loadings, f, null).data));
    }
    return Table.create("risk model", columns);
  }

  /** The rows of F for these assets. */
  DMatrixRMaj loadingsOf(int[] rows) {
    int k = factors();
    DMatrixRMaj picked = new DMatrixRMaj(rows.length, k);
    for (int j = 0; j < rows.length; j++) {
      System.arraycopy(loadings.data, rows[j] * k, picked.data, j * k, k);
    }
    return picked;
  }

  /** Fᵀx. */
  double[] exposures(double[] x) {
    int k = factors();
    double[] sums = new double[k];
    for (int i = 0; i < x.length; i++) {
      for (int f = 0; f < k && x[i] != 0; f++) {
        sums[f] += x[i] * loadings.data[i * k + f];
      }
    }
    return sums;
  }

  /** Finds each asset's row in a table with a column "name", which may list other assets too. */
  int[] rowsIn(Table table) {
    Names listed = new Names("row for the asset", Labels.texts(table, "name"));
    return names().stream().mapToInt(listed::indexOf).toArray();
  }

  @Override
  public String toString() {
    return "Risk model of %s assets and %s factors".formatted(assets.size(), factors())
        + notes.stream().map(note -> "\n" + note).collect(Collectors.joining());
  }
}
