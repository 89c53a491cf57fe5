package io.github.projlcp.models.linear;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.models.terms.Term;
import io.github.projlcp.models.terms.TrainingSet;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The LCP of minimizing Σ lossᵢ(zᵢᵀw) plus the penalty, for any {@link Loss} and any {@link
 * ModelMatrix}. It has a variable for each row, and y = Dx + Zw − t for the targets t. The
 * penalized columns are F, and their weights are Fᵀx. Each other column is an equality, whose
 * multiplier is the negative of its weight.
 */
public final class DualProblem {
  private final ModelMatrix matrix;
  private final double[] costs;
  private final Options options;

  /**
   * With more columns in F than rows, w lies in the span of the rows, and this is a basis of it.
   */
  private final @Nullable DMatrixRMaj basis;

  /** The problem before any loss is chosen. All others share its copy of Z. */
  final Lcp base;

  DualProblem(TrainingSet data, ModelMatrix matrix, double[] targets) {
    this.matrix = matrix;
    costs = data.rows().costs();
    options = data.design().options();
    Term.Writer features = data.terms().read(data.rows().sample());
    int k = matrix.penalized();
    double[] d = new double[costs.length];
    double[] q = new double[costs.length];
    Arrays.setAll(q, i -> -matrix.sign(i) * targets[i]);
    Lcp lcp = Lcp.diagonalPlusLowRank(d, k, (column, c) -> matrix.write(features, c, column), q);
    if (k > d.length) {
      DMatrixRMaj z = lcp.f();
      basis = Algebra.orthonormal(CommonOps_DDRM.transpose(z, null));
      lcp = Lcp.diagonalPlusLowRank(d, CommonOps_DDRM.mult(z, basis, null), q);
    } else {
      basis = null;
    }
    List<String> names = matrix.unpenalized();
    base =
        lcp.withEqualityRows(
            (row, c) -> matrix.write(features, k + c, row), new double[names.size()], names);
  }

  /** The problem of a loss and targets. It shares each vector that is unchanged with another. */
  Lcp restated(Lcp other, Loss loss, double[] targets) {
    double[] d = new double[costs.length];
    double[] q = new double[costs.length];
    double[] lower = new double[costs.length];
    double[] upper = new double[costs.length];
    for (int i = 0; i < costs.length; i++) {
      Loss.Conjugate row = loss.conjugate(targets[i], costs[i]);
      boolean negated = matrix.sign(i) < 0; // Then so are the row's variable and its target.
      d[i] = row.d();
      q[i] = negated ? targets[i] : -targets[i];
      lower[i] = negated ? 0 - row.upper() : row.lower(); // Never −0.
      upper[i] = negated ? 0 - row.lower() : row.upper();
    }
    Lcp lcp = Arrays.equals(d, other.d()) ? other : other.withDiagonal(d);
    lcp = Arrays.equals(q, other.q()) ? lcp : lcp.withQ(q);
    boolean sameBox = Arrays.equals(lower, other.lower()) && Arrays.equals(upper, other.upper());
    return sameBox ? lcp : lcp.withBounds(lower, upper);
  }

  /** Solves, from the solution of a like problem if there is one. */
  Solution solve(Lcp lcp, @Nullable Solution near) {
    return lcp.solve(near == null ? options : options.warmStart(near));
  }

  Predictor predictor(Solution solution) {
    double[] w = Algebra.scaled(-1, NoAnswer.unlessSolved(solution).w());
    return matrix.predictor(
        basis == null ? w : Algebra.times(basis, w),
        Arrays.stream(solution.multipliers()).map(multiplier -> -multiplier).toArray());
  }

  /** Each row's target less its score, times the row's sign. That is Dx − y, so Z is not read. */
  public static double[] residuals(Solution solution) {
    double[] d = solution.problem().d();
    double[] x = solution.x();
    double[] y = solution.y();
    Arrays.setAll(y, i -> d[i] * x[i] - y[i] + 0.0); // Never −0.
    return y;
  }
}
