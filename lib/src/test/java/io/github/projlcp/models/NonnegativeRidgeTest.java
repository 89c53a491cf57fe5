package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertClose;
import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.projlcp.Lcp;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class NonnegativeRidgeTest {
  private static double[] ojAlgo(Table table, RidgeFit fit, boolean sumToOne) {
    SimpleMatrix a = SimpleMatrix.wrap(Tables.matrix(table, fit.names()));
    SimpleMatrix b = new SimpleMatrix(Tables.vector(table, fit.target()));
    int n = a.getNumCols();
    SimpleMatrix q = a.transpose().mult(a).plus(fit.penalty(), SimpleMatrix.identity(n));
    double[] c = a.transpose().mult(b).getDDRM().data;
    return sumToOne
        ? new OjAlgo(n).equal(Vectors.filled(n, 1), 1).minimizeInRounds(q, c)
        : new OjAlgo(n).minimize(q, c);
  }

  @ParameterizedTest
  @CsvSource({"40,8,0", "40,8,2", "12,12,0.1", "8,40,0.01", "1,5,1", "5,1,1"})
  void wideAndTallTablesAgreeWithOjAlgo(int rows, int features, double penalty) {
    Table table = Fixtures.table(Fixtures.gaussian(rows, features + 1, new Random(3)));
    NonnegativeRidge ridge = NonnegativeRidge.of(table, "c0");
    RidgeFit free = ridge.fit(penalty);
    RidgeFit summed = ridge.sumToOne().fit(penalty);
    assertArrayEquals(ojAlgo(table, free, false), free.weights(), 1e-10);
    assertArrayEquals(ojAlgo(table, summed, true), summed.weights(), 1e-10);
    assertEquals(
        rows < features ? Lcp.Form.DIAGONAL_PLUS_LOW_RANK : Lcp.Form.DENSE, free.problem().form());
    assertEquals(free.rmse(table), free.rmse(), 1e-14);
  }

  /** The figures are those of docs/models.md. */
  @Test
  void indexFitAgreesWithOjAlgoAndHasTheManualsErrorOnHeldOutWeeks() {
    Table returns = Fixtures.sp500();
    Table early = returns.first(145);
    Table late = returns.last(145);
    NonnegativeRidge trial = NonnegativeRidge.of(early.first(100), "Index").sumToOne();
    double penalty =
        DoubleStream.of(1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 10)
            .mapToObj(trial::fit)
            .min(Comparator.comparingDouble(fit -> fit.rmse(early.last(45))))
            .orElseThrow()
            .penalty();
    NonnegativeRidge ridge = NonnegativeRidge.of(early, "Index").sumToOne();
    RidgeFit fit = ridge.fit(penalty);
    assertEquals(457, fit.names().size());
    double[] peer = ojAlgo(early, fit, true);
    assertClose(peer, fit.weights(), 1e-9);

    double[] index = Tables.vector(late, "Index");
    SimpleMatrix stocks = SimpleMatrix.wrap(Tables.matrix(late, fit.names()));
    SimpleMatrix actual = new SimpleMatrix(index);
    double root = Math.sqrt(145);
    assertEquals(
        stocks.mult(new SimpleMatrix(peer)).minus(actual).normF() / root, fit.rmse(late), 1e-10);
    assertEquals(1e-5, penalty);
    assertEquals(121, Arrays.stream(fit.weights()).filter(weight -> weight > 0).count());
    assertEquals(0.00065, fit.rmse(), 5e-6);
    assertEquals(0.0101, fit.rmse(late), 5e-5);
    assertEquals(
        0.0104,
        stocks.mult(SimpleMatrix.filled(457, 1, 1 / 457.0)).minus(actual).normF() / root,
        5e-5);
    assertEquals(0.0267, actual.normF() / root, 5e-5);
  }

  @Test
  void exactMixtureIsRecoveredWithItsIntercept() {
    Table table = csv("a,b,c,mix", "1,0,4,-8", "0,1,1,-7", "1,1,0,-5", "2,5,3,9", "3,1,1,-1");
    RidgeFit fit = NonnegativeRidge.of(table, "mix").intercept(true).fit(0);
    assertArrayEquals(new double[] {2, 3, 0}, fit.weights(), 1e-13);
    assertEquals(-10, fit.intercept(), 1e-13);
    assertEquals(0, fit.rmse(), 1e-13);
    assertEquals(22, fit.predict(csv("C,B,A", "7,10,1")).getDouble(0), 1e-12);
  }

  @Test
  void featureThatOnlyHarmsGetsExactlyZero() {
    Table table = csv("x,y", "1,-3", "2,-4");
    RidgeFit fit = NonnegativeRidge.of(table, "y").fit(1);
    assertEquals(0, fit.weight("x"));
    assertEquals(Math.sqrt(12.5), fit.rmse(table), 1e-15);
  }

  /**
   * With b = AAᵀv, the least weights that fit exactly are Aᵀv, and a penalty moves them by λ/σ².
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-8})
  void wideTableInLargeUnitsKeepsItsDigits(double penalty) {
    Table table = csv("a,b,c,y", "2e6,1e6,5e6,43e6", "1e6,6e6,1e6,51e6");
    assertArrayEquals(
        new double[] {3, 7, 6}, NonnegativeRidge.of(table, "y").fit(penalty).weights(), 1e-13);
  }

  /** The points are multiples of 1/16, so that the powers and their sum are exact. */
  @ParameterizedTest
  @CsvSource({"0,false", "1e-28,false", "0,true"})
  void nearlyDependentColumnsLoseOnlyTheDigitsThatAQrMethodLoses(double penalty, boolean summed) {
    DMatrixRMaj values = new DMatrixRMaj(17, 13);
    double[] planted = Vectors.filled(12, 1 / 16.0);
    planted[0] = 5 / 16.0;
    for (int i = 0; i < 17; i++) {
      for (int j = 0; j < 12; j++) {
        values.set(i, j, Math.pow(i / 16.0, j));
        values.add(i, 12, planted[j] * values.get(i, j));
      }
    }
    NonnegativeRidge ridge = NonnegativeRidge.of(Fixtures.table(values), "c12");
    assertClose(planted, (summed ? ridge.sumToOne() : ridge).fit(penalty).weights(), 1e-7);
  }

  @Test
  void wideTableNeedsNoPenalty() {
    NonnegativeRidge exact = NonnegativeRidge.of(csv("a,b,c,y", "1,2,3,4", "2,3,5,7"), "y");
    assertEquals(0, exact.fit(0).rmse(), 1e-14);
    // The nearest point of the columns' cone to (−1, 3) is (1, 2), at a distance of √5.
    RidgeFit nearest = NonnegativeRidge.of(csv("a,b,c,y", "1,2,3,-1", "2,3,5,3"), "y").fit(0);
    assertArrayEquals(new double[] {1, 0, 0}, nearest.weights(), 1e-14);
    assertArrayEquals(new double[] {-2, 1}, nearest.residuals(), 1e-14);
  }

  @Test
  void badPenaltiesAndCellsAreRefused() {
    NonnegativeRidge wide = NonnegativeRidge.of(csv("a,b,c,y", "1,2,3,4", "2,3,5,7"), "y");
    assertRefused("the penalty is -1.0", () -> wide.fit(-1));
    assertRefused("no feature \"d\" among a, b", () -> wide.features("a", "b").fit(0).weight("d"));
    assertRefused(
        "line 3, column \"y\"", () -> NonnegativeRidge.of(csv("x,y", "1,1", "2,"), "y").fit(1));
  }
}
