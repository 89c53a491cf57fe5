package io.github.projlcp.models;

import io.github.projlcp.Bound;
import io.github.projlcp.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A fitted {@link Svm}. It finds its features in any table by name, in any order. */
public final class SvmFit extends Fit {
  record Training(double c, double accuracy, Moments moments) {}

  private final Labels labels;
  private final List<String> unused;
  private final double intercept;
  private final Training training;

  SvmFit(
      Design design,
      Labels labels,
      double[] weights,
      double intercept,
      Training training,
      Solution solution) {
    super(design.features(), weights, solution);
    this.labels = labels;
    this.unused = design.unused();
    this.intercept = intercept;
    this.training = training;
  }

  /** {@return the C of this fit} */
  public double c() {
    return training.c();
  }

  /** {@return b, the score of a row of zeros} */
  public double intercept() {
    return intercept;
  }

  /** {@return the label of negative scores, then that of positive ones} */
  public List<String> labels() {
    return labels.names();
  }

  /** {@return the training table's columns that were not features, such as those of text} */
  public List<String> unusedColumns() {
    return unused;
  }

  /** {@return how many training rows lie inside the margin or beyond it, and so have xᵢ > 0} */
  public int supportVectors() {
    return solution().count(Bound.NONE);
  }

  /** Returns aᵀw + b for each row. The margin runs from −1 to 1. */
  public double[] scores(Table table) {
    return combine(table, intercept);
  }

  /** Returns −1 or +1 for each row's own label. Times the score, it is the row's margin. */
  public double[] signs(Table table) {
    return labels.signs(table);
  }

  /** Returns each row's predicted label, in a column "prediction" of the labels' own type. */
  public Column<?> predict(Table table) {
    int[] sides = Arrays.stream(scores(table)).mapToInt(SvmFit::side).toArray();
    return labels.pair().subset(sides).setName("prediction");
  }

  /** {@return the share of the training rows that are predicted rightly} */
  public double accuracy() {
    return training.accuracy();
  }

  /** Returns the share of a table's rows whose label is predicted rightly. */
  public double accuracy(Table table) {
    return accuracy(signs(Design.withRows(table)), scores(table));
  }

  static double accuracy(double[] signs, double[] scores) {
    return IntStream.range(0, signs.length).filter(i -> side(signs[i]) == side(scores[i])).count()
        / (double) signs.length;
  }

  /** Counts a table's rows of each label that are predicted rightly and wrongly. */
  public Table confusion(Table table) {
    double[] signs = signs(table);
    double[] scores = scores(table);
    int[][] counts = new int[2][2];
    for (int i = 0; i < signs.length; i++) {
      counts[side(signs[i]) ^ side(scores[i])][side(signs[i])]++;
    }
    return Table.create(
        "confusion",
        StringColumn.create("label", labels()),
        IntColumn.create("right", counts[0]),
        IntColumn.create("wrong", counts[1]));
  }

  /** {@return each weight times its feature's standard deviation, which makes them comparable} */
  public double[] standardizedWeights() {
    double[] weights = weights();
    Arrays.setAll(weights, j -> weights[j] * training.moments().deviation[j]);
    return weights;
  }

  /** {@return a new table with the columns "name", "weight" and "standardized weight"} */
  @Override
  public Table toTable() {
    return super.toTable()
        .addColumns(DoubleColumn.create("standardized weight", standardizedWeights()));
  }

  private static int side(double score) {
    return score > 0 ? 1 : 0;
  }

  @Override
  public String toString() {
    return "SVM of \"%s\" with C = %s: training accuracy %s"
        .formatted(labels.pair().name(), c(), (float) accuracy());
  }
}
