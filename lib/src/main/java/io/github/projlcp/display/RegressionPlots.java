package io.github.projlcp.display;

import io.github.projlcp.models.QuantileFit;
import io.github.projlcp.models.QuantilePath;
import io.github.projlcp.models.RegressionFit;
import io.github.projlcp.tables.Tables;
import io.github.projlcp.tables.reading.NumbersInText;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Draws regressions, for {@link ModelPlots} and the views. */
final class RegressionPlots {
  /** More points than this would be a blot. */
  private static final int DRAWN = 2000;

  /** More quantiles than this would share colours, so only three of them get one. */
  private static final int NAMED = 7;

  /** More values of a text column than this leave no room for their names. */
  private static final int CATEGORIES = 12;

  /** Predictions that differ by less than this share of the largest differ only by rounding. */
  private static final double ROUNDING = 1e-11;

  /** Two x are a tie within this share of their rounding, where no sloping line makes a step. */
  private static final double TIE = 1e-3;

  private static final String BAND = "The rows and their quantiles";

  private RegressionPlots() {}

  /** The training rows' targets against their predictions. */
  static Plot training(RegressionFit fit) {
    double[] fitted = fit.fitted();
    int[] rows = shown(fitted);
    double[] x = pick(fitted, rows);
    String line = fit instanceof QuantileFit quantile ? name(quantile) : "perfect fit";
    return Plot.of(title("The training rows", rows), "prediction", fit.target())
        .points("rows", x, pick(actual(fit), rows))
        .line(line, x, x)
        .size(640, 320);
  }

  /** The training rows and each quantile, against the one feature or else the middle quantile. */
  static Plot training(QuantilePath path) {
    List<QuantileFit> fits = sorted(path);
    QuantileFit middle = fits.get(fits.size() / 2);
    double[] x = middle.fitted();
    String label = "prediction of " + name(middle);
    double rounding = rounding(x);
    if (middle.names().size() == 1
        && Arrays.stream(x).anyMatch(v -> Math.abs(v - x[0]) > rounding)) {
      // A fit keeps no table, but a sloping line gives its feature back.
      double slope = middle.weights()[0];
      Arrays.setAll(x, i -> (x[i] - middle.intercept()) / slope);
      label = middle.names().get(0);
    }
    return band(path, BAND, label, x, actual(middle), QuantileFit::fitted, true);
  }

  /** See {@link ModelPlots#band}. */
  static Plot band(QuantilePath path, Table table, String name) {
    Column<?> column = Tables.column(table, name);
    double[] actual =
        Tables.findColumn(table, path.fits().get(0).target())
            .map(target -> numbers(table, target))
            .orElseGet(() -> DoubleColumn.create("", table.rowCount()).asDoubleArray());
    Table predictions = path.predict(table);
    Function<QuantileFit, double[]> predict =
        fit -> predictions.doubleColumn(path.fits().indexOf(fit)).asDoubleArray();
    String title = ModelPlots.titled(BAND, path.unusableCells(table));
    if (!(column instanceof StringColumn text)
        || Tables.numericColumns(table).contains(text.name())) {
      return band(path, title, column.name(), numbers(table, column), actual, predict, true);
    }
    List<String> values = text.asSet().stream().sorted().toList();
    if (values.size() > CATEGORIES) {
      throw new IllegalArgumentException(
          "column \"%s\" has %s different texts, but a band has room for %s"
              .formatted(text.name(), values.size(), CATEGORIES));
    }
    double[] x = text.asList().stream().mapToDouble(value -> values.indexOf(value) + 1).toArray();
    Plot plot = band(path, title, text.name(), x, actual, predict, false);
    double[] ends =
        ModelPlots.ends(
            Stream.concat(Stream.of(actual), path.fits().stream().map(predict))
                .flatMapToDouble(all -> Arrays.stream(pick(all, shown(x))))
                .toArray());
    for (int v = 0; v < values.size(); v++) {
      String value = values.get(v).isEmpty() ? "(missing)" : values.get(v);
      plot =
          plot.label(
              Text.shorten(value, 72 / values.size()), v + 1, ends[1] + (ends[1] - ends[0]) / 12);
    }
    return plot.xRange(0.5, Math.max(1, values.size()) + 0.5);
  }

