package io.github.projlcp;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A nonsymmetric, definite projective problem and its solution, built with EJML alone. */
final class Planted {
  final DMatrixRMaj phi;
  final DMatrixRMaj u;
  final double[] x;
  final double[] q;

  /**
   * Plants x and y ≥ 0; if {@code interior}, both are positive and so are a start, not a solution.
   */
  Planted(int n, int k, boolean interior, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    phi = gaussian(n, k, random);
    // U = (I + S − Sᵀ)Φᵀ/n
    DMatrixRMaj s = gaussian(k, k, random);
    DMatrixRMaj core = CommonOps_DDRM.identity(k);
    CommonOps_DDRM.addEquals(core, s);
    CommonOps_DDRM.addEquals(core, -1, CommonOps_DDRM.transpose(s, null));
    CommonOps_DDRM.divide(core, n);
    u = CommonOps_DDRM.multTransB(core, phi, null);
    x = new double[n];
    // The pattern follows Φ, so that the low-rank term is large and q's signs are a poor guess.
    Arrays.setAll(
        x, i -> interior || phi.get(i, 0) > random.nextGaussian() ? random.nextDouble(0.5, 2) : 0);
    DMatrixRMaj column = DMatrixRMaj.wrap(n, 1, x);
    DMatrixRMaj w = CommonOps_DDRM.mult(u, column, null);
    CommonOps_DDRM.addEquals(w, -1, coefficients(column));
    double[] lowRank = CommonOps_DDRM.mult(phi, w, null).data;
    q = new double[n];
    Arrays.setAll(
        q, i -> (interior || x[i] == 0 ? random.nextDouble(0.5, 2) : 0) - x[i] - lowRank[i]);
  }

  static DMatrixRMaj gaussian(int rows, int columns, SplittableRandom random) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, i -> random.nextGaussian());
    return matrix;
  }

  /** Φ†v. A Gaussian Φ is well conditioned, so the normal equations do. */
  private DMatrixRMaj coefficients(DMatrixRMaj v) {
    DMatrixRMaj gram = new DMatrixRMaj(phi.numCols, phi.numCols);
    CommonOps_DDRM.multAddTransA(phi, phi, gram);
    DMatrixRMaj result = new DMatrixRMaj(phi.numCols, v.numCols);
    CommonOps_DDRM.solve(gram, CommonOps_DDRM.multTransA(phi, v, null), result);
    return result;
  }

  /** Π₀ in full. */
  DMatrixRMaj complement() {
    DMatrixRMaj result = CommonOps_DDRM.identity(x.length);
    CommonOps_DDRM.multAdd(-1, phi, coefficients(result), result);
    return result;
  }

  /** M in full. */
  DMatrixRMaj matrix() {
    DMatrixRMaj m = complement();
    CommonOps_DDRM.multAdd(phi, u, m);
    return m;
  }

  Lcp projective() {
    return Lcp.projective(phi, u, q);
  }

  Lcp dense() {
    return Lcp.dense(matrix(), q);
  }

  static double[] times(DMatrixRMaj matrix, double[] vector) {
    return CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(vector.length, 1, vector), null).data;
  }
}
