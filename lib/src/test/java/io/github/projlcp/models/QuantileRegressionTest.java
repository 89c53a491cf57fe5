package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.SharedData;
import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class QuantileRegressionTest {
  private static Table engel() {
    return Tables.read(SharedData.checkout().resolve("notebooks/data/engel.csv"));
  }

  /**
   * The figures are those of quantreg's summary(rq(...), se = "nid"); the weights are 1, 2, 3, 1, …
   */
  @ParameterizedTest
  @CsvSource({
    "0.1, false, 110.141574205, 0.401765759303, 29.3976788, 0.04024016767",
    "0.5, false, 81.4822474169, 0.560180551209, 19.25066025, 0.02827720968",
    "0.9, false, 67.3508720801, 0.686299480372, 22.39538315, 0.02849072238",
    "0.1, true, 148.921914769, 0.338511767464, 31.7282796, 0.03866386411",
    "0.5, true, 101.360920669, 0.544091694074, 21.15938431, 0.03190193747",
    "0.9, true, 60.2863968438, 0.696772617251, 23.47575914, 0.02881999621",
  })
  void engelsWeightsAndErrorsAreQuantregs(
      double tau,
      boolean weighted,
      double intercept,
      double slope,
      double ofIntercept,
      double ofSlope) {
    Table table = engel();
    table.addColumns(
        DoubleColumn.create(
            "w", IntStream.range(0, 235).mapToDouble(i -> weighted ? 1 + i % 3 : 1)));
    QuantileFit fit = QuantileRegression.of(table, "foodexp").rowWeights("w").fit(tau);
    assertEquals(1, fit.intercept() / intercept, 1e-10);
    assertEquals(1, fit.weight("income") / slope, 1e-10);
    assertEquals(1, fit.interceptError() / ofIntercept, 1e-8);
    assertEquals(1, fit.standardErrors()[0] / ofSlope, 1e-8);
    assertEquals(fit.loss(), fit.loss(table), 1e-9);
  }

  @Test
  void diamondsLossesAreQuantregs() {
    Table diamonds = Tables.read(SharedData.path("tables/diamonds.csv.gz"));
    List<QuantileFit> fits =
        QuantileRegression.of(diamonds, "price").prepare().path(0.5, 0.95).fits();
    assertEquals(1, fits.get(0).loss() / 17_323_335.321604, 1e-12);
    assertEquals(1, fits.get(1).loss(diamonds) / 6_531_825.1239459, 1e-12);
    assertEquals(0.95, fits.get(1).coverage(diamonds), 1e-3);
  }

  /** The primal linear program, by ojAlgo's simplex method. */
  private static double leastLoss(DMatrixRMaj values, double tau, boolean intercept) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    List<Variable> weights =
        IntStream.range(0, values.numCols).mapToObj(j -> model.addVariable()).toList();
    for (int i = 0; i < values.numRows; i++) {
      Expression row = model.addExpression().level(values.get(i, 0));
      row.set(model.addVariable().lower(0).weight(tau), 1);
      row.set(model.addVariable().lower(0).weight(1 - tau), -1);
      for (int j = intercept ? 0 : 1; j < values.numCols; j++) {
        row.set(weights.get(j), j == 0 ? 1 : values.get(i, j));
      }
    }
    return model.minimise().getValue();
  }

  @Test
  void tiesAndDependentColumnsGiveOjAlgosLoss() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(31L * seed);
      DMatrixRMaj values = Fixtures.gaussian(1 + random.nextInt(40), 5, random);
      Arrays.setAll(values.data, i -> Math.rint(2 * values.data[i]));
      for (int i = 0; i < values.numRows; i++) {
        values.set(i, 3, values.get(i, 1) - 2 * values.get(i, 2));
      }
      Table table = Fixtures.table(values);
      boolean intercept = seed % 4 > 0;
      for (QuantileFit fit :
          QuantileRegression.of(table, "c0").intercept(intercept).path(0.25, 0.875).fits()) {
        assertEquals(
            leastLoss(values, fit.tau(), intercept), fit.loss(table), 1e-9, "seed " + seed);
        assertEquals(0, fit.weight("c3"));
      }
    }
  }

  @Test
  void aColumnOfTextGivesEachValueItsOwnQuantile() {
    Table table = csv("shop,sales", "a,1", "a,2", "a,9", "b,10", "b,30", "b,31", "b,");
    QuantilePath path = QuantileRegression.of(table, "sales").prepare().path(0.3 - 0.2, 0.5, 0.9);
    Table band = path.predict(csv("shop", "a", "b"));
    assertArrayEquals(new double[] {1, 10}, Tables.vector(band, "quantile 0.1"), 1e-14);
    assertArrayEquals(new double[] {2, 30}, Tables.vector(band, "quantile 0.5"), 1e-14);
    assertArrayEquals(
        new double[] {31, -22, 0}, Tables.vector(path.toTable(), "quantile 0.9"), 1e-14);
    QuantileFit median = path.fits().get(1);
    assertTrue(median.toString().contains("\"shop = b\": a weight of 0"), median.toString());
    assertEquals(Double.NaN, median.standardErrors()[1]);
  }

  /** Most rows lie on the planted plane, so the median is that plane. */
  @Test
  void offsetsAndNearlyDependentAndRareColumnsKeepTheirDigits() {
    Random random = new Random(5);
    DMatrixRMaj values = new DMatrixRMaj(6000, 5);
    for (int i = 0; i < values.numRows; i++) {
      double time = random.nextInt(1000);
      double own = random.nextInt(3);
      double rare = i % 1000 == 1 ? 1 : 0;
      values.set(i, 1, 1.7e12 + time);
      values.set(i, 2, 1e9 * random.nextInt(9));
      values.set(i, 3, values.get(i, 2) + own);
      values.set(i, 4, rare);
      values.set(
          i, 0, 2 * time + 5 * own + 7 * rare + (i % 5 == 0 ? 100 * random.nextGaussian() : 0));
    }
    QuantileFit fit = QuantileRegression.of(Fixtures.table(values), "c0").fit();
    assertArrayEquals(new double[] {2, -5, 5, 7}, fit.weights(), 1e-5);
  }

  @Test
  void aTargetOfOneValueHasAFitButNoErrors() {
    QuantileFit fit = QuantileRegression.of(csv("a,y", "1,4", "2,4", "5,4", "7,4"), "y").fit(0.3);
    assertEquals(4, fit.intercept());
    assertEquals(0, fit.loss());
    assertEquals(Double.NaN, fit.interceptError());
  }

  @Test
  void badQuantilesWeightsAndCellsAreRefused() {
    QuantileRegression model = QuantileRegression.of(csv("a,w,y", "1,1,2", "2,-1,3", "4,1,"), "y");
    assertRefused("τ is 90.0, but must lie between 0 and 1", () -> model.fit(90));
    assertRefused("τ is NaN", () -> model.path(0.5, Double.NaN));
    assertRefused("line 4, column \"y\"", model::fit);
    assertRefused(
        "line 3, column \"w\": the weight is -1.0", () -> model.prepare().rowWeights("w").fit());
    assertRefused("cannot hold the weights", () -> model.rowWeights("y"));
  }
}
