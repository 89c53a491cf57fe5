package io.github.projlcp.display;

import static io.github.projlcp.display.Image.BLUE;
import static io.github.projlcp.display.Image.GREEN;
import static io.github.projlcp.display.Image.GREY;
import static io.github.projlcp.display.Image.ORANGE;
import static io.github.projlcp.display.Image.PINK;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.models.NonnegativeRidge;
import io.github.projlcp.models.Portfolio;
import io.github.projlcp.models.QuantilePath;
import io.github.projlcp.models.QuantileRegression;
import io.github.projlcp.models.RiskModel;
import io.github.projlcp.models.Svm;
import io.github.projlcp.models.SvmFit;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ModelViewsTest {
  private final Table table =
      Table.create(
          DoubleColumn.create("<i>a", 1.0, 2, 4, 3),
          DoubleColumn.create("b", 2.0, 1, 3, 5),
          StringColumn.create("<i>label", "<i>no", "<i>no", "yes", "yes"));

  private final Svm svm = Svm.of(table, "<i>label");

  @Test
  void everyModelShowsUsersNamesAsText() {
    RiskModel risk = RiskModel.fromReturns(table, 1);
    Portfolio portfolio = Portfolio.of(risk).group("<i>group", List.of("b"), 0, 0.5);
    for (Object value :
        List.of(
            svm.fit(),
            svm.path(1, 2),
            NonnegativeRidge.of(table, "b").fit(1),
            QuantileRegression.of(table, "b").prepare().fit(),
            QuantileRegression.of(table, "<i>a").prepare().path(0.2, 0.8),
            ModelPlots.band(QuantileRegression.of(table, "b").path(0.5), table, "<i>label"),
            svm.hinge().fit(),
            risk,
            portfolio.minimumRisk())) {
      String html = Views.of(value).html();
      assertTrue(html.contains("&lt;i&gt;"), html);
      assertFalse(html.contains("<i>"), html);
    }
  }

  @Test
  void allocationListsOnlyItsLargestHoldingsAndStaysSmall() {
    int n = 20_000;
    double[] risks = new Random(1).doubles(n, 1, 2).toArray();
    risks[777] = 0.5;
    List<String> names = IntStream.range(0, n).mapToObj(i -> "S" + i).toList();
    RiskModel model = RiskModel.of(names, new double[n], new DMatrixRMaj(n, 1), risks);
    View view = Views.of(Portfolio.of(model).minimumRisk());
    assertTrue(
        view.toString().matches("(?s)Portfolio: 20,000 of 20,000 assets held.*weight\\s+S777 .*"),
        view.toString());
    assertTrue(view.html().length() + Views.of(model).html().length() < 10_000);
  }

  @Test
  void fitWithNoPositiveWeightSaysSo() {
    table.addColumns(table.doubleColumn("b").multiply(-1).setName("c"));
    assertTrue(
        Views.of(NonnegativeRidge.of(table, "c").fit(1)).toString().contains("Every weight is 0."));
  }

  @Test
  void drawnBoundaryHasScoreZero() {
    SvmFit fit = svm.fit();
    XYSeries line = series(ModelPlots.boundary(fit, table), "score 0");
    for (int i = 0; i < 2; i++) {
      assertEquals(
          0,
          fit.weights()[0] * line.getXData()[i]
              + fit.weights()[1] * line.getYData()[i]
              + fit.intercept(),
          1e-12);
    }
    assertThrows(
        IllegalArgumentException.class, () -> ModelPlots.boundary(svm.features("b").fit(), table));
  }

  @Test
  void aFitOfThreeLabelsShowsEachAndWhatWasDoneToTheTable() {
    table.addColumns(StringColumn.create("kind", "<i>x", "y", "z", "z"));
    Svm many = Svm.of(table, "kind").prepare();
    String html = Views.of(many.fit()).html();
    assertTrue(html.contains("&lt;i&gt;x") && html.contains("categories, with a feature"), html);
    assertFalse(html.contains("<i>"), html);
    assertTrue(Views.of(many.path(1, 2)).toString().contains("Plot: Weights along the path"));
  }

  /**
   * While every margin is below 1, the weight is 2CΣz/(1 + 2CΣz²), where z is x times the label's
   * sign. Here Σz² is 5.25, and Σz is 2.5 for p, −3.5 for q and 1.5 for r. Standardizing multiplies
   * all by one number, which the axis follows.
   */
  @Test
  void aPathDrawsEachLabelsWeightAgainstCWithTheLargestFirst() {
    Table three =
        Table.create(
            DoubleColumn.create("x", 1, -2, 0.5), StringColumn.create("kind", "p", "q", "r"));
    View view = Views.of(Svm.of(three, "kind").intercept(false).path(0.001, 0.01, 0.1));
    assertTrue(view.toString().contains("q: x, p: x, r: x"), view.toString());
    double[] shares = DoubleStream.of(0.001, 0.01, 0.1).map(c -> 2 * c / (1 + 10.5 * c)).toArray();
    Image image = Image.of(view).x(-3, -1).y(-3.5 * shares[2], 2.5 * shares[2]);
    Map.of(BLUE, -3.5, ORANGE, 2.5, GREEN, 1.5)
        .forEach(
            (colour, sum) ->
                image.assertLine(
                    colour, -3, sum * shares[0], -2, sum * shares[1], -1, sum * shares[2]));
  }

  /** The nearest rows are ±(2, 1), so the hard margin has the score (2x + y)/5. */
  @Test
  void theBoundaryAndItsMarginsRunBetweenTheLabels() {
    Table rows =
        Table.create(
            DoubleColumn.create("x", -2.0, -4, 2, 1),
            DoubleColumn.create("y", -1.0, -1, 1, 4),
            StringColumn.create("side", "a", "a", "b", "b"));
    SvmFit fit = Svm.of(rows, "side").hinge().intercept(false).fit(10);
    Image image = Image.of(ModelPlots.boundary(fit, rows)).x(-4, 2).y(-1, 4);
    image.assertPoints(BLUE, -2, -1, -4, -1);
    image.assertPoints(ORANGE, 2, 1, 1, 4);
    image.assertLine(GREEN, -2, 4, 0.5, -1);
    image.assertDashes(PINK, -4, 3, -2, -1, Double.NaN, Double.NaN, 0.5, 4, 2, 1);
  }

  private static XYSeries series(Plot plot, String name) {
    return plot.chart().getSeriesMap().values().stream()
        .filter(series -> series.getLabel().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  /** At x = 1 the target is 1, 2 or 3, and at x = 4 it is 3, 6 or 9. */
  private static Table fan() {
    return Table.create(
        DoubleColumn.create("x", 1.0, 1, 1, 4, 4, 4),
        StringColumn.create("shop", "a", "a", "a", "", "", ""),
        DoubleColumn.create("y", 1.0, 2, 3, 3, 6, 9));
  }

  @Test
  void aQuantileFitCountsItsRowsAndSaysWhenItHasNoErrors() {
    String text = Views.of(QuantileRegression.of(fan(), "y").fit(3 * 0.15)).toString();
    assertTrue(
        text.contains("τ = 0.45\n") && text.contains("2 below the fit, 2 on it, 2 above"), text);
    Table flat = fan().replaceColumn(DoubleColumn.create("y", 2.0, 2, 2, 2, 2, 2));
    assertTrue(Views.of(QuantileRegression.of(flat, "y").fit()).toString().contains("rests on"));
    Table many = flat.emptyCopy();
    IntStream.range(0, 20).forEach(copy -> many.append(flat));
    assertTrue(Views.of(QuantileRegression.of(many, "y").fit()).toString().contains("too alike"));
  }

  /** The medians are 2 and 6. Least squares through the origin has the slope Σxy/Σx² = 78/51. */
  @Test
  void aRegressionDrawsItsRowsAgainstTheirPredictions() {
    assertDrawsFan(QuantileRegression.of(fan(), "y").features("x").fit(0.5), 2, 6);
    assertDrawsFan(
        NonnegativeRidge.of(fan(), "y").features("x").intercept(false).fit(0),
        78 / 51.0,
        4 * 78 / 51.0);
  }

  private static void assertDrawsFan(Object fit, double low, double high) {
    Image image = Image.of(fit).x(low, high).y(1, 9);
    image.assertPoints(BLUE, low, 1, low, 2, low, 3, high, 3, high, 6, high, 9);
    image.assertLine(ORANGE, low, low, high, high);
  }

  @Test
  void theOuterQuantilesAreDrawnAlongTheEdgesOfTheRows() {
    Image image = Image.of(QuantileRegression.of(fan(), "y").path(0.9, 0.1)).x(1, 4).y(1, 9);
    image.assertPoints(GREY, 1, 1, 1, 2, 1, 3, 4, 3, 4, 6, 4, 9);
    image.assertLine(BLUE, 1, 1, 4, 3);
    image.assertLine(ORANGE, 1, 3, 4, 9);
  }

  @Test
  void aPathOfOneFeatureIsDrawnAsLinesAgainstIt() {
    Plot plot = RegressionPlots.training(QuantileRegression.of(fan(), "y").path(0.9, 0.1));
    assertTrue(
        plot.toString().contains("y against x; quantile 0.1, quantile 0.9"), plot.toString());
    XYSeries top = series(plot, "quantile 0.9");
    assertEquals(XYSeriesRenderStyle.Line, top.getXYSeriesRenderStyle());
    for (int i = 0; i < finite(top.getXData()).length; i++) {
      assertEquals(1 + 2 * top.getXData()[i], top.getYData()[i], 1e-12);
    }
    assertArrayEquals(new double[] {1, 4}, ModelPlots.ends(top.getXData()), 1e-12);
  }

  @Test
  void ofManyQuantilesOnlyTheEndsAndTheMiddleAreNamed() {
    QuantilePath path =
        QuantileRegression.of(fan(), "y")
            .path(IntStream.range(1, 10).mapToDouble(i -> i * 0.1).toArray());
    assertTrue(Views.of(path).toString().contains("; quantile 0.1, quantile 0.5, quantile 0.9)"));
  }

  @Test
  void aBandAgainstTextHasPointsForEachValue() {
    QuantilePath path = QuantileRegression.of(fan(), "y").features("shop").path(0.9);
    XYSeries top = series(ModelPlots.band(path, fan(), "Shop"), "quantile 0.9");
    assertEquals(XYSeriesRenderStyle.Scatter, top.getXYSeriesRenderStyle());
    assertArrayEquals(new double[] {9, 3}, Arrays.copyOf(top.getYData(), 2), 1e-12);
    Table shops = Table.create(StringColumn.create("shop", "abcdefghijklm".split("", 13)));
    assertThrows(IllegalArgumentException.class, () -> ModelPlots.band(path, shops, "shop"));
  }

  @Test
  void aBandSkipsGapsCountsDatesInYearsAndNeedsNoTarget() {
    QuantilePath path = QuantileRegression.of(fan(), "y").prepare().features("x").path(0.9);
    Table later =
        Table.create(
            DoubleColumn.create("x", 3, Double.NaN, 1),
            DateColumn.create(
                "day",
                LocalDate.of(2020, 1, 1),
                LocalDate.of(2021, 1, 1),
                LocalDate.of(2024, 7, 2)));
    assertArrayEquals(
        new double[] {3, 7},
        finite(series(ModelPlots.band(path, later, "x"), "quantile 0.9").getYData()),
        1e-12);
    assertArrayEquals(
        new double[] {2020, 2021, 2024.5},
        finite(series(ModelPlots.band(path, later, "day"), "quantile 0.9").getXData()),
        1e-12);
  }

  /** The hard margin puts the boundary at 0 with a weight of 1, so each row's margin is its |x|. */
  @Test
  void theHistogramOfMarginsCountsTheNearRowsAndSaysHowManyRowsLieFarOut() {
    Table far =
        Table.create(
            DoubleColumn.create("x", -50.0, -1, 1, 4.8, 900),
            StringColumn.create("side", "a", "a", "b", "b", "b"));
    View view = Views.of(Svm.of(far, "side").hinge().fit(10));
    String text = view.toString();
    assertTrue(text.contains("Loss: hinge") && text.contains("2 more rows beyond ±8"), text);
    // Of 50 bins of 0.096, the eleventh has the two rows at 1, and the last the one at 4.8.
    Image image = Image.of(view).x(0, 4.8).y(0, 2);
    image.assertLine(
        BLUE, 0, 0, 0.96, 0, 0.96, 2, 1.056, 2, 1.056, 0, 4.704, 0, 4.704, 1, 4.8, 1, 4.8, 0);
    image.assertDashes(ORANGE, 0, 0, 0, 2, Double.NaN, Double.NaN, 1, 0, 1, 2);
  }
}
