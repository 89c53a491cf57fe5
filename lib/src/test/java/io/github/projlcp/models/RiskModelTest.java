package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertClose;
import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Status;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.StopButton;
import io.github.projlcp.tables.Tables;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class RiskModelTest {
  static SimpleMatrix covariance(RiskModel model) {
    SimpleMatrix f = SimpleMatrix.wrap(model.loadings());
    return f.mult(f.transpose()).plus(SimpleMatrix.diag(model.specificRisks()).elementPower(2));
  }

  private static SimpleMatrix centered(DMatrixRMaj values) {
    int t = values.numRows;
    return SimpleMatrix.identity(t).minus(1.0 / t).mult(SimpleMatrix.wrap(values));
  }

  /** Returns with so many common factors, each as strong as an asset's own noise. */
  private static DMatrixRMaj correlated(int periods, int n, int factors, Random random) {
    SimpleMatrix loadings = SimpleMatrix.wrap(Fixtures.gaussian(factors, n, random)).scale(0.6);
    loadings.setRow(0, loadings.getRow(0).divide(3).plus(1));
    SimpleMatrix common =
        SimpleMatrix.wrap(Fixtures.gaussian(periods, factors, random)).mult(loadings);
    return common.plus(SimpleMatrix.wrap(Fixtures.gaussian(periods, n, random))).getDDRM();
  }

  private static SimpleMatrix correlation(RiskModel model) {
    SimpleMatrix scale = SimpleMatrix.diag(Arrays.stream(model.risks()).map(r -> 1 / r).toArray());
    return scale.mult(covariance(model)).mult(scale);
  }

  private static void hide(DMatrixRMaj returns, int asset, int from, int to) {
    for (int t = from; t < to; t++) {
      returns.set(t, asset, Double.NaN);
    }
  }

  @ParameterizedTest
  @CsvSource({"30,50,3", "50,12,3", "20,6,0", "160,190,4", "190,160,4"})
  void completeReturnsGiveTheTruncatedSvdOfTheStandardizedOnes(int periods, int n, int k) {
    DMatrixRMaj returns = Fixtures.gaussian(periods, n, new Random(5));
    Table table = Fixtures.table(returns);
    RiskModel model = RiskModel.fromReturns(table, k);
    SimpleMatrix x = centered(returns);
    SimpleMatrix scale = x.transpose().mult(x).diag().elementPower(-0.5).diag();
    SimpleMatrix u = x.mult(scale).svd().getU();
    SimpleMatrix projection = new SimpleMatrix(periods, periods);
    for (int j = 0; j < k; j++) {
      projection = projection.plus(u.getColumn(j).mult(u.getColumn(j).transpose()));
    }
    SimpleMatrix common = projection.mult(x);
    SimpleMatrix rest = x.minus(common);
    SimpleMatrix expected =
        common
            .transpose()
            .mult(common)
            .divide(periods - 1)
            .plus(rest.transpose().mult(rest).diag().diag().divide(periods - 1));
    assertClose(expected.getDDRM().data, covariance(model).getDDRM().data, 1e-9);
    assertClose(expected.diag().elementPower(0.5).getDDRM().data, model.risks(), 1e-11);
    assertEquals(table.doubleColumn("c2").mean(), model.expectedReturns()[2], 1e-15);
  }

  @Test
  void asManyFactorsAsAssetsGiveTheSampleCovariance() {
    DMatrixRMaj returns = Fixtures.gaussian(30, 4, new Random(6));
    SimpleMatrix x = centered(returns);
    RiskModel model = RiskModel.fromReturns(Fixtures.table(returns), 4).annualized(29);
    assertClose(x.transpose().mult(x).getDDRM().data, covariance(model).getDDRM().data, 2e-8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anAssetHasItsSampleRiskAndMeanWhateverTheGapsAndFactors(int seed) {
    Random random = new Random(seed);
    DMatrixRMaj returns = correlated(60, 9, 2, random);
    hide(returns, 0, 0, 49);
    hide(returns, 1, 0, 30);
    hide(returns, 2, 20, 60); // It never meets the first two.
    hide(returns, 3, 10, 40);
    random.ints(15, 0, 60).forEach(t -> hide(returns, 4, t, t + 1));
    Table table = Fixtures.table(returns);
    for (int k = 0; k <= 9; k++) {
      RiskModel model = RiskModel.fromReturns(table, k);
      for (int j = 0; j < 9; j++) {
        DoubleColumn own = table.doubleColumn(j).removeMissing();
        assertEquals(own.standardDeviation(), model.risks()[j], 1e-13);
        assertEquals(own.mean(), model.expectedReturns()[j], 1e-14);
      }
      assertTrue(model.toString().contains("\"c0\" over 11, \"c1\" over 30"), model.toString());
    }
  }

  /** Zeros in the gaps would more than halve them, and a late listing would seem to diversify. */
  @ParameterizedTest
  @CsvSource({"8,1", "8,3", "8,8", "60,3"})
  void lateListingsKeepTheCorrelationsThatTheirWholeHistoryWouldShow(int n, int k) {
    DMatrixRMaj returns = correlated(4000, n, 3, new Random(7));
    SimpleMatrix whole = correlation(RiskModel.fromReturns(Fixtures.table(returns), k));
    for (int j = n - n / 3; j < n; j++) {
      hide(returns, j, 0, 3200 - 10 * j);
    }
    SimpleMatrix error =
        correlation(RiskModel.fromReturns(Fixtures.table(returns), k)).minus(whole);
    // Three standard errors of a correlation over 800 periods.
    assertEquals(0, error.elementMaxAbs(), 3 / Math.sqrt(800));
    assertEquals(0, error.elementSum() / (n * n), 0.01);
  }

  @Test
  void oneMissingReturnChangesLittle() {
    DMatrixRMaj returns = correlated(500, 12, 3, new Random(9));
    RiskModel whole = RiskModel.fromReturns(Fixtures.table(returns), 3);
    hide(returns, 5, 77, 78);
    assertClose(
        whole.loadings().data,
        RiskModel.fromReturns(Fixtures.table(returns), 3).loadings().data,
        0.01);
  }

  @ParameterizedTest
  @CsvSource({"40,2", "40,17", "25,60", "150,130", "130,150"})
  void oneSeriesRepeatedIsOneFactor(int periods, int n) {
    double[] series = Fixtures.gaussian(periods, 1, new Random(n)).data;
    DMatrixRMaj returns = new DMatrixRMaj(periods, n);
    Arrays.setAll(returns.data, i -> series[i / n]);
    double variance = DoubleColumn.create("", series).variance();
    for (int k : new int[] {1, 2}) {
      SimpleMatrix found = covariance(RiskModel.fromReturns(Fixtures.table(returns), k));
      assertEquals(0, found.minus(variance).elementMaxAbs(), 2e-8 * variance);
    }
    hide(returns, 0, 0, periods / 2);
    assertTrue(correlation(RiskModel.fromReturns(Fixtures.table(returns), 2)).elementMin() > 0.95);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void theFactorCovarianceMayBeSingular(int rank) {
    Random random = new Random(rank);
    for (int k = 4; k <= 40; k += 3) {
      SimpleMatrix half = SimpleMatrix.wrap(Fixtures.gaussian(k, rank, random));
      SimpleMatrix omega =
          rank == 1 ? SimpleMatrix.filled(k, k, 0.04) : half.mult(half.transpose());
      SimpleMatrix b = SimpleMatrix.wrap(Fixtures.gaussian(3, k, random));
      RiskModel model =
          RiskModel.of(List.of("A", "B", "C"), new double[3], b.getDDRM(), new double[] {1, 1, 1});
      assertClose(
          b.mult(omega).mult(b.transpose()).plus(SimpleMatrix.identity(3)).getDDRM().data,
          covariance(model.withFactorCovariance(omega.getDDRM())).getDDRM().data,
          1e-12);
    }
  }

  @Test
  void factorsMayBeInAnyUnitsOrAbsent() {
    DMatrixRMaj omega = new DMatrixRMaj(new double[][] {{4, 1e-10}, {1e-10, 2e-20}});
    DMatrixRMaj exposures = new DMatrixRMaj(new double[][] {{1, 2e10}});
    double[] one = {1};
    RiskModel model = RiskModel.of(List.of("A"), one, exposures, one).withFactorCovariance(omega);
    assertEquals(Math.sqrt(1 + 4 + 2 * 2 + 4 * 2), model.risks()[0], 1e-9);
    RiskModel none = RiskModel.of(List.of("A"), one, new DMatrixRMaj(1, 0), one);
    assertArrayEquals(one, none.withFactorCovariance(new DMatrixRMaj(0, 0)).risks());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Estimating the risk model", "Finding the factors", "Fitting the gaps"})
  void anEstimateStopsAtEachStage(String stage) {
    DMatrixRMaj returns = correlated(150, 160, 2, new Random(10));
    hide(returns, 0, 0, 50);
    Table table = Fixtures.table(returns);
    StopButton.pressAt(stage, CancellationException.class, () -> RiskModel.fromReturns(table, 3));
  }

  @Test
  void aStoppedFrontierIsUnsolved() {
    Portfolio portfolio =
        Portfolio.of(
            RiskModel.fromReturns(Fixtures.table(correlated(50, 9, 2, new Random(11))), 2));
    UnsolvedException stopped =
        StopButton.pressAt(
            "Tracing the frontier. Point 3 of 6. Solving",
            UnsolvedException.class,
            () -> portfolio.frontier(6));
    assertEquals(Status.INTERRUPTED, stopped.solution().status());
  }

  @Test
  void cashAndRepeatedAssetsAreAccepted() {
    Table returns = Fixtures.table(Fixtures.gaussian(40, 3, new Random(8)));
    returns.addColumns(
        returns.column("c0").copy().setName("twin"),
        DoubleColumn.create("cash", Vectors.filled(40, 0.01)));
    for (int k = 0; k <= 5; k++) {
      Frontier frontier = Portfolio.of(RiskModel.fromReturns(returns, k)).frontier(5);
      assertEquals(1, frontier.points().get(0).weight("cash"), 1e-6);
      assertEquals(
          frontier.points().get(2).weight("c0"), frontier.points().get(2).weight("twin"), 1e-6);
    }
  }

  @Test
  void givenLoadingsTakeFactorCovarianceAndForecastsAndSurviveFile(@TempDir Path folder) {
    RiskModel model =
        RiskModel.fromLoadings(
                csv("name,Market,Size,specific_risk,cap", "A,1,0,1,9", "B,1,2,3,9"),
                "market",
                "size")
            .withFactorCovariance(new DMatrixRMaj(new double[][] {{4, 1}, {1, 2}}))
            .withExpectedReturns(csv("name,view", "C,3", "b,2", "A,1"), "view");
    assertArrayEquals(new double[] {5, 6, 6, 25}, covariance(model).getDDRM().data, 1e-13);
    Tables.write(model.toTable(), folder.resolve("risk.csv"));
    RiskModel again = RiskModel.fromLoadings(Tables.read(folder.resolve("risk.csv")));
    assertArrayEquals(covariance(model).getDDRM().data, covariance(again).getDDRM().data);
    assertArrayEquals(new double[] {1, 2}, again.expectedReturns());
    assertRefused(
        "semidefinite",
        () -> model.withFactorCovariance(new DMatrixRMaj(new double[][] {{1, 2}, {2, 1}})));
    assertRefused(
        "symmetric",
        () -> model.withFactorCovariance(new DMatrixRMaj(new double[][] {{1, 0.5}, {0, 1}})));
    assertRefused(
        "no row for the asset \"B\"",
        () -> model.withExpectedReturns(csv("name,view", "A,1"), "view"));
  }

  @Test
  void firstFactorOfTheStocksIsTheMarket() {
    RiskModel model = RiskModel.fromReturns(Fixtures.sp500(), 5);
    double index = model.loadings().get(0, 0) / model.risks()[0];
    assertTrue(index > 0.9, "correlation with the index: " + index);
  }

  @Test
  void badReturnsAndLoadingsAreRefusedWithTheirPlace() {
    Table late = csv("A,B", "1,", "2,1", "4,3");
    assertRefused("column \"B\" has 2 returns", () -> RiskModel.fromReturns(late, 1));
    assertRefused("factors is 3", () -> RiskModel.fromReturns(late, 3));
    assertRefused("do not vary", () -> RiskModel.fromPrices(csv("A,B", "1,2", "1,2", "1,2"), 0));
    assertRefused(
        "line 2, column \"specific risk\"",
        () -> RiskModel.fromLoadings(csv("name,f1,specific risk", "A,1,-1")));
    assertRefused(
        "\"A\" is given twice",
        () -> RiskModel.fromLoadings(csv("name,f1,specific risk", "A,1,1", "A,2,2")));
    assertRefused(
        "name the columns", () -> RiskModel.fromLoadings(csv("name,beta,specific risk", "A,1,1")));
  }
}
