package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.tables.Tables;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A fitted {@link NonnegativeRidge}. It finds its features in any table by name, in any order. */
public final class RidgeFit extends Fit {
  private final String target;
  private final List<String> unused;
  private final double penalty;
  private final double intercept;
  private final double trainingError;

  RidgeFit(
      Design design, double penalty, double intercept, double trainingError, Solution solution) {
    super(design.features(), solution.x(), solution);
    this.target = design.target();
    this.unused = design.unused();
    this.penalty = penalty;
    this.intercept = intercept;
    this.trainingError = trainingError;
  }

  /** {@return the name of the column that is explained} */
  public String target() {
    return target;
  }

  /** {@return the training table's columns that were not features, such as those of text} */
  public List<String> unusedColumns() {
    return unused;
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
    return DoubleColumn.create("prediction", combine(table, intercept));
  }

  /** {@return the root-mean-square error on the training rows} */
  public double rmse() {
    return trainingError;
  }

  /** Returns the root-mean-square error on a table that has the target column. */
  public double rmse(Table table) {
    return rmse(combine(Design.withRows(table), intercept), Tables.vector(table, target));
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
    return "Non-negative ridge of \"%s\" with penalty %s: training RMSE %s"
        .formatted(target, penalty, (float) trainingError);
  }
}
