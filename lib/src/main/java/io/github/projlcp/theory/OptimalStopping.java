package io.github.projlcp.theory;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * When to stop a Markov chain P, for a payoff g in the state reached and a discount γ a step. The
 * value solves v = max(g, γPv), an LCP in x = v − g. Projecting the value of going on onto a basis
 * Φ gives v = max(g, γΦΦ†Pv), a projective LCP. Both are monotone if γ‖P‖₂ ≤ 1, and neither need be
 * symmetric.
 */
public final class OptimalStopping {
  /** A row's sum may pass 1 by this much: probabilities kept in single precision do. */
  private static final double ROW_SUM_SLACK = 1e-6;

  /** A normal density is under 1e-13 of its peak this many standard deviations out. */
  private static final double TAIL = 8;

  private final int n;
  private final double[] payoff;
  private final DMatrixSparseCSC chain;
  private final double discount;

  private OptimalStopping(double[] payoff, DMatrixSparseCSC chain, double discount) {
    this.n = payoff.length;
    this.payoff = Formulas.checked("payoff", payoff, n);
    this.chain = chain;
    this.discount = discount;
    require(discount >= 0 && discount < 1, "discount is %s; it must be in [0, 1)", discount);
    if (chain.numRows != n || chain.numCols != n) {
      throw new IllegalArgumentException(
          "chain is " + chain.numRows + "×" + chain.numCols + ", and payoff has " + n + " states");
    }
    forEachMove(
        (i, j, p) -> {
          if (!(p >= 0)) {
            throw new IllegalArgumentException(
                "chain[" + i + "][" + j + "] is " + p + ", which is not a probability");
          }
        });
    double[] sums = expected(Vectors.of(n, i -> 1));
    for (int i = 0; i < n; i++) {
      if (sums[i] > 1 + ROW_SUM_SLACK) {
        throw new IllegalArgumentException(
            "row " + i + " of chain sums to " + sums[i] + "; it must not exceed 1");
      }
    }
  }

  /**
   * States the task. Entry (i, j) of the chain is the chance of a move from i to j; where a row
   * sums to less than 1, the rest is the chance of ending with nothing.
   */
  public static OptimalStopping of(double[] payoff, DMatrixSparseCSC chain, double discount) {
    return new OptimalStopping(payoff, chain.copy(), discount);
  }

  /** States the task with a dense chain. */
  public static OptimalStopping of(double[] payoff, DMatrixRMaj chain, double discount) {
    return new OptimalStopping(
        payoff, DConvertMatrixStruct.convert(chain, (DMatrixSparseCSC) null, 0), discount);
  }

  /**
   * Returns a walk on n states in a row, reflected at both ends. A move is a whole number of
   * states, with the weights of a normal density whose mean and standard deviation are given in
   * states.
   */
  public static DMatrixSparseCSC randomWalk(int n, double drift, double spread) {
    require(
        spread >= 0.5 && spread <= n && Math.abs(drift) <= n,
        "drift is %s and spread is %s; the spread must be 0.5 or more, and neither may exceed n, which is %s",
        drift,
        spread,
        n);
    int reach = (int) Math.ceil(Math.abs(drift) + TAIL * spread);
    double[] weight =
        Vectors.of(2 * reach + 1, m -> Math.exp(-Math.pow((m - reach - drift) / spread, 2) / 2));
    double total = Arrays.stream(weight).sum();
    DMatrixSparseTriplet moves = new DMatrixSparseTriplet(n, n, n);
    double[] row = new double[n];
    for (int i = 0; i < n; i++) {
      for (int m = -reach; m <= reach; m++) {
        int j = Math.floorMod(i + m, 2 * n);
        row[j < n ? j : 2 * n - 1 - j] += weight[m + reach] / total;
      }
      for (int j = Math.max(0, i - reach); j <= Math.min(n - 1, i + reach); j++) {
        moves.addItem(i, j, row[j]);
        row[j] = 0;
      }
    }
    return DConvertMatrixStruct.convert(moves, (DMatrixSparseCSC) null);
  }

  /** Returns a smooth basis for n states in a row: cos(πj(i + ½)/n) for j from 0 to k − 1. */
  public static DMatrixRMaj cosines(int n, int k) {
    Cosines.checkShape(n, k);
    DMatrixRMaj phi = new DMatrixRMaj(n, k);
    double[] row = new double[k];
    for (int i = 0; i < n; i++) {
      Cosines.fillRow(n, i, row);
      System.arraycopy(row, 0, phi.data, i * k, k);
    }
    return phi;
  }

  /** Returns the dense LCP for the exact value: M = I − γP and q = g − γPg. */
  public Lcp exact() {
    DMatrixRMaj m = CommonOps_DDRM.identity(n);
    forEachMove((i, j, p) -> m.add(i, j, -discount * p));
    double[] next = continuation(payoff);
    return Lcp.dense(m, Vectors.of(n, i -> payoff[i] - next[i]));
  }

  /**
   * Returns the projective LCP for a basis with a row for each state: U = Φ†(I − γP) and q = g −
   * γΦΦ†Pg. No n×n matrix is formed.
   */
  public Lcp inBasis(DMatrixRMaj phi) {
    require(phi.numRows == n, "phi has %s rows; it needs %s", phi.numRows, n);
    for (int j = 0; j < phi.numCols; j++) {
      Formulas.checked(
          "column " + j + " of phi", CommonOps_DDRM.extractColumn(phi, j, null).data, n);
    }
    Basis basis = new Basis(phi);
    DMatrixRMaj left = basis.q.copy(); // becomes (I − γP)ᵀQ
    forEachMove(
        (i, j, p) -> {
          for (int c = 0; c < left.numCols; c++) {
            left.add(j, c, -discount * p * basis.q.get(i, c));
          }
        });
    DMatrixRMaj u = CommonOps_DDRM.multTransB(basis.toColumns, left, null);
    double[] next = Formulas.times(phi, basis.coefficients(continuation(payoff)));
    return Lcp.projective(phi, u, Vectors.of(n, i -> payoff[i] - next[i]));
  }

  /** Returns the value g + x, from a solution of either LCP. One stops where x is zero. */
  public double[] value(Solution solution) {
    double[] x = Formulas.checked("the solution's x", solution.x(), n);
    return Vectors.of(n, i -> payoff[i] + x[i]);
  }

  /** Returns γPv: what it is worth to go on for one step, if v is the value after it. */
  public double[] continuation(double[] value) {
    double[] next = expected(Formulas.checked("value", value, n));
    return Vectors.of(n, i -> discount * next[i]);
  }

  private double[] expected(double[] v) {
    double[] sum = new double[n];
    forEachMove((i, j, p) -> sum[i] += p * v[j]);
    return sum;
  }

  private interface Move {
    void accept(int from, int to, double probability);
  }

  private void forEachMove(Move move) {
    for (int j = 0; j < n; j++) {
      for (int at = chain.col_idx[j]; at < chain.col_idx[j + 1]; at++) {
        move.accept(chain.nz_rows[at], j, chain.nz_values[at]);
      }
    }
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "Optimal stopping on %,d states, discount %.6g", n, discount);
  }
}
