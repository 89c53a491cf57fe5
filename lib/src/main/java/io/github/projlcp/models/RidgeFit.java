package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.terms.TrainingSet;
import tech.tablesaw.api.Table;

/** A fitted {@link NonnegativeRidge}. */
public final class RidgeFit extends RegressionFit {
  private final double penalty;
  private final double[] residuals;

  RidgeFit(TrainingSet data, double penalty, Predictor predictor, Solution solution) {
    super(predictor, data.design().target(), data.rows().targets(), solution);
    this.penalty = penalty;
    this.residuals = predictor.residuals(data.rows());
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
    return rootMeanSquare(residuals(table));
  }

  private static double rootMeanSquare(double[] errors) {
    return Algebra.norm(errors) / Math.sqrt(errors.length);
  }

  @Override
  public String toString() {
    return "Non-negative ridge of \"%s\" with penalty %s: training RMSE %s%s"
        .formatted(target(), penalty, (float) rmse(), predictor.terms().report());
  }
}
