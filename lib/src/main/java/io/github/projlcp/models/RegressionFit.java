package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Target;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A fit that predicts a number. */
public abstract sealed class RegressionFit extends LinearFit permits RidgeFit, QuantileFit {
  final Predictor predictor;
  final Target target;

  /** The training rows' targets; none if the fit was loaded. */
  private final double[] actual;

  RegressionFit(
      Predictor predictor, Target target, double[] actual, List<Solution> solutions, int rows) {
    super(List.of(predictor), solutions, rows);
    this.predictor = predictor;
    this.target = target;
    this.actual = actual;
  }

  /** {@return the name of the column that is explained} */
  public String target() {
    return target.name();
  }

  /** {@return the constant, which is 0 if the model has none} */
  public double intercept() {
    return predictor.intercept();
  }

  /** Returns the fitted value of each row, in a column "prediction". */
  @Override
  public DoubleColumn predict(Table table) {
    return predict(newRows(table).sample);
  }

  @Override
  DoubleColumn predict(Sample sample) {
    return DoubleColumn.create("prediction", predictor.scores(sample));
  }

  /** {@return the target less the prediction, for each training row that was used} */
  public abstract double[] residuals();

  /** {@return the prediction for each of those rows} */
  public double[] fitted() {
    return Algebra.less(actual, 1, residuals());
  }

  /** The residuals of the rows of another table that have a target, whatever their weights. */
  double[] residuals(Table table) {
    return residuals(new Target(target(), target.skipsGaps(), null).numbers(table));
  }

  double[] residuals(Target.Observations rows) {
    NewRows.announce(rows.sample(), List.of(predictor));
    return predictor.residuals(rows);
  }
}
