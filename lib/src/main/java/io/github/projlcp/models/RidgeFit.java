package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Algebra;
import tech.tablesaw.api.Table;

/** A fitted {@link NonnegativeRidge}. */
public final class RidgeFit extends RegressionFit {
  private final double penalty;
  private final double[] residuals;

  RidgeFit(
      Training training, double penalty, double intercept, double[] residuals, Solution solution) {
    super(training, solution.x(), intercept, solution);
    this.penalty = penalty;
    this.residuals = residuals;
  }

  /** {@return λ} */
  public double penalty() {
    return penalty;
  }

  @Override
  public double[] residuals() {
    return residuals.clone();
  }

  /** {@return the root-mean-square error on the training rows} */
  public double rmse() {
    return rootMeanSquare(residuals);
  }

  /** Returns the root-mean-square error on a table that has the target column. */
  public double rmse(Table table) {
    return rootMeanSquare(
        residuals(table, NumericTarget.of(table, target(), training.skipsGaps())));
  }

  private static double rootMeanSquare(double[] errors) {
    return Algebra.norm(errors) / Math.sqrt(errors.length);
  }

  @Override
  public String toString() {
    return "Non-negative ridge of \"%s\" with penalty %s: training RMSE %s%s"
        .formatted(target(), penalty, (float) rmse(), training.features().report());
  }
}
