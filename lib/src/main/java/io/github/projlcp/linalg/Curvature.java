package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * The tests behind {@link Structure#negativeCurvature}. Each finds a v with vᵀMv &lt;
 * margin·‖M‖·‖v‖², in M's own units.
 */
final class Curvature {
  private Curvature() {}

  /**
   * In O(nk²). With D^(−1/2)[F G] = Q[A B], the scaled symmetric part of M is I + QSQᵀ for the
   * small matrix S = (ABᵀ + BAᵀ)/2. So M is monotone unless Se = σe with σ &lt; −1, and then v is
   * Qe, or D^(−1/2)(FBᵀe + GAᵀe)/2σ, which needs no Q.
   */
  static Optional<double[]> below(double margin, LowRank m, Team team) {
    int k = m.rank;
    Heap.require("the test of monotonicity", 24.0 * k * k);
    double[] roots = LowRankScaling.inverseRoots(m);
    double[] balance = LowRankScaling.balance(m, team);
    double[] scales = Arrays.copyOf(balance, 2 * k);
    for (int j = 0; j < k; j++) {
      scales[k + j] = balance[j] == 0 ? 0 : 1 / balance[j];
    }
    Tall both = m.f.beside(m.g);
    DMatrixRMaj r = TallQr.triangle(both, roots, scales, team);
    DMatrixRMaj swapped = new DMatrixRMaj(2 * k, 2 * k); // [B A]/2
    CommonOps_DDRM.extract(r, 0, 2 * k, k, 2 * k, swapped, 0, 0);
    CommonOps_DDRM.extract(r, 0, 2 * k, 0, k, swapped, 0, k);
    CommonOps_DDRM.scale(0.5, swapped);
    DMatrixRMaj s = CommonOps_DDRM.multTransB(r, swapped, null);
    CommonOps_DDRM.addEquals(s, CommonOps_DDRM.identity(2 * k));
    if (MatrixFeatures_DDRM.hasUncountable(s)) {
      throw new OutOfRange();
    }
    SymmetricEigen eigen = SymmetricEigen.of(s, team::poll);
    if (eigen.value(2 * k - 1) >= margin * (1 + Math.pow(NormOps_DDRM.normF(r), 2))) {
      return Optional.empty();
    }
    DMatrixRMaj least = DMatrixRMaj.wrap(2 * k, 1, eigen.vector(2 * k - 1));
    double[] factors = CommonOps_DDRM.multTransA(swapped, least, null).data;
    Arrays.setAll(factors, j -> factors[j] * scales[j]);
    double[] v = new double[roots.length];
    team.forBlocks(v.length, 2 * k, (from, to) -> both.combine(factors, from, to, v));
    Arrays.setAll(v, i -> v[i] / m.d[i]);
    return Optional.of(v);
  }

  /**
   * In O(n³), by Cholesky's factorization LLᵀ of the scaled symmetric part less the margin. At the
   * first pivot that is not positive, Lᵀv = eⱼ gives v.
   */
  static Optional<double[]> below(double margin, double[][] m, double[] scaling, Team team) {
    int n = m.length;
    Heap.require("the test of monotonicity", (double) n * n);
    double[] scales = Arrays.stream(scaling).map(h -> 1 / Math.sqrt(h)).toArray();
    double[][] l = new double[n][];
    for (int j = 0; j < n; j++) {
      team.poll();
      double[] column = new double[n];
      for (int i = j; i < n; i++) {
        column[i] = (m[j][i] / 2 + m[i][j] / 2) * scales[i] * scales[j];
      }
      column[j] -= margin * Math.sqrt(n);
      for (int c = 0; c < j; c++) {
        Vectors.addMultiple(-l[c][j], l[c], j, n, column);
      }
      if (column[j] <= 0) {
        double[] v = new double[n];
        v[j] = 1;
        for (int c = j - 1; c >= 0; c--) {
          for (int i = c + 1; i <= j; i++) {
            v[c] -= l[c][i] * v[i] / l[c][c];
          }
        }
        Arrays.setAll(v, i -> v[i] * scales[i]);
        return Optional.of(v);
      }
      double root = Math.sqrt(column[j]);
      l[j] = Arrays.stream(column).map(entry -> entry / root).toArray();
    }
    return Optional.empty();
  }
}
