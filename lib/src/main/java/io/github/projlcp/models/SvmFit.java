package io.github.projlcp.models;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.linear.Classification;
import io.github.projlcp.models.linear.Classifier;
import io.github.projlcp.models.linear.DualProblem;
import io.github.projlcp.models.linear.Hinge;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.terms.Labels;
import io.github.projlcp.models.terms.Sample;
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
  final Classification.Trained trained;
  private final Classifier classifier;
  private final Hinge loss;

  SvmFit(Hinge loss, Classification.Trained trained) {
    super(
        trained.classifier().terms().names,
        trained.classifier().predictors().stream().map(Predictor::weights).toList(),
        trained.solutions());
    this.trained = trained;
    this.classifier = trained.classifier();
    this.loss = loss;
  }

  /** {@return the C of this fit} */
  public double c() {
    return loss.c();
  }

  /** {@return whether the loss is the hinge, rather than its square} */
  public boolean isHinge() {
    return !loss.squared();
  }

  /** {@return b, the score of a row of zeros} */
  public double intercept() {
    return single(classifier.predictors()).intercept();
  }

  /**
   * {@return the labels in order; of two, that of negative scores and then that of positive ones}
   */
  public List<String> labels() {
    return classifier.names();
  }

  /** Of three labels or more, returns the fit of one against the rest: a fit with two labels. */
  public SvmFit forLabel(String label) {
    if (trained.byLabel().isEmpty()) {
      throw new IllegalStateException("This fit has two labels, so it is one line already.");
    }
    return new SvmFit(loss, trained.byLabel().get(classifier.labels().indexOf(label)));
  }

  /** {@return the training table's columns that gave no feature} */
  public List<String> unusedColumns() {
    return classifier.terms().unused;
  }

  /** {@return what was done to the training table's rows and columns, in sentences} */
  public List<String> notes() {
    return classifier.terms().notes;
  }

  /** {@return how many training rows have xᵢ ≠ 0, and so lie on a margin or on its wrong side} */
  public int supportVectors() {
    List<double[]> all = trained.solutions().stream().map(Solution::x).toList();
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
    double[] margins = DualProblem.residuals(solution());
    double[] q = problem().q();
    Arrays.setAll(margins, i -> 1 + q[i] * margins[i]);
    return margins;
  }

  /** Returns aᵀw + b for each row. The margin runs from −1 to 1. */
  public double[] scores(Table table) {
    return single(classifier.predictors()).scores(Sample.of(table));
  }

  /**
   * Returns −1 or +1 for each row's own label. Times the score, it is the row's margin. After
   * {@link Svm#prepare}, a row without a label has 0.
   */
  public double[] signs(Table table) {
    single(classifier.predictors()); // Throws with three labels or more.
    return Arrays.stream(classifier.actual(Sample.of(table)))
        .mapToDouble(c -> c == 1 ? 1 : c == Labels.GAP ? 0 : -1)
        .toArray();
  }

  /** Returns each row's predicted label, in a column "prediction" of the labels' own type. */
  public Column<?> predict(Table table) {
    return classifier.predict(Sample.of(table)).setName("prediction");
  }

  /** {@return the share of the training rows that are predicted rightly} */
  public double accuracy() {
    return trained.accuracy();
  }

  /** Returns the share of a table's labelled rows whose label is predicted rightly. */
  public double accuracy(Table table) {
    Sample sample = Sample.of(Sample.requireRows(table));
    int[] actual = classifier.actual(sample);
    int[] predicted = classifier.predicted(sample);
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
    Sample sample = Sample.of(table);
    int[] actual = classifier.actual(sample);
    int[] predicted = classifier.predicted(sample);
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
    Arrays.setAll(weights, j -> weights[j] * trained.deviations()[j]);
    return weights;
  }

  /**
   * Returns a new table with the columns "name", "weight" and "standardized weight". With three
   * labels or more it has those rows for each, after a column "label".
   */
  @Override
  public Table toTable() {
    if (trained.byLabel().isEmpty()) {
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

  @Override
  public String toString() {
    return "SVM of \"%s\" with %sC = %s: training accuracy %s%s"
        .formatted(
            classifier.labels().examples().name(),
            isHinge() ? "the hinge loss and " : "",
            c(),
            (float) accuracy(),
            classifier.terms().report());
  }
}
