package io.github.projlcp.display;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.Frontier;
import io.github.projlcp.models.QuantilePath;
import io.github.projlcp.models.RidgeFit;
import io.github.projlcp.models.SvmFit;
import io.github.projlcp.models.SvmPath;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Pictures of fitted models. Each is a {@link Plot}, to which more can be added. */
public final class ModelPlots {
  /** How many weights or assets get a colour and a name. */
  static final int NAMED = 6;

  /** More grey lines than this would hide the coloured ones. */
  static final int DRAWN = 60;

  private static final int BINS = 50;

  /** Margins beyond this would squeeze the stretch from 0 to 1 into a bin or two. */
  private static final int FAR = 8;

  private ModelPlots() {}

  /** Returns a histogram of a table's scores for each label, with the margin from −1 to 1. */
  public static Plot scores(SvmFit fit, Table table) {
    double[] scores = fit.scores(table);
    double[] signs = fit.signs(table);
    Arrays.setAll(signs, i -> signs[i] == 0 ? -1 : Math.max(signs[i], 0));
    Plot plot = Plot.of(titled("Scores of each label", fit.unusableCells(table)), "score", "rows");
    return histograms(plot, scores, fit.labels(), i -> (int) signs[i], "margin, ±1", -1, 1);
  }

  /** Adds to the title of a plot of new rows how many of their cells were unusable, if any. */
  static String titled(String title, Table unusable) {
    return unusable.isEmpty()
        ? title
        : title + " (" + Wording.count(unusable.rowCount(), "unusable cell") + ")";
  }

  /** A histogram of the training rows' margins. */
  static Plot margins(SvmFit fit) {
    double[] all = fit.margins();
    double[] near = Arrays.stream(all).filter(margin -> Math.abs(margin) <= FAR).toArray();
    String beyond =
        near.length == all.length
            ? ""
            : " (%s beyond ±%s)"
                .formatted(Wording.count(all.length - near.length, "more row"), FAR);
    Plot plot =
        Plot.of(
            "Training rows below 0 are predicted wrongly",
            "score × the label's sign" + beyond,
            "rows");
    return histograms(
        plot.size(640, 280), near, List.of("rows"), i -> 0, "0, and the margin at 1", 0, 1);
  }

