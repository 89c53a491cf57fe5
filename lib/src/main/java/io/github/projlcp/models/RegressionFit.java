package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Algebra;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A fit that predicts a number. It finds its features in any table by name, in any order. */
public abstract sealed class RegressionFit extends Fit permits RidgeFit, QuantileFit {
  /**
   * What the fits of one table share.
   *
   * @param skipsGaps whether a row without a target is left out, rather than refused
   * @param actual the training rows' targets
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Training(String target, boolean skipsGaps, Features features, double[] actual) {}

  final Training training;
  private final double intercept;

  RegressionFit(Training training, double[] weights, double intercept, Solution solution) {
    super(training.features().names, weights, solution);
    this.training = training;
    this.intercept = intercept;
  }

  /** {@return the name of the column that is explained} */
  public String target() {
    return training.target();
  }

  /** {@return the training table's columns that gave no feature} */
  public List<String> unusedColumns() {
    return training.features().unused;
  }

  /** {@return what was done to the training table's rows and columns, in sentences} */
  public List<String> notes() {
    return training.features().notes;
  }

  /** {@return the constant, which is 0 if the model has none} */
  public double intercept() {
    return intercept;
  }

  /** Returns the fitted value of each row, in a column "prediction". */
  public DoubleColumn predict(Table table) {
    return DoubleColumn.create(
        "prediction",
        training.features().combine(table, Design.allRows(table), weights(), intercept));
  }

  /** {@return the target less the prediction, for each training row that was used} */
  public abstract double[] residuals();

  /** {@return the prediction for each of those rows} */
  public double[] fitted() {
    return Algebra.less(training.actual(), 1, residuals());
  }

  /** The residuals of some rows of another table. */
  double[] residuals(Table table, NumericTarget actual) {
    return Algebra.less(
        actual.values(),
        1,
        training.features().combine(table, actual.rows(), weights(), intercept));
  }
}
