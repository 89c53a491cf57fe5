package io.github.projlcp.models;

import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multTransA;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * Estimates loadings and specific variances from returns with gaps. The factors are the leading
 * principal components of the standardized returns, and each asset is regressed on them over the
 * periods that it has.
 */
final class FactorAnalysis {
  /**
   * A round of filling leaves about the missing share of an asset's error, so this many leave under
   * 1% of it even with a twentieth of the history.
   */
  private static final int ROUNDS = 100;

  /**
   * The least specific variance, as a share of the mean variance. Cash has none, but D needs one.
   */
  private static final double FLOOR = 1e-8;

  final DMatrixRMaj loadings;
  final double[] specificVariance;

  /** Takes a row for each period, with NaN for a gap. Each asset needs k + 2 periods. */
  FactorAnalysis(DMatrixRMaj returns, Moments moments, int k) {
    int n = returns.numCols;
    DMatrixRMaj z = returns.copy();
    moments.normalize(z, true, true);
    DMatrixRMaj basis = basis(z, k);
    DMatrixRMaj projections = multTransA(z, basis, null);
    double floor = FLOOR * Algebra.dot(moments.deviation, moments.deviation) / n;
    Checks.require(floor > 0, "the returns do not vary, so they say nothing of risk");

    loadings = new DMatrixRMaj(n, k);
    specificVariance = new double[n];
    for (int j = 0; j < n; j++) {
      int asset = j;
      int[] periods =
          IntStream.range(0, z.numRows).filter(t -> !Double.isNaN(returns.get(t, asset))).toArray();
      DMatrixRMaj own = Algebra.rows(z, periods, j, j + 1);
      DMatrixRMaj regressors = basis;
      DMatrixRMaj slopes =
          DMatrixRMaj.wrap(k + 1, 1, CommonOps_DDRM.extractRow(projections, j, null).data);
      if (periods.length < z.numRows) {
        regressors = Algebra.rows(basis, periods, 0, k + 1);
        DMatrixRMaj inverse = new DMatrixRMaj(k + 1, periods.length);
        CommonOps_DDRM.pinv(regressors, inverse);
        slopes = mult(inverse, own, null);
      }
      CommonOps_DDRM.multAdd(-1, regressors, slopes, own);
      double residual = moments.unit(j) * NormOps_DDRM.normF(own);
      specificVariance[j] = Math.max(floor, residual * residual / (periods.length - k - 1));
      for (int f = 0; f < k; f++) {
        // A column of the basis has length 1; a factor has variance 1.
        loadings.set(j, f, moments.unit(j) * slopes.get(f + 1) / Math.sqrt(z.numRows - 1));
      }
    }
    orient(loadings);
  }

  /**
   * Returns orthonormal columns over the periods: a constant, then k factors. Zeros in the gaps
   * would damp the factors where assets are few, so the gaps in z are filled with the fit, and the
   * factors improved by a step of subspace iteration, in turn.
   */
  private static DMatrixRMaj basis(DMatrixRMaj z, int k) {
    int[] gaps =
        IntStream.range(0, z.getNumElements()).filter(i -> Double.isNaN(z.get(i))).toArray();
    Arrays.stream(gaps).forEach(i -> z.set(i, 0));
    DMatrixRMaj components =
        z.numRows <= z.numCols
            ? Algebra.root(CommonOps_DDRM.multOuter(z, null), k)
            : mult(z, Algebra.root(CommonOps_DDRM.multInner(z, null), k), null);
    DMatrixRMaj basis = new DMatrixRMaj(z.numRows, k + 1);
    CommonOps_DDRM.insert(components, basis, 0, 1);
    basis = withConstant(basis);
    for (int round = 0; gaps.length > 0 && round < ROUNDS; round++) {
      DMatrixRMaj slopes = multTransA(z, basis, null);
      DMatrixRMaj fitted = CommonOps_DDRM.multTransB(basis, slopes, null);
      Arrays.stream(gaps).forEach(i -> z.set(i, fitted.get(i)));
      basis = withConstant(mult(z, slopes, null));
    }
    return basis;
  }

  private static DMatrixRMaj withConstant(DMatrixRMaj columns) {
    for (int t = 0; t < columns.numRows; t++) {
      columns.set(t, 0, 1);
    }
    return Algebra.orthonormal(columns);
  }

  /** A factor's sign is arbitrary. This one makes the first factor the market, not its opposite. */
  private static void orient(DMatrixRMaj loadings) {
    double[] sums = CommonOps_DDRM.sumCols(loadings, null).data;
    CommonOps_DDRM.multCols(loadings, Arrays.stream(sums).map(sum -> sum < 0 ? -1 : 1).toArray());
  }
}
