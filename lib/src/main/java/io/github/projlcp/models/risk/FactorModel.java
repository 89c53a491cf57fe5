package io.github.projlcp.models.risk;

import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.Names;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Expected returns, and the covariance D + FFᵀ by F and the roots of D. Never changed. */
@SuppressWarnings("ArrayRecordComponent")
public record FactorModel(
    Names assets, double[] expected, DMatrixRMaj loadings, double[] specific) {
  /** Each asset's whole risk. */
  public double[] risks() {
    double[] risks = new double[specific.length];
    for (int i = 0; i < risks.length; i++) {
      double[] row = CommonOps_DDRM.extractRow(loadings, i, null).data;
      risks[i] = Math.sqrt(specific[i] * specific[i] + Algebra.dot(row, row));
    }
    return risks;
  }

  /** Fᵀx. */
  public double[] exposures(double[] x) {
    int k = loadings.numCols;
    double[] sums = new double[k];
    for (int i = 0; i < x.length; i++) {
      for (int f = 0; f < k && x[i] != 0; f++) {
        sums[f] += x[i] * loadings.data[i * k + f];
      }
    }
    return sums;
  }
}
