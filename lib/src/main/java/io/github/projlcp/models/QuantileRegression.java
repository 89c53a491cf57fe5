package io.github.projlcp.models;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.models.linear.Pinball;
import io.github.projlcp.models.linear.Regression;
import io.github.projlcp.models.terms.Design;
import io.github.projlcp.models.terms.TrainingSet;
import io.github.projlcp.support.Heap;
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
  /** The n-vectors that a fit holds beside the features, and those that each further fit keeps. */
  private static final int VECTORS = 24;

  private static final int VECTORS_A_FIT = 6;

  private final Design design;

  private QuantileRegression(Design design) {
    this.design = design;
  }

  /** Explains a column by all other numeric columns, with an intercept. */
  public static QuantileRegression of(Table table, String target) {
    return new QuantileRegression(Design.of(table, target));
  }

  /**
   * Makes the table usable as it is, as {@link Svm#prepare} does, and drops the rows without a
   * target.
   */
  public QuantileRegression prepare() {
    return new QuantileRegression(design.prepare());
  }

  /** Uses these columns as features, and no others. A column of text is encoded. */
  public QuantileRegression features(String... columns) {
    return new QuantileRegression(design.only(columns));
  }

  /** Says that these columns hold codes, as {@link Svm#categorical} does. */
  public QuantileRegression categorical(String... columns) {
    return new QuantileRegression(design.declare(Design.Meaning.CATEGORIES, columns));
  }

  /** Says that these columns hold quantities, as {@link Svm#numeric} does. */
  public QuantileRegression numeric(String... columns) {
    return new QuantileRegression(design.declare(Design.Meaning.NUMBERS, columns));
  }

  /** Leaves these columns out. */
  public QuantileRegression without(String... columns) {
    return new QuantileRegression(design.without(columns));
  }

  /**
   * Multiplies each row's loss by its value in this column, which is then no feature. A weight of 0
   * leaves the row out.
   */
  public QuantileRegression rowWeights(String column) {
    return new QuantileRegression(design.weighted(column));
  }

  /** Says whether there is an intercept. Without one, b = 0. */
  public QuantileRegression intercept(boolean wanted) {
    return new QuantileRegression(design.withIntercept(wanted));
  }

  /** Solves with these options. */
  public QuantileRegression options(Options solverOptions) {
    return new QuantileRegression(design.withOptions(solverOptions));
  }

  /**
   * Returns the LCP for this τ, unsolved. With an intercept, the target and the features in it are
   * measured from typical values, which changes only the intercept.
   */
  public Lcp problem(double tau) {
    check(tau);
    return Task.call("Building the regression", () -> regression(1).problem(new Pinball(tau)));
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
    return UnsolvedException.solving("Fitting the quantile regression", task -> path(taus, task));
  }

  private QuantilePath path(double[] taus, Task task) {
    Regression regression = regression(taus.length);
    List<QuantileFit> fits = new ArrayList<>();
    Regression.Estimate last = null;
    for (double tau : taus) {
      task.describe(() -> "τ = " + tau);
      last = regression.fit(new Pinball(tau), last);
      fits.add(QuantileFit.of(regression, tau, last));
    }
    return new QuantilePath(fits);
  }

  private Regression regression(int fits) {
    TrainingSet data = TrainingSet.ofNumbers(design);
    double vectors = data.terms().rowLength() + VECTORS + VECTORS_A_FIT * (fits - 1.0);
    Heap.require("A quantile regression of " + data.shape(), vectors * data.size());
    return new Regression(data);
  }

  private static void check(double tau) {
    require(
        tau > 0 && tau < 1,
        "τ is %s, but must lie between 0 and 1, as 0.9 does for the 90th percentile",
        tau);
  }

  @Override
  public String toString() {
    return design.describe("Quantile regression");
  }
}
