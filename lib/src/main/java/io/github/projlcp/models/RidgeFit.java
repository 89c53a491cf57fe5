package io.github.projlcp.models;

import io.github.projlcp.Solution;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A fitted {@link NonnegativeRidge}. It finds its features in any table by name, in any order. */
public final class RidgeFit extends Fit {
  private final String target;
  private final boolean skipsGaps;
  private final Features features;
  private final double penalty;
  private final double intercept;
  private final double trainingError;

  RidgeFit(
      Design design,
      Features features,
      double penalty,
      double intercept,
      double trainingError,
      Solution solution) {
    super(features.names, solution.x(), solution);
    this.target = design.target();
    this.skipsGaps = design.prepared();
    this.features = features;
    this.penalty = penalty;
    this.intercept = intercept;
    this.trainingError = trainingError;
  }

  /** {@return the name of the column that is explained} */
  public String target() {
    return target;
  }

  /** {@return the training table's columns that gave no feature} */
  public List<String> unusedColumns() {
    return features.unused;
  }

  /** {@return what was done to the training table's rows and columns, in sentences} */
  public List<String> notes() {
    return features.notes;
  }

  /** {@return λ} */
  public double penalty() {
    return penalty;
  }

  /** {@return the constant, which is 0 unless one was asked for} */
  public double intercept() {
    return intercept;
  }

  /** Returns the fitted value of each row, in a column "prediction". */
  public DoubleColumn predict(Table table) {
    return DoubleColumn.create(
        "prediction", features.combine(table, Design.allRows(table), weights(), intercept));
  }

  /** {@return the root-mean-square error on the training rows} */
  public double rmse() {
    return trainingError;
  }

  /** Returns the root-mean-square error on a table that has the target column. */
  public double rmse(Table table) {
    NumericTarget actual = NumericTarget.of(table, target, skipsGaps);
    return rmse(features.combine(table, actual.rows(), weights(), intercept), actual.values());
  }

  static double rmse(double[] fitted, double[] actual) {
    DMatrixRMaj errors = new DMatrixRMaj(fitted.length, 1);
    for (int i = 0; i < fitted.length; i++) {
      errors.set(i, fitted[i] - actual[i]);
    }
    return NormOps_DDRM.normF(errors) / Math.sqrt(fitted.length);
  }

  @Override
  public String toString() {
    return "Non-negative ridge of \"%s\" with penalty %s: training RMSE %s%s"
        .formatted(target, penalty, (float) trainingError, features.report());
  }
}
