package io.github.projlcp.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.models.NonnegativeRidge;
import io.github.projlcp.models.Portfolio;
import io.github.projlcp.models.RiskModel;
import io.github.projlcp.models.Svm;
import io.github.projlcp.models.SvmFit;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYSeries;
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
    XYSeries line =
        ModelPlots.boundary(fit, table).chart().getSeriesMap().values().stream()
            .filter(series -> series.getLabel().equals("score 0"))
            .findFirst()
            .orElseThrow();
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
    assertTrue(Views.of(many.path(1, 2)).html().contains("<img"));
  }
}
