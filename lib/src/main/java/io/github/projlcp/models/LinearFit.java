package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Terms;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A fit that predicts from a weighted sum of features. It has a record of what each training column
 * was, and reads the columns of any table by that record. It finds them by name, in any order, and
 * a row's prediction depends on that row alone.
 *
 * <p>A cell that it cannot take at its value, such as a gap or a category that is new to it, is
 * <em>unusable</em>. Something stands in for it, and the call says so: below a notebook's cell, or
 * else as a warning of the {@link System.Logger} "io.github.projlcp".
 */
public abstract sealed class LinearFit extends Fit permits SvmFit, RegressionFit {
  private final List<Predictor> predictors;
  private final int trainingRows;

  /** A loaded fit has no solutions. */
  LinearFit(List<Predictor> predictors, List<Solution> solutions, int trainingRows) {
    super(
        predictors.get(0).terms().names,
        predictors.stream().map(Predictor::weights).toList(),
        solutions);
    this.predictors = predictors;
    this.trainingRows = trainingRows;
  }

  final Terms terms() {
    return predictors.get(0).terms();
  }

  /** {@return how many rows it was fitted to} */
  public int trainingRows() {
    return trainingRows;
  }

  /**
   * Returns whether it came from a file. It then lacks what needs the training rows, such as its
   * {@link #solution}.
   */
  public boolean isLoaded() {
    return solutions.isEmpty();
  }

  /** {@return the training table's columns that gave no feature} */
  public List<String> unusedColumns() {
    return terms().unused;
  }

  /** {@return what was done to the training table's rows and columns, in sentences} */
  public List<String> notes() {
    return terms().sentences();
  }

  /**
   * Returns a new table with a row for each training column but the target: its name, what was
   * decided for it, and the call of the model that overrules that.
   */
  public Table columns() {
    return terms().decisions();
  }

  /**
   * Returns a new table with the columns "name", "weight" and "stand-in", and a first row for the
   * intercept. A row's score is the intercept plus each weight times its feature. Where the
   * feature's cell is unusable, the stand-in takes its place.
   */
  public Table coefficients() {
    Predictor line = single(predictors);
    return Table.create(
        "coefficients",
        StringColumn.create("name", Stream.concat(Stream.of("(intercept)"), names().stream())),
        DoubleColumn.create(
            "weight",
            DoubleStream.concat(DoubleStream.of(line.intercept()), Arrays.stream(line.weights()))),
        DoubleColumn.create(
            "stand-in",
            IntStream.range(-1, names().size())
                .mapToDouble(j -> j < 0 ? Double.NaN : terms().standIn(j))));
  }

  /** Returns each row's prediction, in a column "prediction". */
  public abstract Column<?> predict(Table table);

  abstract Column<?> predict(Sample sample);

  /**
   * Returns a copy of the rows with a last column "prediction", or "prediction (2)" if that name is
   * taken. Its name says how many cells were unusable, if any were.
   */
  public Table withPredictions(Table table) {
    return newRows(table).copyWith(1, sample -> List.of(predict(sample)));
  }

  /**
   * Returns a new table with a row for each cell that is not taken at its value. Its columns are
   * "line" (in the file, if that is known), "row" (from 0), "column", "value", "reason" and "used".
   * A column whose weights are all 0 is not looked at.
   */
  public Table unusableCells(Table table) {
    return NewRows.unusableCells(table, predictors);
  }

  final NewRows newRows(Table table) {
    return new NewRows(table, predictors);
  }

  /**
   * Writes the fit as text, for the {@code load} of its class. The file holds no training row. An
   * existing one is replaced in one step, or else left as it was.
   */
  public void save(Path path) {
    FitWriter.save(path, getClass(), this::write);
  }

  /** Writes the fit, as {@link #save(Path)} does. */
  public void save(String path) {
    save(Path.of(path));
  }

  abstract void write(FitWriter out);
}
