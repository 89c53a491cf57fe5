package io.github.projlcp.display;

import static io.github.projlcp.display.FitViews.percent;
import static io.github.projlcp.display.FitViews.rows;
import static io.github.projlcp.display.FitViews.weights;

import io.github.projlcp.models.Allocation;
import io.github.projlcp.models.Frontier;
import io.github.projlcp.models.RiskModel;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
    double share = total > 0 ? 1 - specific / total : 0;
    View view =
        View.titled(
                "Risk model: %s, %s"
                    .formatted(
                        Wording.count(model.names().size(), "asset"),
                        Wording.count(model.factors(), "factor")))
            .note("The factors carry " + percent(share) + " of the assets' variance.");
    return noted(view, model.notes()).then(rows(model.toTable()));
  }

  /** A line that goes from prices to holdings never shows the model, so each view has its notes. */
  private static View noted(View view, List<String> notes) {
    for (String note : notes) {
      view = view.note(note);
    }
    return view;
  }

  private static View allocation(Allocation allocation) {
    double[] x = allocation.weights();
    View view =
        View.titled(
                "Portfolio: %s of %s held"
                    .formatted(Wording.count(allocation.count()), Wording.count(x.length, "asset")))
            .fact(
                allocation.tradingCost() > 0 ? "Expected return, after costs" : "Expected return",
                allocation.expectedReturn())
            .fact("Risk", allocation.risk());
    if (Arrays.stream(x).anyMatch(weight -> weight < 0)) {
      view = view.fact("Long", side(x, 1)).fact("Short", side(x, -1));
    }
    Table bounds = allocation.bounds();
    for (String bound : List.of("floor", "cap")) {
      double[] limit = bounds.doubleColumn(bound).asDoubleArray();
      long count = IntStream.range(0, x.length).filter(i -> x[i] != 0 && x[i] == limit[i]).count();
      view = count == 0 ? view : view.fact("At their " + bound + "s", Wording.count(count));
    }
    view = weights(noted(view, allocation.warnings()), allocation, x);
    view = noted(view, allocation.model().notes()).then(trades(allocation));
    Table groups = allocation.groups();
    return groups.isEmpty() ? view : view.note("Groups:").then(rows(groups));
  }

  /** The sum and the number of the amounts of one sign, such as "0.3 in 2 assets". */
  private static String side(double[] amounts, int sign) {
    var side = Arrays.stream(amounts).map(a -> sign * a).filter(a -> a > 0).summaryStatistics();
    return Text.number(side.getSum()) + " in " + Wording.count(side.getCount(), "asset");
  }

  /** Nothing, unless there were holdings to trade from or costs to pay. */
  private static View trades(Allocation allocation) {
    Table table = allocation.trades();
    double[] before = table.doubleColumn("before").asDoubleArray();
    if (allocation.tradingCost() == 0 && Arrays.stream(before).allMatch(held -> held == 0)) {
      return View.EMPTY;
    }
    double[] trades = table.doubleColumn("trade").asDoubleArray();
    int[] largest = ModelPlots.largest(trades, FitViews.LISTED);
    if (largest.length == 0) {
      return View.EMPTY.note("Nothing is traded.");
    }
    return View.EMPTY
        .note(
            "Buy %s and sell %s, for a turnover of %s and a cost of %s. The largest trades:"
                .formatted(
                    side(trades, 1),
                    side(trades, -1),
                    Text.number(allocation.turnover()),
                    Text.number(allocation.tradingCost())))
        .table(table.columnNames(), largest.length, (i, j) -> table.get(largest[i], j));
  }

  private static View frontier(Frontier frontier) {
    String title = "Efficient frontier: " + Wording.count(frontier.points().size(), "portfolio");
    return noted(noted(View.titled(title), frontier.warnings()), frontier.model().notes())
        .then(rows(frontier.toTable()))
        .plot(PortfolioPlots.frontier(frontier));
  }
}
