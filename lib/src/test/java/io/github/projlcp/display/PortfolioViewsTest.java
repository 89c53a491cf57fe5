package io.github.projlcp.display;

import static io.github.projlcp.display.Image.BLUE;
import static io.github.projlcp.display.Image.GREEN;
import static io.github.projlcp.display.Image.ORANGE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.models.Allocation;
import io.github.projlcp.models.Frontier;
import io.github.projlcp.models.Portfolio;
import io.github.projlcp.models.RiskModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class PortfolioViewsTest {
  /** The later an asset, the more it earns and the riskier it is. */
  private final double[] rising = IntStream.rangeClosed(1, 20).mapToDouble(i -> i * i).toArray();

  private final List<String> names = IntStream.rangeClosed(1, 20).mapToObj(i -> "<i>" + i).toList();
  private final Portfolio portfolio =
      Portfolio.of(RiskModel.of(names, rising, new DMatrixRMaj(20, 0), rising));

  @Test
  void shortsAndTradesAreShownAsText() {
    Table held = Table.create(StringColumn.create("name", "<i>1"), DoubleColumn.create("w", 1.0));
    Allocation allocation =
        portfolio.floor("<i>1", -0.5).from(held, "w").tradingCost(0.1).maximumReturn();
    View view = Views.of(allocation);
    for (String line :
        List.of(
            "after costs: 599.2",
            "Short: 0.5 in 1 asset",
            "At their floors: 1",
            "Buy 1.5 in 1 asset and sell 1.5 in 1 asset, for a turnover of 3 and a cost of 0.3")) {
      assertTrue(view.toString().contains(line), view.toString());
    }
    assertFalse(view.html().contains("<i>"));
    assertEquals(
        List.of(1.5),
        PortfolioPlots.trades(allocation).chart().getSeriesMap().values().stream()
            .filter(series -> "bought".equals(series.getLabel()))
            .flatMap(series -> Arrays.stream(series.getYData()).filter(Double::isFinite).boxed())
            .toList());
  }

  @Test
  void theBestAssetsAreNamedInBothPictures() {
    Frontier frontier = portfolio.cap(0.2).frontier(10);
    for (Plot plot :
        List.of(PortfolioPlots.frontier(frontier), PortfolioPlots.holdings(frontier))) {
      assertTrue(plot.toString().contains("<i>20, <i>19, <i>18, <i>17, <i>16"), plot.toString());
    }
  }

  /**
   * Two independent assets earn 1 and 3 at risks of 1 and 2. With w in the second, the variance is
   * (1 − w)² + 4w². That is least at w = 0.2, and the frontier goes on through 0.6 to 1.
   */
  @Test
  void theFrontierOfTwoAssetsAndItsHoldingsAreWhereArithmeticPutsThem() {
    RiskModel two =
        RiskModel.of(
            List.of("calm", "bold"),
            new double[] {1, 3},
            new DMatrixRMaj(2, 0),
            new double[] {1, 2});
    Frontier frontier = Portfolio.of(two).frontier(3);
    Image risks = Image.of(frontier).x(Math.sqrt(0.8), 2).y(1, 3);
    risks.assertLine(BLUE, Math.sqrt(0.8), 1.4, Math.sqrt(1.6), 2.2, 2, 3);
    risks.assertPoints(ORANGE, 2, 3);
    risks.assertPoints(GREEN, 1, 1);
    Image holdings = Image.of(PortfolioPlots.holdings(frontier)).x(1.4, 3).y(0, 1);
    holdings.assertLine(BLUE, 1.4, 0.2, 3, 1);
    holdings.assertLine(ORANGE, 1.4, 0.8, 3, 0);
  }

  @Test
  void noAssetStandsAloneOnBudgetZero() {
    assertEquals(
        "Plot: The efficient frontier (expected return against risk)",
        PortfolioPlots.frontier(portfolio.budget(0).bounds(-1, 1).frontier(3)).toString());
  }
}
