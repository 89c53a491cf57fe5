package io.github.projlcp.models;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.models.linear.RidgeProblem;
import io.github.projlcp.models.terms.Design;
import io.github.projlcp.models.terms.TrainingSet;
import io.github.projlcp.support.Task;
import tech.tablesaw.api.Table;

/**
 * Least squares with weights that cannot be negative: minimizes ‖Ax − b‖² + λ‖x‖² over x ≥ 0, as
 * for tracking an index or unmixing a spectrum.
 *
 * <p>That is {@link Lcp#leastSquares}, with a variable for each feature, and as accurate as a QR
 * method. Each setter returns a changed copy, and the table is read at the time of the fit.
 */
public final class NonnegativeRidge {
  private final Design design;
  private final boolean sumToOne;

  private NonnegativeRidge(Design design, boolean sumToOne) {
    this.design = design;
    this.sumToOne = sumToOne;
  }

  /** Explains a column by all other numeric columns, with no intercept. */
  public static NonnegativeRidge of(Table table, String target) {
    return new NonnegativeRidge(Design.of(table, target).withIntercept(false), false);
  }

  /**
   * Makes the table usable as it is, as {@link Svm#prepare} does, and drops the rows without a
   * target. The weights of the features that it adds cannot be negative either.
   */
  public NonnegativeRidge prepare() {
    return new NonnegativeRidge(design.prepare(), sumToOne);
  }

  /** Uses these columns as features, and no others. A column of text is encoded. */
  public NonnegativeRidge features(String... columns) {
    return new NonnegativeRidge(design.only(columns), sumToOne);
  }

  /** Says that these columns hold codes, as {@link Svm#categorical} does. */
  public NonnegativeRidge categorical(String... columns) {
    return new NonnegativeRidge(design.declare(Design.Meaning.CATEGORIES, columns), sumToOne);
  }

  /** Says that these columns hold quantities, as {@link Svm#numeric} does. */
  public NonnegativeRidge numeric(String... columns) {
    return new NonnegativeRidge(design.declare(Design.Meaning.NUMBERS, columns), sumToOne);
  }

  /** Leaves these columns out. */
  public NonnegativeRidge without(String... columns) {
    return new NonnegativeRidge(design.without(columns), sumToOne);
  }

  /** Makes the weights sum to one. */
  public NonnegativeRidge sumToOne() {
    return new NonnegativeRidge(design, true);
  }

  /** Says whether to add a constant, which is not penalized and may be negative. */
  public NonnegativeRidge intercept(boolean wanted) {
    return new NonnegativeRidge(design.withIntercept(wanted), sumToOne);
  }

  /** Solves with these options. */
  public NonnegativeRidge options(Options solverOptions) {
    return new NonnegativeRidge(design.withOptions(solverOptions), sumToOne);
  }

  /** Returns the LCP for this λ, unsolved. */
  public Lcp problem(double penalty) {
    return Task.call(
        "Building the regression",
        () -> RidgeProblem.of(TrainingSet.ofNumbers(design), penalty, sumToOne).lcp());
  }

  /**
   * Fits with the penalty λ, which may be 0. Several weights may then fit equally well, and it
   * returns one of them.
   */
  public RidgeFit fit(double penalty) {
    return UnsolvedException.solving(
        "Fitting the regression",
        task -> {
          TrainingSet data = TrainingSet.ofNumbers(design);
          RidgeProblem problem = RidgeProblem.of(data, penalty, sumToOne);
          Solution solution = problem.lcp().solve(design.options());
          return RidgeFit.of(data, penalty, problem.predictor(solution), solution);
        });
  }

  @Override
  public String toString() {
    return design.describe("Non-negative ridge");
  }
}
