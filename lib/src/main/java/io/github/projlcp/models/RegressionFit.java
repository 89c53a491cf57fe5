package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Target;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A fit that predicts a number. It finds its features in any table by name, in any order. */
public abstract sealed class RegressionFit extends Fit permits RidgeFit, QuantileFit {
  final Predictor predictor;
  final Target target;

  /** The training rows' targets. */
  private final double[] actual;

  RegressionFit(Predictor predictor, Target target, double[] actual, Solution solution) {
    super(predictor.terms().names, List.of(predictor.weights()), List.of(solution));
    this.predictor = predictor;
    this.target = target;
    this.actual = actual;
  }

  /** {@return the name of the column that is explained} */
  public String target() {
    return target.name();
  }

  /** {@return the training table's columns that gave no feature} */
  public List<String> unusedColumns() {
    return predictor.terms().unused;
  }

  /** {@return what was done to the training table's rows and columns, in sentences} */
  public List<String> notes() {
    return predictor.terms().notes;
  }

  /** {@return the constant, which is 0 if the model has none} */
  public double intercept() {
    return predictor.intercept();
  }

  /** Returns the fitted value of each row, in a column "prediction". */
  public DoubleColumn predict(Table table) {
    return DoubleColumn.create("prediction", predictor.scores(Sample.of(table)));
  }

  /** {@return the target less the prediction, for each training row that was used} */
  public abstract double[] residuals();

  /** {@return the prediction for each of those rows} */
  public double[] fitted() {
    return Algebra.less(actual, 1, residuals());
  }

  /** The residuals of the rows of another table that have a target, whatever their weights. */
  double[] residuals(Table table) {
    return predictor.residuals(new Target(target(), target.skipsGaps(), null).numbers(table));
  }
}
