package io.github.projlcp.display;

import io.github.projlcp.models.QuantileFit;
import io.github.projlcp.models.QuantilePath;
import io.github.projlcp.models.RegressionFit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Draws regressions, for {@link ModelPlots} and the views. */
final class RegressionPlots {
  /** More points than this would be a blot. */
  private static final int DRAWN = 2000;

  private RegressionPlots() {}

  /** The training rows' targets against their predictions. */
  static Plot training(RegressionFit fit) {
    double[] fitted = fit.fitted();
    int[] rows = shown(fitted);
    double[] x = pick(fitted, rows);
    String line = fit instanceof QuantileFit quantile ? name(quantile) : "perfect fit";
    return Plot.of(title("The training rows", fitted), "prediction", fit.target())
        .points("rows", x, pick(actual(fit), rows))
        .line(line, x, x)
        .size(640, 320);
  }

  /** The training rows and each quantile, against the prediction of the middle one. */
  static Plot training(QuantilePath path) {
    List<QuantileFit> fits =
        path.fits().stream().sorted(Comparator.comparingDouble(QuantileFit::tau)).toList();
    QuantileFit middle = fits.get(fits.size() / 2);
    return band(path, name(middle), middle.fitted(), actual(middle), QuantileFit::fitted);
  }

  /** Some rows' targets and each fit's predictions for them, against x. */
  static Plot band(
      QuantilePath path,
      String label,
      double[] all,
      double[] actual,
      Function<QuantileFit, double[]> predict) {
    int[] rows = shown(all);
    double[] x = pick(all, rows);
    QuantileFit first = path.fits().get(0);
    Plot plot =
        Plot.of(title("The rows and their quantiles", all), label, first.target())
            .points("", x, pick(actual, rows));
    for (QuantileFit fit : path.fits()) {
      double[] y = pick(predict.apply(fit), rows);
      // Only a fit whose features all follow from x is a curve.
      plot =
          turns(y) <= first.names().size()
              ? plot.line(name(fit), x, y)
              : plot.points(name(fit), x, y);
    }
    return plot;
  }

  /** How often the values change from rising to falling, or back. */
  private static long turns(double[] y) {
    double[] steps =
        IntStream.range(1, y.length)
            .mapToDouble(i -> y[i] - y[i - 1])
            .filter(step -> step != 0)
            .toArray();
    return IntStream.range(1, steps.length).filter(i -> steps[i] * steps[i - 1] < 0).count();
  }

  private static String name(QuantileFit fit) {
    return "quantile " + fit.tau();
  }

  private static String title(String text, double[] all) {
    return all.length > DRAWN ? text + " (a sample)" : text;
  }

  private static double[] actual(RegressionFit fit) {
    double[] values = fit.fitted();
    double[] residuals = fit.residuals();
    Arrays.setAll(values, i -> values[i] + residuals[i]);
    return values;
  }

  /** Rows from all over the table, in the order of x. */
  private static int[] shown(double[] x) {
    int count = Math.min(x.length, DRAWN);
    return IntStream.range(0, count)
        .mapToObj(i -> (int) ((long) i * x.length / count))
        .sorted(Comparator.comparingDouble(row -> x[row]))
        .mapToInt(row -> row)
        .toArray();
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
