package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertClose;
import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.tables.Tables;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @Test
  void pricesAreSortedByDateAndGapsStayGaps() {
    Table prices =
        csv(
            "Day,A,B",
            "2024-01-04,99,30",
            "2024-01-03,110,20",
            "2024-01-01,80,",
            "2024-01-02,100,");
    String before = prices.printAll();
    Table returns = Returns.fromPrices(prices);
    assertArrayEquals(new double[] {0.25, 0.1, -0.1}, returns.doubleColumn("A").asDoubleArray());
    assertArrayEquals(
        new double[] {Double.NaN, Double.NaN, 0.5}, returns.doubleColumn("B").asDoubleArray());
    assertEquals(LocalDate.of(2024, 1, 2), returns.get(0, 0));
    assertEquals(before, prices.printAll());
  }

  @ParameterizedTest
  @CsvSource({"20240201,20240131", "2024-02,2024-01", "2024-01-31 16:00,2024-01-31 09:30"})
  void datesAsNumbersMonthsOrTimesAreSortedToo(String later, String earlier) {
    Table returns = Returns.fromPrices(csv("date,A", later + ",3", earlier + ",2"));
    assertEquals(0.5, returns.doubleColumn("A").getDouble(0));
    assertEquals(List.of("A"), Tables.numericColumns(returns));
  }

  @ParameterizedTest
  @CsvSource({"30,50,3", "50,12,3", "20,6,0"})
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
            .plus(rest.transpose().mult(rest).diag().diag().divide(periods - 1 - k));
    assertClose(expected.getDDRM().data, covariance(model).getDDRM().data, 1e-11);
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

  @Test
  void lateListingsKeepTheRiskThatTheirWholeHistoryWouldShow() {
    Random random = new Random(7);
    SimpleMatrix common =
        SimpleMatrix.wrap(Fixtures.gaussian(200, 3, random))
            .mult(SimpleMatrix.wrap(Fixtures.gaussian(3, 60, random)));
    DMatrixRMaj returns =
        common.plus(0.1, SimpleMatrix.wrap(Fixtures.gaussian(200, 60, random))).getDDRM();
    SimpleMatrix whole = covariance(RiskModel.fromReturns(Fixtures.table(returns), 3));
    for (int j = 20; j < 60; j++) {
      for (int t = 0; t < 100 + j; t++) {
        returns.set(t, j, Double.NaN);
      }
    }
    RiskModel model = RiskModel.fromReturns(Fixtures.table(returns), 3);
    assertClose(whole.getDDRM().data, covariance(model).getDDRM().data, 0.03);
    assertEquals(0.1, Arrays.stream(model.specificRisks()).average().orElseThrow(), 0.005);
  }

  @Test
  void cashAndRepeatedAssetsAreAccepted() {
    Table returns = Fixtures.table(Fixtures.gaussian(40, 3, new Random(8)));
    returns.addColumns(
        returns.column("c0").copy().setName("twin"),
        DoubleColumn.create("cash", Algebra.filled(40, 0.01)));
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
  void badPricesAndLoadingsAreRefusedWithTheirPlace() {
    assertRefused(
        "line 3, column \"B\": the value is 0.0",
        () -> Returns.fromPrices(csv("A,B", "1,1", "2,0")));
    assertRefused(
        "line 3, column \"date\": 2024-01-01 comes twice",
        () -> Returns.fromPrices(csv("date,A", "2024-01-01,1", "2024-01-01,2")));
    assertRefused(
        "line 3, column \"date\": the value is missing",
        () -> Returns.fromPrices(csv("date,A", "2024-01-01,1", ",2")));
    assertRefused("\"soon\"", () -> Returns.fromPrices(csv("date,A", "2024-01-01,1", "soon,2")));
    assertRefused("2 rows", () -> Returns.fromPrices(csv("A,B", "1,1")));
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
