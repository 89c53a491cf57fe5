package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * M = D + FGᵀ, with t = Gᵀx (the paper's −w) as unknowns of their own:
 *
 * <pre>
 *       ⎡  D   F  −Aᵀ ⎤
 *   K = ⎢ −Gᵀ  I   0  ⎥
 *       ⎣  A   0   0  ⎦
 * </pre>
 *
 * <p>So K is a diagonal with a thin border s = (t, λ), and a constraint is one more column −Aᵀ of
 * both F and G. Residuals of K involve only the data as given, never the product FGᵀ, whose
 * cancellation would hide a wrong x.
 */
public final class LowRank implements Structure {
  /** What is known of G. */
  private enum Kind {
    GENERAL,

    /** G is F, which makes M symmetric and monotone. */
    SYMMETRIC,

    /** Both are the Aᵀ of a least-squares problem, and the constants of t's rows are its b. */
    LEAST_SQUARES
  }

  final double[] d;
  final Tall f;
  final Tall g;
  final int rank;
  private final Kind kind;
  private final boolean positive;

  private LowRank(double[] d, boolean positive, Tall f, Tall g, int rank, Kind kind) {
    this.d = d;
    this.positive = positive;
    this.f = f;
    this.g = kind == Kind.GENERAL ? g : f;
    this.rank = rank;
    this.kind = kind;
  }

  /** D + FGᵀ, or D + FFᵀ if g is null. */
  public static LowRank of(double[] d, Tall f, @Nullable Tall g) {
    Kind kind = g == null || f.width() == 0 ? Kind.SYMMETRIC : Kind.GENERAL;
    return new LowRank(d, isPositive(d), f, g == null ? f : g, f.width(), kind);
  }

  /** D + FFᵀ for least squares, where F = Aᵀ. */
  public static LowRank ofLeastSquares(double[] d, Tall f) {
    return new LowRank(d, isPositive(d), f, f, f.width(), Kind.LEAST_SQUARES);
  }

  private static boolean isPositive(double[] d) {
    for (double entry : d) {
      if (entry == 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int variables() {
    return d.length;
  }

  @Override
  public int auxiliaries() {
    return rank;
  }

  /** The length of s. */
  public int border() {
    return f.width();
  }

  /** The diagonal of D, shared. */
  public double[] diagonal() {
    return d;
  }

  /** F, followed by the constraints' columns. */
  public Tall f() {
    return f;
  }

  /** G, followed by the same. It is F itself if M is symmetric. */
  public Tall g() {
    return g;
  }

  @Override
  public LowRank constrained(Tall border) {
    return new LowRank(d, positive, f.beside(border), g.beside(border), rank, kind);
  }

  /** The same matrix with another D. */
  public LowRank withDiagonal(double[] diagonal) {
    return new LowRank(diagonal, isPositive(diagonal), f, g, rank, kind);
  }

  /**
   * The matrix of some of the variables and then of some new ones, with the same border.
   *
   * @param ofF the new variables' rows of F; those of G serve if M is symmetric
   */
  public LowRank pick(int[] rows, double[] diagonal, double[][] ofF, double[][] ofG, Team team) {
    Tall right = g.pick(rows, Tall.ofRows(border(), ofG), team);
    Tall left = isSymmetric() ? right : f.pick(rows, Tall.ofRows(border(), ofF), team);
    return new LowRank(diagonal, isPositive(diagonal), left, right, rank, kind);
  }

  @Override
  public Tall constraints() {
    return f.slice(rank, border());
  }

  @Override
  public void complete(double[] z, Team team) {
    System.arraycopy(g.dots(z, team), 0, z, d.length, rank);
  }

  @Override
  public void apply(double[] z, double[] c, double[] y, double[] sizes, Team team) {
    double[] s = Arrays.copyOfRange(z, d.length, z.length);
    Team.Partial pass =
        (from, to, sums) -> {
          for (int i = from; i < to; i++) {
            y[i] = d[i] * z[i] + c[i];
            sizes[i] = Math.abs(d[i] * z[i]) + Math.abs(c[i]);
          }
          f.combine(s, from, to, y);
          f.combineSizes(s, from, to, sizes);
          g.addDots(z, from, to, sums);
        };
    double[] sums = team.sum(d.length, f.rowLength(), 2 * border(), pass);
    borderRows(s, c, sums);
    System.arraycopy(sums, 0, y, d.length, border());
    System.arraycopy(sums, border(), sizes, d.length, border());
  }

  /** Turns Gᵀx and its sizes into the border's rows of Kz + c and theirs. */
  void borderRows(double[] s, double[] c, double[] sums) {
    for (int j = 0; j < border(); j++) {
      double own = j < rank ? s[j] : 0;
      sums[j] = own - sums[j] + c[d.length + j];
      sums[border() + j] += Math.abs(own) + Math.abs(c[d.length + j]);
    }
  }

  @Override
  public void applyTransposed(double[] v, double[] out, double[] sizes, Team team) {
    int n = d.length;
    double[] dots = f.dots(v, team);
    double[] sums = Arrays.copyOf(dots, border());
    double[] sumSizes = Arrays.copyOfRange(dots, border(), 2 * border());
    for (int j = 0; j < border(); j++) {
      out[n + j] = j < rank ? 0 : sums[j];
      sizes[n + j] = sumSizes[j];
      if (j >= rank) {
        sums[j] = -v[n + j];
        sumSizes[j] = v[n + j];
      }
    }
    team.forBlocks(
        n,
        g.rowLength(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = d[i] * v[i];
            sizes[i] = Math.abs(out[i]);
          }
          g.combine(sums, from, to, out);
          g.combineSizes(sumSizes, from, to, sizes);
        });
  }

  /** Least squares is held to the accuracy of a QR method, which a small residual does not give. */
  @Override
  public Refinement.Goal refinementGoal() {
    return isLeastSquares() ? Refinement.Goal.ALL_DIGITS : Refinement.Goal.SMALL_RESIDUAL;
  }

  public boolean isLeastSquares() {
    return kind == Kind.LEAST_SQUARES;
  }

  @Override
  public boolean isSymmetric() {
    return kind != Kind.GENERAL;
  }

  /** Whether D has no zero, so that the border determines x. */
  public boolean hasPositiveDiagonal() {
    return positive;
  }

  @Override
  public double[] scaling(double[] c, Bounds bounds, Team team) {
    return LowRankScaling.scaling(this, c, bounds, team);
  }

  @Override
  public LowRankLcp problem(double[] c, Bounds bounds, Team team) {
    return new LowRankLcp(this, c, bounds, team);
  }

  @Override
  public LowRankSystem newSystem(Team team) {
    return new LowRankSystem(this, team);
  }

  @Override
  public Optional<double[]> negativeCurvature(Team team) {
    if (isSymmetric()) {
      return Optional.empty();
    }
    if (positive) {
      return Curvature.below(-Tolerances.ZERO_CURVATURE, bare(d), team);
    }
    // A larger D only adds curvature, so what is negative with it is negative without.
    double[] h = LowRankScaling.ofVariables(this, team);
    Arrays.setAll(h, i -> h[i] == 0 ? 1 : Math.max(d[i], Tolerances.LEAST_CURVATURE * h[i]));
    return Curvature.below(-Tolerances.EIGENVALUE_ROUNDING, bare(h), team);
  }

  @Override
  public boolean isDefinite(Team team) {
    return positive
        && (isSymmetric() || Curvature.below(Tolerances.ZERO_CURVATURE, bare(d), team).isEmpty());
  }

  private LowRank bare(double[] diagonal) {
    return of(diagonal, f.slice(0, rank), g.slice(0, rank));
  }

  @Override
  public DMatrixRMaj toMatrix() {
    Heap.requireArray("M in full", d.length, d.length);
    int n = d.length;
    DMatrixRMaj m = new DMatrixRMaj(n, n);
    Tall right = g.slice(0, rank);
    Team.ofAllCores()
        .each(
            n,
            i -> {
              double[] row = new double[n];
              right.combine(f.row(i), 0, n, row);
              row[i] += d[i];
              System.arraycopy(row, 0, m.data, i * n, n);
            });
    return m;
  }
}
