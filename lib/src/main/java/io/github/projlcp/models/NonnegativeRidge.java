package io.github.projlcp.models;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.support.Task;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.ejml.data.DMatrixRMaj;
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
  private final boolean intercept;
  private final Options options;

  private NonnegativeRidge(Design design, boolean sumToOne, boolean intercept, Options options) {
    this.design = design;
    this.sumToOne = sumToOne;
    this.intercept = intercept;
    this.options = options;
  }

  /** Explains a column by all other numeric columns, with no intercept. */
  public static NonnegativeRidge of(Table table, String target) {
    return new NonnegativeRidge(Design.of(table, target), false, false, Options.defaults());
  }

  /**
   * Makes the table usable as it is, as {@link Svm#prepare} does, and drops the rows without a
   * target. The weights of the features that it adds cannot be negative either.
   */
  public NonnegativeRidge prepare() {
    return new NonnegativeRidge(design.prepare(), sumToOne, intercept, options);
  }

  /** Uses these columns as features, and no others. A column of text is encoded. */
  public NonnegativeRidge features(String... columns) {
    return new NonnegativeRidge(design.only(columns), sumToOne, intercept, options);
  }

  /** Leaves these columns out. */
  public NonnegativeRidge without(String... columns) {
    return new NonnegativeRidge(design.without(columns), sumToOne, intercept, options);
  }

  /** Makes the weights sum to one. */
  public NonnegativeRidge sumToOne() {
    return new NonnegativeRidge(design, true, intercept, options);
  }

  /** Says whether to add a constant, which is not penalized and may be negative. */
  public NonnegativeRidge intercept(boolean wanted) {
    return new NonnegativeRidge(design, sumToOne, wanted, options);
  }

  /** Solves with these options. */
  public NonnegativeRidge options(Options solverOptions) {
    return new NonnegativeRidge(design, sumToOne, intercept, solverOptions);
  }

  /** Returns the LCP for this λ, unsolved. */
  public Lcp problem(double penalty) {
    return Task.call("Building the regression", () -> new Data().problem(penalty));
  }

  /**
   * Fits with the penalty λ, which may be 0. Several weights may then fit equally well, and it
   * returns one of them.
   */
  public RidgeFit fit(double penalty) {
    return Task.call("Fitting the regression", () -> new Data().fit(penalty));
  }

  @Override
  public String toString() {
    return "Non-negative ridge of \"%s\" on %s, not yet fitted"
        .formatted(design.target(), design.columns());
  }

  /** A and b, centred if there is an intercept, which then drops out of the problem. */
  private final class Data {
    final NumericTarget target =
        NumericTarget.of(design.table(), design.target(), design.prepared());
    final Features features = Preparation.of(design, target.rows(), "no target");
    final double[] b = target.values().clone();
    final double[] means = new double[features.size()];
    final double offset = center(b);

    /** Takes the mean out of the values if there is an intercept, and returns what it took. */
    private double center(double[] values) {
      double mean = intercept ? Spread.of(values).mean() : 0;
      Arrays.setAll(values, i -> values[i] - mean);
      return mean;
    }

    RidgeFit fit(double penalty) {
      Solution solution = UnsolvedException.unlessSolved(problem(penalty).solve(options));
      double[] x = solution.x();
      double constant = offset - Algebra.dot(means, x);
      double[] fitted = features.combine(design.table(), target.rows(), x, constant);
      RegressionFit.Training training =
          new RegressionFit.Training(design.target(), design.prepared(), features, target.values());
      return new RidgeFit(
          training, penalty, constant, Algebra.less(target.values(), 1, fitted), solution);
    }

    Lcp problem(double penalty) {
      int n = means.length;
      Encoder.Writer writer = features.read(design.table(), target.rows());
      ObjIntConsumer<double[]> columns =
          (column, j) -> {
            writer.write(j, column);
            means[j] = center(column);
          };
      Lcp lcp = Lcp.leastSquares(n, columns, b, penalty);
      if (sumToOne) {
        lcp =
            lcp.withEqualities(
                DMatrixRMaj.wrap(1, n, Vectors.filled(n, 1)), new double[] {1}, List.of("sum"));
      }
      return lcp.withNames(features.names.list());
    }
  }
}
