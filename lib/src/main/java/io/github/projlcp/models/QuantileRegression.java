package io.github.projlcp.models;

import static io.github.projlcp.models.common.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.support.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * Linear quantile regression: finds the plane that has a share τ of the rows below it. With the
 * residuals rᵢ = yᵢ − aᵢᵀw − b, it minimizes Σ max(τrᵢ, (τ − 1)rᵢ) exactly.
 *
 * <p>Its dual is the LCP with M = 0, q = −y and τ − 1 ≤ x ≤ τ, with a variable for each row, and
 * the equalities Σxᵢ = 0 and Σxᵢaᵢ = 0. Their multipliers are −b and −w. Each setter returns a
 * changed copy, and the table is read at the time of the fit.
 */
public final class QuantileRegression {
  private final Design design;
  private final boolean intercept;
  private final Options options;

  private QuantileRegression(Design design, boolean intercept, Options options) {
    this.design = design;
    this.intercept = intercept;
    this.options = options;
  }

  /** Explains a column by all other numeric columns, with an intercept. */
  public static QuantileRegression of(Table table, String target) {
    return new QuantileRegression(Design.of(table, target), true, Options.defaults());
  }

  /**
   * Makes the table usable as it is, as {@link Svm#prepare} does, and drops the rows without a
   * target.
   */
  public QuantileRegression prepare() {
    return with(design.prepare());
  }

  /** Uses these columns as features, and no others. A column of text is encoded. */
  public QuantileRegression features(String... columns) {
    return with(design.only(columns));
  }

  /** Leaves these columns out. */
  public QuantileRegression without(String... columns) {
    return with(design.without(columns));
  }

  /**
   * Multiplies each row's loss by its value in this column, which is then no feature. A weight of 0
   * leaves the row out.
   */
  public QuantileRegression rowWeights(String column) {
    return with(design.weighted(column));
  }

  /** Says whether there is an intercept. Without one, b = 0. */
  public QuantileRegression intercept(boolean wanted) {
    return new QuantileRegression(design, wanted, options);
  }

  /** Solves with these options. */
  public QuantileRegression options(Options solverOptions) {
    return new QuantileRegression(design, intercept, solverOptions);
  }

  private QuantileRegression with(Design next) {
    return new QuantileRegression(next, intercept, options);
  }

  /**
   * Returns the LCP for this τ, unsolved. With an intercept, the target and the features in it are
   * measured from typical values, which changes only the intercept.
   */
  public Lcp problem(double tau) {
    check(tau);
    return Task.call(
        "Building the regression",
        () -> new QuantileProblem(design, intercept, options, 1).at(tau));
  }

  /** Fits the median, τ = 0.5. */
  public QuantileFit fit() {
    return fit(0.5);
  }

  /** Fits the quantile τ, which lies between 0 and 1. */
  public QuantileFit fit(double tau) {
    return path(tau).fits().get(0);
  }

  /** Fits each τ in turn, each from the answer before it. All share one copy of the features. */
  public QuantilePath path(double... taus) {
    require(taus.length > 0, "a path needs at least one τ");
    Arrays.stream(taus).forEach(QuantileRegression::check);
    try (Task task = Task.begin("Fitting the quantile regression")) {
      QuantileProblem problem = new QuantileProblem(design, intercept, options, taus.length);
      List<QuantileFit> fits = new ArrayList<>();
      for (double tau : taus) {
        task.describe(() -> "τ = " + tau);
        fits.add(problem.fit(tau, fits.isEmpty() ? null : fits.get(fits.size() - 1)));
      }
      return new QuantilePath(fits);
    }
  }

  private static void check(double tau) {
    require(
        tau > 0 && tau < 1,
        "τ is %s, but must lie between 0 and 1, as 0.9 does for the 90th percentile",
        tau);
  }

  @Override
  public String toString() {
    return "Quantile regression of \"%s\" on %s, not yet fitted"
        .formatted(design.target(), design.columns());
  }
}
