package io.github.projlcp.display;

import static io.github.projlcp.display.FitViews.percent;
import static io.github.projlcp.display.FitViews.rows;
import static io.github.projlcp.display.FitViews.weights;

import io.github.projlcp.models.LinearFit;
import io.github.projlcp.models.QuantileFit;
import io.github.projlcp.models.QuantilePath;
import io.github.projlcp.models.RidgeFit;
import io.github.projlcp.models.SvmFit;
import io.github.projlcp.models.SvmPath;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Views of the types in {@code models}. */
final class ModelViews {
  /** How many of a regression's weights are listed. */
  private static final int WEIGHTS = 40;

  private ModelViews() {}

  static void register(Registry registry) {
    registry.add(SvmFit.class, ModelViews::svm);
    registry.add(SvmPath.class, ModelViews::path);
    registry.add(RidgeFit.class, ModelViews::ridge);
    registry.add(QuantileFit.class, ModelViews::quantile);
    registry.add(QuantilePath.class, ModelViews::quantiles);
    PortfolioViews.register(registry);
  }

  private static View svm(SvmFit fit) {
    return fit.labels().size() == 2 ? twoLabels(fit) : manyLabels(fit);
  }

  private static View manyLabels(SvmFit fit) {
    List<SvmFit> lines = fit.labels().stream().map(fit::forLabel).toList();
    View view =
        View.titled(
            "Linear SVM: each of %s against the rest"
                .formatted(Wording.count(lines.size(), "label")));
    view =
        training(view, fit)
            .table(
                List.of("label", "accuracy against the rest", "largest standardized weights"),
                lines.size(),
                (i, j) ->
                    j == 0
                        ? fit.labels().get(i)
                        : j == 1 ? percent(lines.get(i).accuracy()) : largest(lines.get(i)))
            .note("forLabel(label) shows one of them, and toTable() has all weights.");
    return view.then(ColumnViews.of(fit));
  }

  private static String largest(SvmFit line) {
    double[] weights = line.standardizedWeights();
    return Arrays.stream(ModelPlots.largest(weights, 2))
        .mapToObj(
            j -> Text.shorten(line.names().get(j), 28) + " (" + Text.number(weights[j], 3) + ")")
        .collect(Collectors.joining(", "));
  }

  private static View training(View view, SvmFit fit) {
    return view.fact("Table", size(fit))
        .fact("Loss", fit.isHinge() ? "hinge" : "squared hinge")
        .fact("C", fit.c())
        .fact("Training accuracy", percent(fit.accuracy()))
        .fact("Support vectors", Wording.count(fit.supportVectors()));
  }

  private static View twoLabels(SvmFit fit) {
    View view =
        View.titled(
            "Linear SVM: %s (+) against %s (−)"
                .formatted(Text.cell(fit.labels().get(1)), Text.cell(fit.labels().get(0))));
    view =
        weights(
            training(view, fit).fact("Intercept", fit.intercept()), fit, fit.standardizedWeights());
    return ending(view, fit, () -> ModelPlots.margins(fit));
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
            .fact("Table", size(fit))
            .fact(
                "Positive weights",
                Wording.count(positive) + " of " + Wording.count(fit.names().size()))
            .fact("Their sum", Arrays.stream(fit.weights()).sum())
            .fact("Penalty", fit.penalty())
            .fact("Training RMSE", fit.rmse());
    view = fit.intercept() == 0 ? view : view.fact("Intercept", fit.intercept());
    return ending(weights(view, fit, fit.weights()), fit, () -> RegressionPlots.training(fit));
  }

  private static View quantile(QuantileFit fit) {
    View view =
        View.titled(
                "Quantile regression of %s at τ = %s"
                    .formatted(Text.cell(fit.target()), RegressionPlots.tau(fit)))
            .fact("Table", size(fit))
            .fact("Loss", fit.loss());
    if (!fit.isLoaded()) {
      double[] residuals = fit.residuals();
      view =
          view.fact(
              "Rows",
              "%s below the fit, %s on it, %s above"
                  .formatted(count(residuals, -1), count(residuals, 0), count(residuals, 1)));
    }
    view =
        view.fact(
            "Intercept",
            Text.number(fit.intercept())
                + (Double.isNaN(fit.interceptError())
                    ? ""
                    : ", with a standard error of " + Text.number(fit.interceptError(), 3)));
    view =
        FitViews.solved(view, fit)
            .then(listed(withReasons(fit)))
            .note(
                "Standard errors are Hendricks and Koenker's sandwich (\"nid\" in R's quantreg).");
    return ending(view, fit, () -> RegressionPlots.training(fit));
  }

  /** The weights, and beside each standard error that is missing, why it is. */
  private static Table withReasons(QuantileFit fit) {
    Map<String, String> missing = fit.missingErrors();
    List<String> reasons =
        fit.names().stream().map(name -> missing.getOrDefault(name, "")).toList();
    return reasons.stream().allMatch(String::isEmpty)
        ? fit.toTable()
        : fit.toTable().addColumns(StringColumn.create("why no error", reasons));
  }

  private static View listed(Table weights) {
    return View.EMPTY.table(
        weights.columnNames(),
        weights.rowCount(),
        WEIGHTS,
        (i, j) ->
            j > 0 && weights.get(i, j) instanceof String reason
                ? new View.Sentence(reason)
                : weights.get(i, j));
  }

  private static String count(double[] residuals, int sign) {
    return Wording.count(Arrays.stream(residuals).filter(r -> Math.signum(r) == sign).count());
  }

  private static View quantiles(QuantilePath path) {
    QuantileFit first = path.fits().get(0);
    View view =
        View.titled("Quantile regression of " + Text.cell(first.target()))
            .fact("Table", size(first))
            .then(listed(path.toTable()));
    return ending(view, first, () -> RegressionPlots.training(path));
  }

  private static String size(LinearFit fit) {
    return Wording.count(fit.trainingRows(), "row")
        + ", "
        + Wording.count(fit.names().size(), "feature");
  }

  /**
   * Adds a picture of the training rows, which a loaded fit lacks, and what became of the columns.
   */
  private static View ending(View view, LinearFit fit, Supplier<Plot> picture) {
    return (fit.isLoaded() ? view : view.plot(picture.get())).then(ColumnViews.of(fit));
  }
}
