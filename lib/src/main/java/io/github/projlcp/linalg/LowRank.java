package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Kernels;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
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
  final double[] d;
  final Tall f;
  final Tall g;
  final int rank;
  private final boolean symmetric;

  private LowRank(double[] d, Tall f, Tall g, int rank, boolean symmetric) {
    this.d = d;
    this.f = f;
    this.g = g;
    this.rank = rank;
    this.symmetric = symmetric;
  }

  /** D + FGᵀ, or D + FFᵀ if g is null. */
  public static LowRank of(double[] d, Tall f, @Nullable Tall g) {
    return new LowRank(d, f, g == null ? f : g, f.width(), g == null || f.width() == 0);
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

  @Override
  public LowRank constrained(Tall transposedA) {
    Tall columns = transposedA.negated();
    Tall wider = f.beside(columns);
    return new LowRank(d, wider, symmetric ? wider : g.beside(columns), rank, symmetric);
  }

  /** The matrix of some of the variables, with their d multiplied by the factor. */
  public LowRank sample(int[] rows, double factor, Team team) {
    double[] fewer = Arrays.stream(rows).mapToDouble(i -> factor * d[i]).toArray();
    Tall left = f.pick(rows, team);
    return new LowRank(fewer, left, symmetric ? left : g.pick(rows, team), rank, symmetric);
  }

  @Override
  public void complete(double[] z, Team team) {
    System.arraycopy(g.dots(z, team), 0, z, d.length, rank);
  }

  @Override
  public void apply(double[] z, double[] c, double[] y, double[] sizes, Team team) {
    double[] s = Arrays.copyOfRange(z, d.length, z.length);
    Kernels kernels = f.kernels();
    Team.Partial pass =
        (from, to, sums) -> {
          for (int i = from; i < to; i++) {
            y[i] = d[i] * z[i] + c[i];
            sizes[i] = Math.abs(d[i] * z[i]) + Math.abs(c[i]);
          }
          kernels.combine(f.columns, s, from, to, y);
          kernels.combineSizes(f.columns, s, from, to, sizes);
          g.addDots(z, from, to, sums);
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
    double[] factors = Arrays.copyOf(dots, border());
    double[] factorSizes = Arrays.copyOfRange(dots, border(), 2 * border());
    for (int j = 0; j < border(); j++) {
      out[n + j] = j < rank ? 0 : factors[j];
      sizes[n + j] = factorSizes[j];
      if (j >= rank) {
        factors[j] = -v[n + j];
        factorSizes[j] = v[n + j];
      }
    }
    team.forBlocks(
        n,
        border(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = d[i] * v[i];
            sizes[i] = Math.abs(out[i]);
          }
          g.kernels().combine(g.columns, factors, from, to, out);
          g.kernels().combineSizes(g.columns, factorSizes, from, to, sizes);
        });
  }

  @Override
  public boolean isPrecise() {
    return false;
  }

  /** Whether G is F, which makes M symmetric and positive definite. */
  public boolean isSymmetric() {
    return symmetric;
  }

  /** The diagonal of D^(−1/2). */
  double[] inverseRoots() {
    return Arrays.stream(d).map(entry -> 1 / Math.sqrt(entry)).toArray();
  }

  /** Factors b such that the columns bⱼFⱼ and Gⱼ/bⱼ are equally large; 0 if either is zero. */
  double[] balance(Team team) {
    double[] roots = inverseRoots();
    double[] ofF = f.inverseSizes(roots, team);
    double[] ofG = g.inverseSizes(roots, team);
    double[] balance = new double[rank];
    Arrays.setAll(balance, j -> ofG[j] == 0 ? 0 : Math.sqrt(ofF[j]) / Math.sqrt(ofG[j]));
    return balance;
  }

  @Override
  public double[] stiffness(double[] c, Team team) {
    double[] h = Arrays.copyOf(d, d.length + border());
    double[] balance = balance(team);
    Team.Partial pass =
        (from, to, sums) -> {
          for (int j = 0; j < rank; j++) {
            for (int i = from; balance[j] > 0 && i < to; i++) {
              double left = f.columns[j][i] * balance[j];
              double right = g.columns[j][i] / balance[j];
              h[i] += (left * left + right * right) / 2;
            }
          }
          for (int j = 0; j < border(); j++) {
            for (int i = from; i < to; i++) {
              sums[j] += g.columns[j][i] * g.columns[j][i] / h[i];
              sums[border() + j] += f.columns[j][i] * f.columns[j][i] / h[i];
            }
          }
        };
    double[] sums = team.sum(d.length, border(), 2 * border(), pass);
    for (int j = 0; j < border(); j++) {
      // A t is measured by the x that makes it, or else, like a λ, by the y that it makes.
      double own = j < rank && sums[j] > 0 ? 1 / sums[j] : sums[border() + j];
      h[d.length + j] = own > 0 ? own : unitOfEmptyRow(c[d.length + j], c, h);
    }
    return h;
  }

  /** A row of zeros has no units but its constant's, which is made as large as the others. */
  private double unitOfEmptyRow(double constant, double[] c, double[] h) {
    double data =
        IntStream.range(0, d.length).mapToDouble(i -> c[i] * (c[i] / h[i])).max().orElse(0);
    return constant == 0 || data == 0 ? 1 : constant * (constant / data);
  }

  @Override
  public LowRankSystem newSystem(Supplier<double[]> stiffness, Team team) {
    return new LowRankSystem(this, stiffness, team);
  }

  @Override
  public Optional<double[]> curvatureBelow(double margin, Team team) {
    return symmetric
        ? Optional.empty()
        : Curvature.below(margin, of(d, f.first(rank), g.first(rank)), team);
  }

  @Override
  public DMatrixRMaj toMatrix() {
    Heap.requireArray("M in full", d.length, d.length);
    int n = d.length;
    DMatrixRMaj m = new DMatrixRMaj(n, n);
    Team.ofAllCores()
        .each(
            n,
            i -> {
              double[] row = new double[n];
              for (int j = 0; j < rank; j++) {
                Vectors.addMultiple(f.columns[j][i], g.columns[j], 0, n, row);
              }
              row[i] += d[i];
              System.arraycopy(row, 0, m.data, i * n, n);
            });
    return m;
  }
}
