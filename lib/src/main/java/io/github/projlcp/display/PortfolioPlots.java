package io.github.projlcp.display;

import io.github.projlcp.models.Fit;
import io.github.projlcp.models.Frontier;
import io.github.projlcp.models.RiskModel;
import java.util.Arrays;

/** Pictures of portfolios. Each is a {@link Plot}, to which more can be added. */
public final class PortfolioPlots {
  private PortfolioPlots() {}

  /** Returns the frontier over the assets that it is made from. */
  public static Plot frontier(Frontier frontier) {
    RiskModel model = frontier.model();
    double budget = Arrays.stream(frontier.points().get(0).weights()).sum();
    return Plot.of(
            "The efficient frontier, and each asset alone in grey", "risk", "expected return")
        .points(
            "",
            Arrays.stream(model.risks()).map(risk -> budget * risk).toArray(),
            Arrays.stream(model.expectedReturns()).map(mean -> budget * mean).toArray())
        .path("frontier", frontier.risks(), frontier.expectedReturns());
  }

  /** Returns the holdings against the expected return, with the largest ones named. */
  public static Plot holdings(Frontier frontier) {
    double[][] weights = frontier.points().stream().map(Fit::weights).toArray(double[][]::new);
    Plot plot = Plot.of("Holdings along the frontier", "expected return", "weight");
    return ModelPlots.lines(plot, frontier.expectedReturns(), weights, frontier.model().names());
  }
}