  /** Some rows' targets and each fit's predictions for them, against x. */
  private static Plot band(
      QuantilePath path,
      String title,
      String label,
      double[] all,
      double[] actual,
      Function<QuantileFit, double[]> predict,
      boolean ordered) {
    int[] rows = shown(all);
    double[] x = pick(all, rows);
    List<QuantileFit> fits = sorted(path);
    Plot plot =
        Plot.of(title(title, rows), label, fits.get(0).target()).points("", x, pick(actual, rows));
    for (int f = 0; f < fits.size(); f++) {
      QuantileFit fit = fits.get(f);
      double[] y = pick(predict.apply(fit), rows);
      boolean named =
          fits.size() <= NAMED || f == 0 || f == fits.size() / 2 || f == fits.size() - 1;
      if (ordered && isCurve(x, y, fit.names().size())) {
        plot = plot.line(named ? name(fit) : "", x, y);
      } else if (named) {
        // Beside a text's rows, rather than lost among them.
        double aside = ordered ? 0 : 0.1 + 0.3 * f / fits.size();
        plot = plot.points(name(fit), Arrays.stream(x).map(v -> v + aside).toArray(), y);
      }
    }
    return plot;
  }

  /**
   * Whether y follows from x alone. It then has one value at each x, and changes between rising and
   * falling no more often than there are features.
   */
  private static boolean isCurve(double[] x, double[] y, int features) {
    double ofX = rounding(x);
    double ofY = rounding(y);
    int turns = 0;
    double last = 0;
    for (int i = 1; i < y.length; i++) {
      double step = y[i] - y[i - 1];
      if (Math.abs(step) > ofY) {
        if (x[i] - x[i - 1] <= TIE * ofX) {
          return false;
        }
        turns += step * last < 0 ? 1 : 0;
        last = step;
      }
    }
    return turns <= features && x.length > 0 && x[x.length - 1] - x[0] > ofX;
  }

  private static double rounding(double[] values) {
    return ROUNDING * Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** A column's values, with NaN for a gap or a stray word, and a date in years. */
  private static double[] numbers(Table table, Column<?> column) {
    IntStream rows = IntStream.range(0, column.size());
    if (column instanceof DateColumn dates) {
      return rows.mapToDouble(i -> dates.isMissing(i) ? Double.NaN : years(dates.get(i))).toArray();
    }
    return column instanceof StringColumn
        ? rows.mapToDouble(i -> NumbersInText.value(table, column, i)).toArray()
        : Tables.matrixWithGaps(table, List.of(column.name())).data;
  }

  private static double years(LocalDate date) {
    return date.getYear() + (date.getDayOfYear() - 1.0) / date.lengthOfYear();
  }

  private static List<QuantileFit> sorted(QuantilePath path) {
    return path.fits().stream().sorted(Comparator.comparingDouble(QuantileFit::tau)).toList();
  }

  /** Twelve digits keep 3 × 0.05 from showing its rounding. */
  static String tau(QuantileFit fit) {
    return Text.number(fit.tau(), 12);
  }

  private static String name(QuantileFit fit) {
    return "quantile " + tau(fit);
  }

  private static String title(String text, int[] rows) {
    return rows.length == DRAWN ? text + " (a sample)" : text;
  }

  private static double[] actual(RegressionFit fit) {
    double[] values = fit.fitted();
    double[] residuals = fit.residuals();
    Arrays.setAll(values, i -> values[i] + residuals[i]);
    return values;
  }

  /**
   * Rows that have an x, in its order. They are one at random from each stretch of the table, since
   * every tenth row, say, could miss a group.
   */
  private static int[] shown(double[] x) {
    int[] rows = IntStream.range(0, x.length).filter(i -> Double.isFinite(x[i])).toArray();
    int count = Math.min(rows.length, DRAWN);
    Random random = new Random(0);
    return IntStream.range(0, count)
        .mapToLong(i -> (long) i * rows.length + random.nextInt(rows.length - count + 1))
        .mapToObj(place -> rows[(int) (place / count)])
        .sorted(Comparator.comparingDouble(row -> x[row]))
        .mapToInt(row -> row)
        .toArray();
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
