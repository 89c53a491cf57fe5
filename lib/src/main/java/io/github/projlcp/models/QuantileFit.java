package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.support.Task;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A fitted {@link QuantileRegression}. A feature that the ones before it explain wholly has a
 * weight of 0.
 */
public final class QuantileFit extends RegressionFit {
  /** What the target was measured from in this fit's LCP. */
  final double level;

  private final QuantileProblem source;
  private final double tau;

  /** The standard errors of the intercept and the weights, once they have been asked for. */
  private volatile double @Nullable [] errors;

  QuantileFit(
      QuantileProblem source,
      double tau,
      double level,
      double[] weights,
      double intercept,
      Solution solution) {
    super(source.training, weights, intercept, solution);
    this.source = source;
    this.tau = tau;
    this.level = level;
  }

  /** {@return τ, the share of the rows that lie below the fit} */
  public double tau() {
    return tau;
  }

  /**
   * Returns the target less the prediction. It is exactly 0 in the rows that the fit passes
   * through.
   */
  @Override
  public double[] residuals() {
    return Algebra.scaled(-1, solution().y());
  }

  /**
   * {@return Σ max(τrᵢ, (τ − 1)rᵢ) over the training rows' residuals, each term times its row's
   * weight}
   */
  public double loss() {
    return QuantileProblem.loss(tau, residuals(), source.costs);
  }

  /** Returns the same sum over a table that has the target, and any column of weights. */
  public double loss(Table table) {
    RowWeights given = new RowWeights(table, source.weightColumn);
    NumericTarget actual = NumericTarget.among(given.rows(), table, target(), training.skipsGaps());
    return QuantileProblem.loss(tau, residuals(table, actual), given.of(actual.rows()));
  }

  /**
   * Returns the share of a table's rows whose target is at or below the prediction: about τ if the
   * fit is good.
   */
  public double coverage(Table table) {
    double[] residuals = residuals(table, NumericTarget.of(table, target(), training.skipsGaps()));
    return Arrays.stream(residuals).filter(r -> r <= 0).count() / (double) residuals.length;
  }

  /**
   * Returns the weights' standard errors, by Hendricks and Koenker's sandwich with Hall and
   * Sheather's bandwidth: {@code se = "nid"} in R's quantreg. It allows the spread to differ from
   * row to row, and takes the rows to be independent. The first call makes two more fits, just
   * below and above τ.
   *
   * <p>An error is NaN for a weight that is 0 because its feature depends on others, and where
   * those two fits are too alike to tell, as with few rows or a target of few values.
   */
  public double[] standardErrors() {
    return Arrays.copyOfRange(errors(), 1, errors().length);
  }

  /** {@return the intercept's standard error, as in {@link #standardErrors}} */
  public double interceptError() {
    return errors()[0];
  }

  private double[] errors() {
    double[] known = errors;
    if (known == null) {
      known = Task.call("Estimating standard errors", () -> Sandwich.errors(source, this));
      errors = known;
    }
    return known;
  }

  /** {@return a new table with the columns "name", "weight" and "standard error"} */
  @Override
  public Table toTable() {
    return super.toTable().addColumns(DoubleColumn.create("standard error", standardErrors()));
  }

  @Override
  public String toString() {
    return "Quantile regression of \"%s\" at τ = %s: loss %s%s"
        .formatted(target(), (float) tau, (float) loss(), training.features().report());
  }
}
