package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.tables.Tables;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tech.tablesaw.api.Table;

/**
 * Least squares with weights that cannot be negative: minimizes ‖Ax − b‖² + λ‖x‖² over x ≥ 0, as
 * for tracking an index or unmixing a spectrum.
 *
 * <p>That is the LCP with M = λI + AᵀA and q = −Aᵀb, with a variable for each feature. M is kept as
 * diagonal plus low rank if the table has fewer rows than features, and dense otherwise. Each
 * setter returns a changed copy, and the table is read at the time of the fit.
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

  /** Uses only these columns as features. */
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
    return new Data().problem(penalty);
  }

  /** Fits with the penalty λ, which may be 0 unless there are fewer rows than features. */
  public RidgeFit fit(double penalty) {
    Data data = new Data();
    Solution solution = UnsolvedException.unlessSolved(data.problem(penalty).solve(options));
    double[] x = solution.x();
    double constant =
        intercept ? data.targetMoments.mean[0] - Algebra.dot(data.moments.mean, x) : 0;
    double error = RidgeFit.rmse(Algebra.times(data.a, x), data.b.data);
    return new RidgeFit(design, penalty, constant, error, solution);
  }

  @Override
  public String toString() {
    return "Non-negative ridge of \"%s\" on %s, not yet fitted"
        .formatted(design.target(), design.features());
  }

  /** A and b, centred if there is an intercept, which then drops out of the problem. */
  private final class Data {
    final DMatrixRMaj a = design.matrix();
    final DMatrixRMaj b = Tables.matrix(design.table(), design.target());
    final Moments moments = new Moments(a);
    final Moments targetMoments = new Moments(b);

    Data() {
      moments.normalize(a, intercept, false);
      targetMoments.normalize(b, intercept, false);
    }

    Lcp problem(double penalty) {
      int n = a.numCols;
      require(
          penalty >= 0 && Double.isFinite(penalty),
          "the penalty is %s, but must be finite and 0 or more",
          penalty);
      require(
          penalty > 0 || a.numRows >= n,
          "%s rows cannot determine %s weights without a penalty; give a positive one",
          a.numRows,
          n);
      double[] d = Algebra.filled(n, penalty);
      double[] q = Algebra.scaled(-1, CommonOps_DDRM.multTransA(a, b, null).data);
      Lcp lcp =
          a.numRows < n
              ? Lcp.diagonalPlusLowRank(d, CommonOps_DDRM.transpose(a, null), q)
              : Lcp.dense(
                  CommonOps_DDRM.add(
                      CommonOps_DDRM.diag(d), CommonOps_DDRM.multInner(a, null), null),
                  q);
      if (sumToOne) {
        lcp =
            lcp.withEqualities(
                DMatrixRMaj.wrap(1, n, Algebra.filled(n, 1)), new double[] {1}, List.of("sum"));
      }
      return lcp.withNames(design.features().list());
    }
  }
}
