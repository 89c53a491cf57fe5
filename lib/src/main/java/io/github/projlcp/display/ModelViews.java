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
import java.util.stream.Collectors;

/** Views of the types in {@code models}. */
final class ModelViews {
  /** How many notes on the table are listed. */
  private static final int NOTES = 20;

  private ModelViews() {}

  static void register(Registry registry) {
    registry.add(SvmFit.class, ModelViews::svm);
    registry.add(SvmPath.class, ModelViews::path);
    registry.add(RidgeFit.class, ModelViews::ridge);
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
        training(view, fit, lines.get(0))
            .table(
                List.of("label", "accuracy against the rest", "largest standardized weights"),
                lines.size(),
                (i, j) ->
                    j == 0
                        ? fit.labels().get(i)
                        : j == 1 ? percent(lines.get(i).accuracy()) : largest(lines.get(i)))
            .note("forLabel(label) shows one of them, and toTable() has all weights.");
    return preparation(view, fit.unusedColumns(), fit.notes());
  }

  private static String largest(SvmFit line) {
    double[] weights = line.standardizedWeights();
    return Arrays.stream(ModelPlots.largest(weights, 2))
        .mapToObj(
            j -> Text.shorten(line.names().get(j), 28) + " (" + Text.number(weights[j], 3) + ")")
        .collect(Collectors.joining(", "));
  }

  private static View training(View view, SvmFit fit, SvmFit line) {
    return view.fact(
            "Table",
            Wording.count(line.problem().size(), "row")
                + ", "
                + Wording.count(fit.names().size(), "feature"))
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
            training(view, fit, fit).fact("Intercept", fit.intercept()),
            fit,
            fit.standardizedWeights());
    return preparation(view, fit.unusedColumns(), fit.notes());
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
    return preparation(weights(view, fit, fit.weights()), fit.unusedColumns(), fit.notes());
  }

  /** Adds what was done to the table's rows and columns. */
  private static View preparation(View view, List<String> unused, List<String> notes) {
    View result =
        unused.isEmpty()
            ? view
            : view.note("Columns not used: " + Wording.list(unused, NOTES) + ".");
    if (!notes.isEmpty()) {
      result =
          result
              .note("What was done to the table:")
              .bullets(notes.subList(0, Math.min(NOTES, notes.size())));
    }
    return notes.size() > NOTES
        ? result.note("notes() has " + (notes.size() - NOTES) + " more.")
        : result;
  }
}
