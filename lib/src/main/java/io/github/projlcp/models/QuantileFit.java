package io.github.projlcp.models;

import io.github.projlcp.models.linear.DualProblem;
import io.github.projlcp.models.linear.Pinball;
import io.github.projlcp.models.linear.Regression;
import io.github.projlcp.models.linear.Sandwich;
import io.github.projlcp.models.terms.Target;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A fitted {@link QuantileRegression}. A feature that the ones before it explain wholly has a
 * weight of 0.
 */
public final class QuantileFit extends RegressionFit {
  private final Regression regression;
  private final Regression.Estimate estimate;
  private final double tau;

  /** The standard errors of the intercept and the weights, once they have been asked for. */
  private volatile Sandwich.@Nullable Errors errors;

  QuantileFit(Regression regression, double tau, Regression.Estimate estimate) {
    super(estimate.predictor(), regression.target, regression.actual, estimate.solution());
    this.regression = regression;
    this.estimate = estimate;
    this.tau = tau;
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
    return DualProblem.residuals(solution());
  }

  /**
   * {@return Σ max(τrᵢ, (τ − 1)rᵢ) over the training rows' residuals, each term times its row's
   * weight}
   */
  public double loss() {
    return new Pinball(tau).total(residuals(), regression.costs);
  }

  /** Returns the same sum over a table that has the target, and any column of weights. */
  public double loss(Table table) {
    Target.Observations rows = target.numbers(table);
    return new Pinball(tau).total(predictor.residuals(rows), rows.costs());
  }

  /**
   * Returns the share of a table's rows whose target is at or below the prediction: about τ if the
   * fit is good.
   */
  public double coverage(Table table) {
    double[] residuals = residuals(table);
    return Arrays.stream(residuals).filter(r -> r <= 0).count() / (double) residuals.length;
  }

  /**
   * Returns the weights' standard errors, by Hendricks and Koenker's sandwich with Hall and
   * Sheather's bandwidth: {@code se = "nid"} in R's quantreg. It allows the spread to differ from
   * row to row, and takes the rows to be independent. The first call makes two more fits, just
   * below and above τ.
   *
   * <p>An error that cannot be estimated is NaN, and {@link #missingErrors} says why.
   */
  public double[] standardErrors() {
    return Arrays.copyOfRange(errors().values(), 1, names().size() + 1);
  }

  /** {@return the intercept's standard error, as in {@link #standardErrors}} */
  public double interceptError() {
    return errors().values()[0];
  }

  /**
   * Says why each standard error that is NaN is so, under its feature's name or "(intercept)". The
   * usual reason is a value of a text column that few rows have.
   */
  public Map<String, String> missingErrors() {
    Map<String, String> missing = new LinkedHashMap<>();
    List<String> reasons = errors().reasons();
    for (int j = 0; j < reasons.size(); j++) {
      if (!reasons.get(j).isEmpty()) {
        missing.put(j == 0 ? "(intercept)" : names().get(j - 1), reasons.get(j));
      }
    }
    return missing;
  }

  private Sandwich.Errors errors() {
    Sandwich.Errors known = errors;
    if (known == null) {
      known =
          UnsolvedException.solving(
              "Estimating standard errors", task -> Sandwich.errors(regression, tau, estimate));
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
        .formatted(target(), (float) tau, (float) loss(), predictor.terms().report());
  }
}
