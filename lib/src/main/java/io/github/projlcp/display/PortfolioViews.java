package io.github.projlcp.display;

import static io.github.projlcp.display.FitViews.percent;
import static io.github.projlcp.display.FitViews.rows;
import static io.github.projlcp.display.FitViews.weights;

import io.github.projlcp.Bound;
import io.github.projlcp.models.Allocation;
import io.github.projlcp.models.Frontier;
import io.github.projlcp.models.RiskModel;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import tech.tablesaw.api.Table;

/** Views of risk models and portfolios. */
final class PortfolioViews {
  private PortfolioViews() {}

  static void register(Registry registry) {
    registry.add(RiskModel.class, PortfolioViews::risk);
    registry.add(Allocation.class, PortfolioViews::allocation);
    registry.add(Frontier.class, PortfolioViews::frontier);
  }

  private static View risk(RiskModel model) {
    double specific = Arrays.stream(model.specificRisks()).map(risk -> risk * risk).sum();
    double total = Arrays.stream(model.risks()).map(risk -> risk * risk).sum();
    return View.titled(
            "Risk model: %s, %s"
                .formatted(
                    Wording.count(model.names().size(), "asset"),
                    Wording.count(model.factors(), "factor")))
        .note("The factors carry " + percent(1 - specific / total) + " of the assets' variance.")
        .then(rows(model.toTable()));
  }

  private static View allocation(Allocation allocation) {
    View view =
        View.titled(
                "Portfolio: %s of %s held"
                    .formatted(
                        Wording.count(allocation.count()),
                        Wording.count(allocation.names().size(), "asset")))
            .fact("Expected return", allocation.expectedReturn())
            .fact("Risk", allocation.risk())
            .fact("At their caps", Wording.count(allocation.solution().count(Bound.UPPER)));
    view = weights(view, allocation, allocation.weights());
    Table groups = allocation.groups();
    return groups.isEmpty() ? view : view.note("Groups:").then(rows(groups));
  }

  private static View frontier(Frontier frontier) {
    return View.titled(
            "Efficient frontier: " + Wording.count(frontier.points().size(), "portfolio"))
        .then(rows(frontier.toTable()))
        .plot(ModelPlots.frontier(frontier));
  }
}
