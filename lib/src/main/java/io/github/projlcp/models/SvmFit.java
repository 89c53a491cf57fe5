package io.github.projlcp.models;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.linear.Classifier;
import io.github.projlcp.models.linear.DualProblem;
import io.github.projlcp.models.linear.Hinge;
import io.github.projlcp.models.linear.Trained;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.terms.Labels;
import io.github.projlcp.models.terms.Sample;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A fitted {@link Svm}.
 *
 * <p>With three labels or more there is a line for each, against the rest. What belongs to one
 * line, such as {@link #weights}, {@link #intercept} and {@link #scores}, is then had from {@link
 * #forLabel}, and throws IllegalStateException here.
 */
public final class SvmFit extends LinearFit {
  final Trained trained;
  private final Classifier classifier;
  private final Hinge loss;

  SvmFit(Hinge loss, Trained trained) {
    super(trained.classifier().predictors(), trained.solutions(), trained.figures().rows());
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

  /** {@return how many training rows have xᵢ ≠ 0, and so lie on a margin or on its wrong side} */
  public int supportVectors() {
    return trained.figures().supportVectors().getAsInt();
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
    return single(classifier.predictors()).scores(newRows(table).sample);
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
  @Override
  public Column<?> predict(Table table) {
    return predict(newRows(table).sample);
  }

  @Override
  Column<?> predict(Sample sample) {
    return classifier.predict(sample).setName("prediction");
  }

  /** {@return the share of the training rows that are predicted rightly} */
  public double accuracy() {
    return trained.figures().accuracy();
  }

  /** Returns the share of a table's labelled rows whose label is predicted rightly. */
  public double accuracy(Table table) {
    return accuracy(newRows(Sample.requireRows(table)).sample);
  }

  double accuracy(Sample sample) {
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
    NewRows given = newRows(table);
    int[] actual = classifier.actual(given.sample);
    int[] predicted = classifier.predicted(given.sample);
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
            given.titled("confusion"),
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
    return byLabel(SvmFit::toTable);
  }

  /** With three labels or more, it has those rows for each, after a column "label". */
  @Override
  public Table coefficients() {
    return trained.byLabel().isEmpty() ? super.coefficients() : byLabel(SvmFit::coefficients);
  }

  private Table byLabel(Function<SvmFit, Table> rows) {
    return labels().stream()
        .map(
            label -> {
              Table own = rows.apply(forLabel(label));
              List<String> cells = Collections.nCopies(own.rowCount(), label);
              return own.insertColumn(0, StringColumn.create("label", cells));
            })
        .reduce(Table::append)
        .orElseThrow();
  }

  /** {@return the same fit, but for which an unusable cell of new rows is an error} */
  public SvmFit strict() {
    return new SvmFit(loss, trained.with(terms().madeStrict()));
  }

  @Override
  void write(FitWriter out) {
    out.line("c", c());
    out.line("hinge", isHinge());
    trained.save(out);
  }

  /**
   * Reads a fit that {@code save} wrote. It predicts the same bits.
   *
   * @throws IllegalArgumentException if the file is cut off, changed, of another model or of a
   *     later version
   */
  public static SvmFit load(Path path) {
    return FitReader.load(
        path,
        SvmFit.class,
        in ->
            new SvmFit(
                new Hinge(in.line("c").number(), !in.line("hinge").flag()), Trained.load(in)));
  }

  /** Reads a fit, as {@link #load(Path)} does. */
  public static SvmFit load(String path) {
    return load(Path.of(path));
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
