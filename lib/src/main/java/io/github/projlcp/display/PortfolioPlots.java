package io.github.projlcp.display;

import static io.github.projlcp.display.ModelPlots.NAMED;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.Allocation;
import io.github.projlcp.models.Fit;
import io.github.projlcp.models.Frontier;
import io.github.projlcp.models.RiskModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;

/** Pictures of portfolios. Each is a {@link Plot}, to which more can be added. */
public final class PortfolioPlots {

  private PortfolioPlots() {}

  /**
   * Returns the frontier, and where the whole budget in one asset would be, before any trading
   * cost. The assets of the greatest expected return are named.
   */
  public static Plot frontier(Frontier frontier) {
    RiskModel model = frontier.model();
    double budget = frontier.points().get(0).budget();
    if (budget == 0) {
      return Plot.of("The efficient frontier", "risk", "expected return")
          .path("frontier", frontier.risks(), frontier.expectedReturns());
    }
    double[] x = Arrays.stream(model.risks()).map(risk -> Math.abs(budget) * risk).toArray();
    double[] y = Arrays.stream(model.expectedReturns()).map(mean -> budget * mean).toArray();
    int[] named = first(NAMED, y, y);
    double[] others = y.clone();
    Arrays.stream(named).forEach(i -> others[i] = Double.NaN);
    Plot plot =
        Plot.of("The efficient frontier, and each asset alone", "risk", "expected return")
            .points("", x, others)
            .path("frontier", frontier.risks(), frontier.expectedReturns());
    for (int i : named) {
      plot = plot.points(model.names().get(i), new double[] {x[i]}, new double[] {y[i]});
    }
    return plot;
  }

  /**
   * Returns the holdings against the expected return. Those held at the top of the frontier are
   * named first, and then the largest of the others.
   */
  public static Plot holdings(Frontier frontier) {
    double[][] weights = frontier.points().stream().map(Fit::weights).toArray(double[][]::new);
    double[] top = weights[weights.length - 1];
    double[] sizes =
        Vectors.of(
            top.length,
            i -> Arrays.stream(weights).mapToDouble(w -> Math.abs(w[i])).max().orElseThrow());
    double largest = Arrays.stream(sizes).max().orElseThrow();
    Arrays.setAll(sizes, i -> top[i] > 0 ? largest + top[i] : sizes[i]);
    int[] ranked =
        Arrays.stream(first(ModelPlots.DRAWN, sizes, frontier.model().expectedReturns()))
            .filter(i -> sizes[i] > 0)
            .toArray();
    Plot plot = Plot.of("Holdings along the frontier", "expected return", "weight");
    return ModelPlots.lines(
        plot, frontier.expectedReturns(), weights, frontier.model().names(), ranked);
  }

  /** Returns each asset's trade against its expected return. If few are traded, they are named. */
  public static Plot trades(Allocation allocation) {
    double[] means = allocation.model().expectedReturns();
    DoubleColumn trades = allocation.trades().doubleColumn("trade");
    Plot plot = Plot.of("Trades", "the asset's expected return", "trade");
    List<String> kinds = List.of("bought", "not traded", "sold");
    for (String kind : kinds) {
      int sign = 1 - kinds.indexOf(kind);
      DoubleColumn own = trades.map(trade -> Math.signum(trade) == sign ? trade : Double.NaN);
      plot = plot.points(kind, means, own.asDoubleArray());
    }
    double gap = trades.range() / 20;
    int[] traded = trades.isNotEqualTo(0).toArray();
    for (int i : traded.length <= 2 * NAMED ? traded : new int[0]) {
      double trade = trades.getDouble(i);
      plot = plot.label(allocation.names().get(i), means[i], trade + (trade < 0 ? -gap : gap));
    }
    return plot;
  }

  /** The positions of the greatest values, where the second array decides among equals. */
  private static int[] first(int count, double[] values, double[] then) {
    Comparator<Integer> order = Comparator.comparingDouble(i -> -values[i]);
    return ModelPlots.first(
        count, IntStream.range(0, values.length), order.thenComparing(i -> -then[i]));
  }
}
