package io.github.projlcp.models;

import static io.github.projlcp.models.common.Checks.require;

import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Names;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A fitted {@link Svm}. It finds its features in any table by name, in any order.
 *
 * <p>With three labels or more there is a line for each, against the rest. What belongs to one
 * line, such as {@link #weights}, {@link #intercept} and {@link #scores}, is then had from {@link
 * #forLabel}, and throws IllegalStateException here.
 */
public final class SvmFit extends Fit {
  /** What all lines of a fit share. The deviations are the features' in the training rows. */
  @SuppressWarnings("ArrayRecordComponent")
  record Training(Features features, Labels labels, double c, boolean hinge, double[] deviations) {}

  /** One label against the rest, with its training accuracy at telling them apart. */
  @SuppressWarnings("ArrayRecordComponent")
  record Line(int label, double[] weights, double intercept, double accuracy, Solution solution) {}

  final List<Line> lines;
  private final Training training;
  private final double accuracy;

  private SvmFit(Training training, Line line) {
    super(training.features().names, line.weights(), line.solution());
    this.training = training;
    this.lines = List.of(line);
    this.accuracy = line.accuracy();
  }

  private SvmFit(Training training, List<Line> lines, double accuracy) {
    super(training.features().names);
    this.training = training;
    this.lines = List.copyOf(lines);
    this.accuracy = accuracy;
  }

  static SvmFit of(Training training, List<Line> lines, double accuracy) {
    return lines.size() == 1
        ? new SvmFit(training, lines.get(0))
        : new SvmFit(training, lines, accuracy);
  }

  /** {@return the C of this fit} */
  public double c() {
    return training.c();
  }

  /** {@return whether the loss is the hinge, rather than its square} */
  public boolean isHinge() {
    return training.hinge();
  }

  /** {@return b, the score of a row of zeros} */
  public double intercept() {
    return line().intercept();
  }

  /**
   * {@return the labels in order; of two, that of negative scores and then that of positive ones}
   */
  public List<String> labels() {
    List<String> all = training.labels().names();
    return isOneOfMany() ? List.of("not " + all.get(line().label()), all.get(line().label())) : all;
  }

  /** Of three labels or more, returns the fit of one against the rest: a fit with two labels. */
  public SvmFit forLabel(String label) {
    if (lines.size() == 1) {
      throw new IllegalStateException("This fit has two labels, so it is one line already.");
    }
    return new SvmFit(training, lines.get(training.labels().indexOf(label)));
  }

  /** {@return the training table's columns that gave no feature} */
  public List<String> unusedColumns() {
    return training.features().unused;
  }

  /** {@return what was done to the training table's rows and columns, in sentences} */
  public List<String> notes() {
    return training.features().notes;
  }

  /** {@return how many training rows have xᵢ ≠ 0, and so lie on a margin or on its wrong side} */
  public int supportVectors() {
    List<double[]> all = lines.stream().map(line -> line.solution().x()).toList();
    return (int)
        IntStream.range(0, all.get(0).length)
            .filter(i -> all.stream().anyMatch(x -> x[i] != 0))
            .count();
  }

  /**
   * Returns each training row's score times its sign. A row with a margin below 1 adds to the loss,
   * and one below 0 is predicted wrongly.
   */
  public double[] margins() {
    double[] x = solution().x();
    double[] y = solution().y();
    double[] d = problem().d();
    double[] q = problem().q();
    Arrays.setAll(y, i -> 1 - q[i] * (y[i] - d[i] * x[i]));
    return y;
  }

  /** Returns aᵀw + b for each row. The margin runs from −1 to 1. */
  public double[] scores(Table table) {
    return scores(table, line());
  }

  private double[] scores(Table table, Line line) {
    return training
        .features()
        .combine(table, Design.allRows(table), line.weights(), line.intercept());
  }

  /**
   * Returns −1 or +1 for each row's own label. Times the score, it is the row's margin. After
   * {@link Svm#prepare}, a row without a label has 0.
   */
  public double[] signs(Table table) {
    int label = line().label();
    return Arrays.stream(training.labels().classes(table, Design.allRows(table)))
        .mapToDouble(c -> c == label ? 1 : c == Labels.GAP ? 0 : -1)
        .toArray();
  }

  /** Returns each row's predicted label, in a column "prediction" of the labels' own type. */
  public Column<?> predict(Table table) {
    Column<?> labels =
        isOneOfMany() ? StringColumn.create("", labels()) : training.labels().examples();
    return labels.subset(predicted(table)).setName("prediction");
  }

  /** {@return the share of the training rows that are predicted rightly} */
  public double accuracy() {
    return accuracy;
  }

  /** Returns the share of a table's labelled rows whose label is predicted rightly. */
  public double accuracy(Table table) {
    return agreement(actual(Design.withRows(table)), predicted(table));
  }

  static double agreement(int[] actual, int[] predicted) {
    int labelled = 0;
    int right = 0;
    for (int i = 0; i < actual.length; i++) {
      labelled += actual[i] == Labels.GAP ? 0 : 1;
      right += actual[i] == predicted[i] ? 1 : 0;
    }
    require(labelled > 0, "no row of the table has a label");
    return right / (double) labelled;
  }

  /**
   * Counts a table's rows of each label that are predicted rightly and wrongly. With three labels
   * or more, further columns such as "as cedar" say what they were taken for. Labels that the
   * training rows did not have share a last row, "(other)".
   */
  public Table confusion(Table table) {
    int[] actual = actual(table);
    int[] predicted = predicted(table);
    List<String> labels = labels();
    int count = labels.size();
    int[][] counts = new int[count + 1][count];
    for (int i = 0; i < actual.length; i++) {
      if (actual[i] != Labels.GAP) {
        counts[actual[i] == Labels.UNKNOWN ? count : actual[i]][predicted[i]]++;
      }
    }
    int rows = Arrays.stream(counts[count]).sum() > 0 ? count + 1 : count;
    int[] right = IntStream.range(0, rows).map(r -> r < count ? counts[r][r] : 0).toArray();
    Table result =
        Table.create(
            "confusion",
            StringColumn.create(
                "label", Stream.concat(labels.stream(), Stream.of("(other)")).limit(rows)),
            IntColumn.create("right", right),
            IntColumn.create(
                "wrong",
                IntStream.range(0, rows).map(r -> Arrays.stream(counts[r]).sum() - right[r])));
    List<String> headers = Names.distinct(labels.stream().map(label -> "as " + label).toList());
    for (int j = 0; count > 2 && j < count; j++) {
      int taken = j;
      result.addColumns(
          IntColumn.create(headers.get(j), IntStream.range(0, rows).map(r -> counts[r][taken])));
    }
    return result;
  }

  /** {@return each weight times its feature's standard deviation, which makes them comparable} */
  public double[] standardizedWeights() {
    double[] weights = weights();
    Arrays.setAll(weights, j -> weights[j] * training.deviations()[j]);
    return weights;
  }

  /**
   * Returns a new table with the columns "name", "weight" and "standardized weight". With three
   * labels or more it has those rows for each, after a column "label".
   */
  @Override
  public Table toTable() {
    if (lines.size() == 1) {
      return super.toTable()
          .addColumns(DoubleColumn.create("standardized weight", standardizedWeights()));
    }
    return labels().stream()
        .map(
            label ->
                forLabel(label)
                    .toTable()
                    .insertColumn(
                        0,
                        StringColumn.create("label", Collections.nCopies(names().size(), label))))
        .reduce(Table::append)
        .orElseThrow();
  }

  private Line line() {
    return single(lines.size() == 1 ? lines.get(0) : null);
  }

  /** Whether this is one label's line, out of a fit of three labels or more. */
  private boolean isOneOfMany() {
    return lines.size() == 1 && training.labels().names().size() > 2;
  }

  /** Each row's own label, as a position in {@link #labels}. */
  private int[] actual(Table table) {
    int[] classes = training.labels().classes(table, Design.allRows(table));
    if (isOneOfMany()) {
      Arrays.setAll(
          classes,
          i -> classes[i] == Labels.GAP ? Labels.GAP : classes[i] == line().label() ? 1 : 0);
    }
    return classes;
  }

  /** The position of each row's highest score. Of two labels, the first one's score is 0. */
  private int[] predicted(Table table) {
    int[] best = new int[table.rowCount()];
    double[] highest =
        Vectors.filled(best.length, lines.size() == 1 ? 0 : Double.NEGATIVE_INFINITY);
    for (Line line : lines) {
      double[] scores = scores(table, line);
      for (int i = 0; i < best.length; i++) {
        if (scores[i] > highest[i]) {
          highest[i] = scores[i];
          best[i] = lines.size() == 1 ? 1 : line.label();
        }
      }
    }
    return best;
  }

  @Override
  public String toString() {
    return "SVM of \"%s\" with %sC = %s: training accuracy %s%s"
        .formatted(
            training.labels().examples().name(),
            isHinge() ? "the hinge loss and " : "",
            c(),
            (float) accuracy(),
            training.features().report());
  }
}