  /**
   * Adds a histogram for each group of the values, and two marks. A value of group −1 is left out.
   */
  private static Plot histograms(
      Plot empty,
      double[] values,
      List<String> groups,
      IntUnaryOperator group,
      String marks,
      double left,
      double right) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double low = Math.min(left, range.getMin());
    double width = (Math.max(right, range.getMax()) - low) / BINS;
    int[][] counts = new int[groups.size()][BINS];
    for (int i = 0; i < values.length; i++) {
      if (group.applyAsInt(i) >= 0) {
        counts[group.applyAsInt(i)][Math.min(BINS - 1, (int) ((values[i] - low) / width))]++;
      }
    }
    Plot plot = empty;
    double[] x =
        IntStream.range(0, 2 * BINS + 2)
            .map(i -> i / 2)
            .mapToDouble(edge -> low + width * edge)
            .toArray();
    for (int g = 0; g < counts.length; g++) {
      double[] y = new double[x.length];
      for (int bin = 0; bin < BINS; bin++) {
        Arrays.fill(y, 2 * bin + 1, 2 * bin + 3, counts[g][bin]);
      }
      plot = plot.line(groups.get(g), x, y).area(groups.get(g), x, y);
    }
    double top = Arrays.stream(counts).flatMapToInt(Arrays::stream).max().orElse(0);
    return plot.dashed(
        marks,
        new double[] {left, left, Double.NaN, right, right},
        new double[] {0, top, 0, 0, top});
  }

  /** Returns a table's rows, the boundary and the margin, for a fit on exactly two features. */
  public static Plot boundary(SvmFit fit, Table table) {
    List<String> names = fit.names();
    int count = names.size();
    require(count == 2, "a boundary can be drawn for 2 features, but the fit has %s", count);
    double[] x = Tables.matrixWithGaps(table, names.subList(0, 1)).data;
    double[] y = Tables.matrixWithGaps(table, names.subList(1, 2)).data;
    double[] signs = fit.signs(table);
    Plot plot = Plot.of("The boundary and its margin", names.get(0), names.get(1));
    for (int side = 0; side < 2; side++) {
      int sign = 2 * side - 1;
      double[] own = Vectors.of(y.length, i -> signs[i] == sign ? y[i] : Double.NaN);
      plot = plot.points(fit.labels().get(side), x, own);
    }
    for (int score : new int[] {0, -1, 1}) {
      double[][] ends = level(fit.weights(), score - fit.intercept(), ends(x), ends(y));
      plot =
          score == 0
              ? plot.line("score 0", ends[0], ends[1])
              : plot.dashed("score ±1", ends[0], ends[1]);
    }
    return plot;
  }

  /** Returns the standardized weights against C, with the largest ones named. */
  public static Plot weights(SvmPath path) {
    Plot plot = Plot.of("Weights along the path", "C", "standardized weight").logX();
    List<Table> tables = path.fits().stream().map(SvmFit::toTable).toList();
    double[][] weights =
        tables.stream()
            .map(t -> t.doubleColumn("standardized weight").asDoubleArray())
            .toArray(double[][]::new);
    Table first = tables.get(0);
    List<String> names = new ArrayList<>(first.stringColumn("name").asList());
    for (int i = 0; first.containsColumn("label") && i < names.size(); i++) {
      names.set(i, first.getString(i, "label") + ": " + names.get(i));
    }
    double[] sizes =
        Vectors.of(
            names.size(), j -> Arrays.stream(weights).mapToDouble(row -> Math.abs(row[j])).sum());
    return lines(plot, path.c(), weights, names, largest(sizes, DRAWN));
  }

  /** The same as {@link PortfolioPlots#frontier}. */
  public static Plot frontier(Frontier frontier) {
    return PortfolioPlots.frontier(frontier);
  }

  /** The same as {@link PortfolioPlots#holdings(Frontier)}. */
  public static Plot holdings(Frontier frontier) {
    return PortfolioPlots.holdings(frontier);
  }

  /**
   * Returns a table's predictions against its actual values. A perfect fit lies on the diagonal.
   */
  public static Plot predictions(RidgeFit fit, Table table) {
    double[] actual = Tables.matrixWithGaps(table, List.of(fit.target())).data;
    return Plot.of(
            titled("Predicted against actual", fit.unusableCells(table)),
            fit.target(),
            "prediction")
        .points("rows", actual, fit.predict(table).asDoubleArray())
        .dashed("perfect fit", ends(actual), ends(actual));
  }

  /**
   * Returns a table's rows and each quantile's predictions for them, against a column of numbers,
   * of dates, or of up to 12 different texts. A quantile is a line if it depends on that column
   * alone, and otherwise a point for each row. The table need not have the target.
   */
  public static Plot band(QuantilePath path, Table table, String column) {
    return RegressionPlots.band(path, table, column);
  }

  /** Returns the positions of the values that are largest in size, leaving out zeros. */
  static int[] largest(double[] values, int count) {
    IntStream nonzero = IntStream.range(0, values.length).filter(i -> values[i] != 0);
    return first(count, nonzero, Comparator.comparingDouble(i -> -Math.abs(values[i])));
  }

  /** Returns the positions that come first in an order. */
  static int[] first(int count, IntStream positions, Comparator<Integer> order) {
    return positions.boxed().sorted(order).limit(count).mapToInt(i -> i).toArray();
  }

  /** Draws some columns of the weights against x. The first few are named, and drawn on top. */
  static Plot lines(Plot empty, double[] x, double[][] weights, List<String> names, int[] columns) {
    Plot plot = empty;
    for (int turn = 0; turn < columns.length; turn++) {
      int rank = (turn + NAMED) % Math.max(NAMED, columns.length);
      int j = columns[rank];
      double[] y = Arrays.stream(weights).mapToDouble(row -> row[j]).toArray();
      String name = rank < NAMED ? names.get(j) : "";
      plot = x.length == 1 ? plot.points(name, x, y) : plot.line(name, x, y);
    }
    return plot;
  }

  static double[] ends(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return new double[] {range.getMin(), range.getMax()};
  }

  /**
   * Returns the x and y of the points where the line w₀x + w₁y = level meets the sides of a box.
   */
  private static double[][] level(double[] w, double level, double[] xs, double[] ys) {
    double[][] crossings = {
      {xs[0], (level - w[0] * xs[0]) / w[1]},
      {xs[1], (level - w[0] * xs[1]) / w[1]},
      {(level - w[1] * ys[0]) / w[0], ys[0]},
      {(level - w[1] * ys[1]) / w[0], ys[1]}
    };
    List<double[]> inside =
        Arrays.stream(crossings)
            .filter(p -> xs[0] <= p[0] && p[0] <= xs[1] && ys[0] <= p[1] && p[1] <= ys[1])
            .toList();
    return new double[][] {
      inside.stream().mapToDouble(p -> p[0]).toArray(),
      inside.stream().mapToDouble(p -> p[1]).toArray()
    };
  }
}
