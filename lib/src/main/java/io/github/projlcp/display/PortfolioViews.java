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
    View view =
        View.titled(
                "Risk model: %s, %s"
                    .formatted(
                        Wording.count(model.names().size(), "asset"),
                        Wording.count(model.factors(), "factor")))
            .note(
                "The factors carry " + percent(1 - specific / total) + " of the assets' variance.");
    return noted(view, model).then(rows(model.toTable()));
  }

  /** A line that goes from prices to holdings never shows the model, so each view has its notes. */
  private static View noted(View view, RiskModel model) {
    for (String note : model.notes()) {
      view = view.note(note);
    }
    return view;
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
    view = weights(noted(view, allocation.model()), allocation, allocation.weights());
    Table groups = allocation.groups();
    return groups.isEmpty() ? view : view.note("Groups:").then(rows(groups));
  }

  private static View frontier(Frontier frontier) {
    String title = "Efficient frontier: " + Wording.count(frontier.points().size(), "portfolio");
    return noted(View.titled(title), frontier.model())
        .then(rows(frontier.toTable()))
        .plot(PortfolioPlots.frontier(frontier));
  }
}
