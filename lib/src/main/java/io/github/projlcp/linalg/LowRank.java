package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Compact;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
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
  /** The share of a row's stiffness that stands in for a zero of D in the test of monotonicity. */
  private static final double LEAST_CURVATURE = 1e-7;

  final double[] d;
  final Tall f;
  final Tall g;
  final int rank;
  private final boolean symmetric;
  private final boolean positive;
  private final boolean precise;

  /** F and G as the passes read them, once one has asked. Threads may race to make them. */
  private volatile @Nullable Factors factors;

  /** F and G, which are one object if M is symmetric. */
  record Factors(Compact f, Compact g) {}

  private LowRank(
      double[] d, boolean positive, Tall f, Tall g, int rank, boolean symmetric, boolean precise) {
    this.positive = positive;
    this.precise = precise;
    this.d = d;
    this.f = f;
    this.g = g;
    this.rank = rank;
    this.symmetric = symmetric;
  }

  /** D + FGᵀ, or D + FFᵀ if g is null. */
  public static LowRank of(double[] d, Tall f, @Nullable Tall g) {
    return new LowRank(
        d, isPositive(d), f, g == null ? f : g, f.width(), g == null || f.width() == 0, false);
  }

  /**
   * D + FFᵀ for least squares, where F = Aᵀ. Its answers are worth refining to their last digit.
   */
  public static LowRank ofLeastSquares(double[] d, Tall f) {
    return new LowRank(d, isPositive(d), f, f, f.width(), true, true);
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

  Factors factors(Team team) {
    Factors known = factors;
    if (known == null) {
      Compact left = new Compact(f, team);
      known = new Factors(left, symmetric ? left : new Compact(g, team));
      factors = known;
    }
    return known;
  }

  /** The diagonal of D, shared. */
  public double[] diagonal() {
    return d;
  }

  @Override
  public LowRank constrained(Tall border) {
    Tall wider = f.beside(border);
    return new LowRank(
        d, positive, wider, symmetric ? wider : g.beside(border), rank, symmetric, precise);
  }

  /** The same matrix with another D. */
  public LowRank withDiagonal(double[] diagonal) {
    return withRows(diagonal, f, g);
  }

  /** A matrix with the same border and other variables; g is not used if M is symmetric. */
  LowRank withRows(double[] diagonal, Tall left, Tall right) {
    return new LowRank(
        diagonal, isPositive(diagonal), left, symmetric ? left : right, rank, symmetric, precise);
  }

  /** The matrix of some of the variables, with their d multiplied by the factor. */
  LowRank sample(int[] rows, double factor, Team team) {
    double[] fewer = Arrays.stream(rows).mapToDouble(i -> factor * d[i]).toArray();
    Tall left = f.pick(rows, team);
    return withRows(fewer, left, symmetric ? left : g.pick(rows, team));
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
    Factors read = factors(team);
    Team.Partial pass =
        (from, to, sums) -> {
          for (int i = from; i < to; i++) {
            y[i] = d[i] * z[i] + c[i];
            sizes[i] = Math.abs(d[i] * z[i]) + Math.abs(c[i]);
          }
          read.f.combineBoth(s, s, from, to, y, sizes);
          read.g.addDots(z, from, to, sums);
        };
    double[] sums = team.sum(d.length, border(), 2 * border(), pass);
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
    Compact right = factors(team).g;
    team.forBlocks(
        n,
        border(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = d[i] * v[i];
            sizes[i] = Math.abs(out[i]);
          }
          right.combineBoth(sums, sumSizes, from, to, out, sizes);
        });
  }

  @Override
  public boolean isPrecise() {
    return precise;
  }

  /** Whether G is F, which makes M symmetric and monotone. */
  public boolean isSymmetric() {
    return symmetric;
  }

  /** Whether D has no zero, so that the border determines x. */
  public boolean hasPositiveDiagonal() {
    return positive;
  }

  @Override
  public double[] stiffness(double[] c, Bounds bounds, Team team) {
    return LowRankUnits.stiffness(this, c, bounds, team);
  }

  @Override
  public LowRankSystem newSystem(Team team) {
    return new LowRankSystem(this, team);
  }

  @Override
  public Optional<double[]> negativeCurvature(Team team) {
    if (symmetric) {
      return Optional.empty();
    }
    if (positive) {
      return Curvature.below(-FLAT, bare(d), team);
    }
    // A larger D only adds curvature, so what is negative with it is negative without.
    double[] h = LowRankUnits.ofVariables(this, team);
    Arrays.setAll(h, i -> h[i] == 0 ? 1 : Math.max(d[i], LEAST_CURVATURE * h[i]));
    return Curvature.below(-10 * Math.ulp(1.0), bare(h), team);
  }

  @Override
  public boolean isDefinite(Team team) {
    return positive && (symmetric || Curvature.below(FLAT, bare(d), team).isEmpty());
  }

  private LowRank bare(double[] diagonal) {
    return of(diagonal, f.slice(0, rank), g.slice(0, rank));
  }

  @Override
  public DMatrixRMaj toMatrix() {
    Heap.requireArray("M in full", d.length, d.length);
    int n = d.length;
    DMatrixRMaj m = new DMatrixRMaj(n, n);
    double[][] right = IntStream.range(0, rank).mapToObj(g::column).toArray(double[][]::new);
    Team.ofAllCores()
        .each(
            n,
            i -> {
              double[] row = new double[n];
              for (int j = 0; j < rank; j++) {
                Vectors.addMultiple(f.get(i, j), right[j], 0, n, row);
              }
              row[i] += d[i];
              System.arraycopy(row, 0, m.data, i * n, n);
            });
    return m;
  }
}
