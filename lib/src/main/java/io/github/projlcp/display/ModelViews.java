package io.github.projlcp.display;

import static io.github.projlcp.display.FitViews.percent;
import static io.github.projlcp.display.FitViews.rows;
import static io.github.projlcp.display.FitViews.weights;

import io.github.projlcp.models.RidgeFit;
import io.github.projlcp.models.SvmFit;
import io.github.projlcp.models.SvmPath;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;

/** Views of the types in {@code models}. */
final class ModelViews {
  private ModelViews() {}

  static void register(Registry registry) {
    registry.add(SvmFit.class, ModelViews::svm);
    registry.add(SvmPath.class, ModelViews::path);
    registry.add(RidgeFit.class, ModelViews::ridge);
    PortfolioViews.register(registry);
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

  private static View unused(View view, List<String> columns) {
    return columns.isEmpty()
        ? view
        : view.fact("Columns not used", Text.cell(String.join(", ", columns)));
  }
}
