package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A linear support vector machine with the squared hinge loss. For features aᵢ and labels sᵢ = ±1,
 * it minimizes ½‖w‖² + C Σ max(0, 1 − sᵢ(aᵢᵀw + b))². The intercept b is not penalized.
 *
 * <p>Its dual is the LCP with M = I/(2C) + ZZᵀ and q = −1, where row i of Z is sᵢaᵢ: a variable for
 * each row of the table. The intercept adds Σ sᵢxᵢ = 0. Each setter returns a changed copy, and the
 * features are read from the table at the time of the fit.
 */
public final class Svm {
  private final Design design;
  private final Labels labels;
  private final boolean intercept;
  private final boolean standardize;
  private final Options options;

  private Svm(
      Design design, Labels labels, boolean intercept, boolean standardize, Options options) {
    this.design = design;
    this.labels = labels;
    this.intercept = intercept;
    this.standardize = standardize;
    this.options = options;
  }

  /** Separates the two labels of a column by all other numeric columns, with an intercept. */
  public static Svm of(Table table, String label) {
    Design design = Design.of(table, label);
    return new Svm(design, Labels.of(table, design.target()), true, false, Options.defaults());
  }

  /** Uses only these columns as features. */
  public Svm features(String... columns) {
    return new Svm(design.only(columns), labels, intercept, standardize, options);
  }

  /** Leaves these columns out, such as a serial number. */
  public Svm without(String... columns) {
    return new Svm(design.without(columns), labels, intercept, standardize, options);
  }

  /** Gives positive scores to this label, rather than to the one that sorts last. */
  public Svm positive(String label) {
    return new Svm(design, labels.withPositive(label), intercept, standardize, options);
  }

  /** Says whether there is an intercept. Without one, b = 0. */
  public Svm intercept(boolean wanted) {
    return new Svm(design, labels, wanted, standardize, options);
  }

  /**
   * Measures each feature in its standard deviations, so that the fit does not depend on units. The
   * weights are still reported in the table's units, and apply to unscaled tables.
   */
  public Svm standardize() {
    return new Svm(design, labels, intercept, true, options);
  }

  /** Solves with these options. */
  public Svm options(Options solverOptions) {
    return new Svm(design, labels, intercept, standardize, solverOptions);
  }

  /** Returns the LCP for this C, unsolved. */
  public Lcp problem(double c) {
    return new Dual().problem(c);
  }

  /** Fits with C = 1. */
  public SvmFit fit() {
    return fit(1);
  }

  /** Fits with the given C. A larger one follows the training rows more closely. */
  public SvmFit fit(double c) {
    return new Dual().fit(c, options);
  }

  /** Fits each C in turn, each from the answer before it. All share one copy of the features. */
  public SvmPath path(double... cs) {
    require(cs.length > 0, "a path needs at least one C");
    Dual dual = new Dual();
    List<SvmFit> fits = new ArrayList<>();
    Options next = options;
    for (double c : cs) {
      SvmFit fit = dual.fit(c, next);
      fits.add(fit);
      next = options.warmStart(fit.solution());
    }
    return new SvmPath(fits);
  }

  /** Fits a {@link #path} of values of C that are evenly spaced in their logarithm. */
  public SvmPath logPath(double first, double last, int count) {
    require(count >= 2, "count is %s, but must be 2 or more", count);
    double from = Math.log10(Checks.positive("the first C", first));
    double span = Math.log10(Checks.positive("the last C", last)) - from;
    double[] cs = new double[count];
    Arrays.setAll(cs, i -> Math.pow(10, from + span * i / (count - 1)));
    cs[0] = first;
    cs[count - 1] = last;
    return path(cs);
  }

  @Override
  public String toString() {
    return "SVM of \"%s\" on %s, not yet fitted".formatted(design.target(), design.features());
  }

  /** All of the dual problem that does not depend on C. */
  private final class Dual {
    private final double[] signs = labels.signs(design.table());
    private final DMatrixRMaj z = design.matrix();
    private final Moments moments = new Moments(z);

    /** With more features than rows, w lies in the span of the rows, and this is a basis of it. */
    private final @Nullable DMatrixRMaj basis;

    private final Lcp lcp;

    Dual() {
      int n = z.numRows;
      // A free intercept absorbs any shift, so centring changes no answer, and it saves digits.
      moments.normalize(z, intercept, standardize);
      CommonOps_DDRM.multRows(signs, z);
      basis = z.numCols > n ? Algebra.orthonormal(CommonOps_DDRM.transpose(z, null)) : null;
      DMatrixRMaj f = basis == null ? z : CommonOps_DDRM.mult(z, basis, null);
      Lcp plain = Lcp.diagonalPlusLowRank(Algebra.filled(n, 1), f, Algebra.filled(n, -1));
      lcp =
          intercept
              ? plain.withEqualities(
                  DMatrixRMaj.wrap(1, n, signs), new double[1], List.of("sum of label × x"))
              : plain;
    }

    Lcp problem(double c) {
      return lcp.withDiagonal(Algebra.filled(signs.length, 0.5 / Checks.positive("C", c)));
    }

    SvmFit fit(double c, Options how) {
      Solution solution = UnsolvedException.unlessSolved(problem(c).solve(how));
      double[] reduced = Algebra.scaled(-1, solution.w());
      double[] w = basis == null ? reduced : Algebra.times(basis, reduced);
      double b = intercept ? -solution.multipliers()[0] : 0;

      double[] signed = Algebra.times(z, w);
      double[] scores = new double[signs.length];
      Arrays.setAll(scores, i -> signs[i] * signed[i] + b);
      double[] weights =
          IntStream.range(0, w.length)
              .mapToDouble(j -> standardize ? w[j] / moments.unit(j) : w[j])
              .toArray();
      double shift = intercept ? Algebra.dot(weights, moments.mean) : 0;
      SvmFit.Training training = new SvmFit.Training(c, SvmFit.accuracy(signs, scores), moments);
      return new SvmFit(design, labels, weights, b - shift, training, solution);
    }
  }
}
