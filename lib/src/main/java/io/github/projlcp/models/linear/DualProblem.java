package io.github.projlcp.models.linear;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.models.terms.TrainingSet;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The LCP of minimizing Σ lossᵢ(zᵢᵀw) plus the penalty, for any {@link Loss} and any {@link
 * ModelMatrix}. It has a variable for each row, and y = Dx + Zw + q, where −q holds the targets.
 * The penalized columns are F, and their weights are Fᵀx. Each other column is an equality, whose
 * multiplier is the negative of its weight.
 */
public final class DualProblem {
  private final ModelMatrix matrix;
  private final double[] costs;
  private final Options options;

  /** If F is wide and full, w lies in the span of its rows, and this is a basis of that span. */
  private final @Nullable DMatrixRMaj basis;

  /** The problem before any loss is chosen. All others share its copy of Z. */
  final Lcp base;

  DualProblem(TrainingSet data, ModelMatrix matrix, double[] q) {
    this.matrix = matrix;
    costs = data.rows().costs();
    options = data.design().options();
    Tall f = matrix.penalized();
    double[] d = new double[costs.length];
    Lcp lcp = Lcp.diagonalPlusLowRank(d, f.width(), f, q);
    if (f.entries() > (long) d.length * d.length) {
      DMatrixRMaj z = lcp.f();
      basis = Algebra.orthonormal(CommonOps_DDRM.transpose(z, null));
      lcp = Lcp.diagonalPlusLowRank(d, CommonOps_DDRM.mult(z, basis, null), q);
    } else {
      basis = null;
    }
    Tall free = matrix.unpenalized();
    base = lcp.withEqualityRows(free, new double[free.width()], matrix.names());
  }

  /** Sets D and the box, in the base or in a problem made from it. It shares what is unchanged. */
  Lcp withLoss(Lcp other, Loss loss) {
    double[] q = other.q();
    double[] d = new double[q.length];
    double[] lower = new double[q.length];
    double[] upper = new double[q.length];
    boolean sameBox = other.equals(base); // The base has the box 0 to ∞.
    for (int i = 0; i < q.length; i++) {
      Loss.Conjugate row = loss.conjugate(-q[i], costs[i]);
      d[i] = row.d();
      lower[i] = row.lower();
      upper[i] = row.upper();
      sameBox &= lower[i] == 0 && upper[i] == Double.POSITIVE_INFINITY;
    }
    Lcp lcp = Arrays.equals(d, other.d()) ? other : other.withDiagonal(d);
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

  /** Each row's target less its score. That is Dx − y, so Z is not read. */
  public static double[] residuals(Solution solution) {
    double[] d = solution.problem().d();
    double[] x = solution.x();
    double[] y = solution.y();
    for (int i = 0; i < y.length; i++) {
      y[i] = d[i] * x[i] - y[i] + 0.0; // Never −0.
    }
    return y;
  }
}
