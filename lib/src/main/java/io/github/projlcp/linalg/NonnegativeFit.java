package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A least-squares problem in its plain form: minimize ‖Au − b‖² + uᵀDu over u ≥ 0.
 *
 * <p>One equality sᵀx = 1 with s &gt; 0 fits this form exactly. On that plane Ax − b = (A − bsᵀ)x,
 * which grows in proportion along each ray. So that matrix takes A's place, one more row draws sᵀu
 * toward 1, and x is u/sᵀu.
 */
public final class NonnegativeFit {
  public final BoundedLcp problem;
  public final double[] d;
  public final double[] b;

  /** Aᵀ. */
  public final Tall transposed;

  /** The length of each column of A stacked on √D. */
  public final double[] lengths;

  /** s; empty if there is no equality. */
  private final double[] shares;

  private NonnegativeFit(LowRankLcp problem, double[] shares) {
    LowRank matrix = problem.lowRank;
    this.problem = problem;
    this.shares = shares;
    int n = problem.variables;
    int m = matrix.rank;
    boolean summed = shares.length > 0;
    d = matrix.d;
    b = summed ? new double[m + 1] : Arrays.copyOfRange(problem.c, n, n + m);
    double[][] shifted = new double[b.length][];
    lengths = d.clone();
    for (int i = 0; i < m; i++) {
      double[] row = matrix.f.column(i);
      if (summed) {
        Vectors.addMultiple(-problem.c[n + i], shares, 0, n, row);
        shifted[i] = row;
      }
      Arrays.setAll(lengths, j -> lengths[j] + row[j] * row[j]);
    }
    Arrays.setAll(lengths, j -> Math.sqrt(lengths[j]));
    if (summed) {
      // The least error at a corner: it swamps no column, and keeps sᵀu above ½.
      b[m] =
          IntStream.range(0, n)
              .mapToDouble(j -> lengths[j] / shares[j])
              .filter(error -> error > 0)
              .min()
              .orElse(1);
      shifted[m] = Arrays.stream(shares).map(share -> b[m] * share).toArray();
      Arrays.setAll(lengths, j -> Math.hypot(lengths[j], shifted[m][j]));
    }
    transposed = summed ? new Tall(n, shifted) : matrix.f;
  }

  /** The plain form of a problem, if it is one of least squares and has such a form. */
  public static Optional<NonnegativeFit> of(BoundedLcp given) {
    if (!(given instanceof LowRankLcp problem && problem.lowRank.isLeastSquares())) {
      return Optional.empty();
    }
    LowRank matrix = problem.lowRank;
    int n = problem.variables;
    Bounds bounds = problem.bounds;
    if (matrix.border() > matrix.rank + 1
        || IntStream.range(0, n)
            .anyMatch(i -> bounds.lower()[i] != 0 || Double.isFinite(bounds.upper()[i]))) {
      return Optional.empty();
    }
    if (!problem.isConstrained()) {
      return Optional.of(new NonnegativeFit(problem, new double[0]));
    }
    double side = problem.c[problem.size - 1];
    double[] shares = Arrays.stream(matrix.f.column(matrix.rank)).map(a -> a / side).toArray();
    return Double.isInfinite(bounds.lower()[problem.size - 1])
            && Arrays.stream(shares).allMatch(share -> share > 0 && Double.isFinite(share))
        ? Optional.of(new NonnegativeFit(problem, shares))
        : Optional.empty();
  }

  /** Aᵀr, the correlation of each column with the residual r. */
  public double[] correlations(double[] r) {
    double[] correlations = new double[d.length];
    problem.team.forBlocks(
        d.length, b.length, (from, to) -> transposed.combine(r, from, to, correlations));
    return correlations;
  }

  /** The length of the residual r stacked on √D·u. */
  public double error(double[] u, double[] r) {
    return Math.sqrt(Vectors.dot(r, r, 0, r.length) + penalty(u));
  }

  private double penalty(double[] u) {
    double sum = 0;
    for (int j = 0; j < u.length; j++) {
      sum += d[j] * u[j] * u[j];
    }
    return sum;
  }

  /** The size of the terms of b − Au. */
  public double terms(double[] u) {
    return Math.sqrt(Vectors.dot(b, b, 0, b.length)) + Vectors.dot(lengths, u, 0, u.length);
  }

  /** The problem's z for the weights u and their residual r. */
  public double[] lift(double[] u, double[] r) {
    int n = u.length;
    double sum = shares.length == 0 ? 1 : Vectors.dot(shares, u, 0, n);
    double[] z =
        Vectors.of(
            problem.size,
            i -> sum == 0 ? 0 : i < n ? u[i] / sum : problem.isAuxiliary(i) ? -r[i - n] / sum : 0);
    if (shares.length > 0) { // xᵀy = 0 gives the multiplier.
      double work = penalty(Arrays.copyOf(z, n));
      for (int i = n; problem.isAuxiliary(i); i++) {
        work += (z[i] + problem.c[i]) * z[i];
      }
      z[z.length - 1] = -work / problem.c[z.length - 1];
    }
    return z;
  }
}
