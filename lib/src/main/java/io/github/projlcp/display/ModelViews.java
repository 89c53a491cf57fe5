package io.github.projlcp.display;

import io.github.projlcp.Bound;
import io.github.projlcp.Solution;
import io.github.projlcp.models.Allocation;
import io.github.projlcp.models.Fit;
import io.github.projlcp.models.Frontier;
import io.github.projlcp.models.RidgeFit;
import io.github.projlcp.models.RiskModel;
import io.github.projlcp.models.SvmFit;
import io.github.projlcp.models.SvmPath;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/** Views of the types in {@code models}. */
final class ModelViews {
  /** How many of the largest weights are listed. */
  private static final int LISTED = 10;

  /** The characters in the bar of the largest weight. */
  private static final int BAR = 20;

  private ModelViews() {}

  static void register(Registry registry) {
    registry.add(SvmFit.class, ModelViews::svm);
    registry.add(SvmPath.class, ModelViews::path);
    registry.add(RidgeFit.class, ModelViews::ridge);
    registry.add(RiskModel.class, ModelViews::risk);
    registry.add(Allocation.class, ModelViews::allocation);
    registry.add(Frontier.class, ModelViews::frontier);
  }

  private static View svm(SvmFit fit) {
    View view =
        View.titled(
                "Linear SVM: %s (+) against %s (−)"
                    .formatted(Text.cell(fit.labels().get(1)), Text.cell(fit.labels().get(0))))
            .fact(
                "Table",
                Wording.count(fit.problem().size(), "row")
                    + ", "
                    + Wording.count(fit.names().size(), "feature"))
            .fact("C", fit.c())
            .fact("Training accuracy", percent(fit.accuracy()))
            .fact("Support vectors", Wording.count(fit.supportVectors()))
            .fact("Intercept", fit.intercept());
    return weights(unused(view, fit.unusedColumns()), fit, fit.standardizedWeights());
  }

  private static View path(SvmPath path) {
    return View.titled("Linear SVM, for " + Wording.count(path.fits().size(), "value") + " of C")
        .then(rows(path.toTable()))
        .plot(ModelPlots.weights(path));
  }

  private static View ridge(RidgeFit fit) {
    long positive = Arrays.stream(fit.weights()).filter(weight -> weight > 0).count();
    View view =
        View.titled("Non-negative ridge regression of " + Text.cell(fit.target()))
            .fact(
                "Positive weights",
                Wording.count(positive) + " of " + Wording.count(fit.names().size()))
            .fact("Their sum", Arrays.stream(fit.weights()).sum())
            .fact("Penalty", fit.penalty())
            .fact("Training RMSE", fit.rmse());
    view = fit.intercept() == 0 ? view : view.fact("Intercept", fit.intercept());
    return weights(unused(view, fit.unusedColumns()), fit, fit.weights());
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

  /** Adds the solve, and the rows of the fit's table that have the largest sizes, with bars. */
  private static View weights(View view, Fit fit, double[] sizes) {
    Solution solution = fit.solution();
    View solved =
        view.fact(
            "Solved",
            "in %s, to a residual of %s"
                .formatted(
                    Wording.count(solution.iterations(), "iteration"),
                    Text.number(solution.residual(), 2)));
    int[] rows = ModelPlots.largest(sizes, LISTED);
    if (rows.length == 0) {
      return solved.note("Every weight is 0.");
    }
    Table table = fit.toTable();
    List<String> header = new ArrayList<>(table.columnNames());
    header.add("");
    return solved
        .note("The largest weights:")
        .table(
            header,
            rows.length,
            (i, j) ->
                j < table.columnCount()
                    ? table.get(rows[i], j)
                    : bar(sizes[rows[i]] / sizes[rows[0]]));
  }

  private static String bar(double share) {
    return "━".repeat((int) Math.round(BAR * Math.abs(share)));
  }

  private static View unused(View view, List<String> columns) {
    return columns.isEmpty()
        ? view
        : view.fact("Columns not used", Text.cell(String.join(", ", columns)));
  }

  private static View rows(Table table) {
    return View.EMPTY.table(table.columnNames(), table.rowCount(), table::get);
  }

  /** Rounds down, so that 100% means all. */
  private static String percent(double share) {
    return Text.number(Math.floor(1e4 * share + 1e-9) / 100) + "%";
  }
}
