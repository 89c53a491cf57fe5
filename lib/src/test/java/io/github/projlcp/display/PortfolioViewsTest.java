package io.github.projlcp.display;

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

  @Test
  void noAssetStandsAloneOnBudgetZero() {
    assertEquals(
        "Plot: The efficient frontier (expected return against risk)",
        PortfolioPlots.frontier(portfolio.budget(0).bounds(-1, 1).frontier(3)).toString());
  }
}
