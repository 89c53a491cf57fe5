package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.error;

import io.github.projlcp.linalg.SymmetricEigen;
import io.github.projlcp.support.Task;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The square root of a covariance of factors, which may be singular. */
final class FactorCovariance {
  /** A covariance printed to six digits is this far, relatively, from one that is semidefinite. */
  private static final double PRINTED = 1e-5;

  private FactorCovariance() {}

  /** Risks within so many powers of two are in like units, and need no scaling. */
  private static final int LIKE_UNITS = 8;

  /**
   * Returns the columns of R with RRᵀ = Ω. That is V√Λ, where a negative eigenvalue counts as 0,
   * after a scaling that keeps a factor in small units from being lost in the others' rounding.
   */
  static double[][] root(DMatrixRMaj omega, Task task) {
    int k = omega.numRows;
    double largest = CommonOps_DDRM.elementMaxAbs(omega);
    double[] units = new double[k];
    for (int i = 0; i < k; i++) {
      int powers = omega.get(i, i) > 0 ? Math.getExponent(Math.sqrt(largest / omega.get(i, i))) : 0;
      units[i] = Math.scalb(1.0, -powers / LIKE_UNITS * LIKE_UNITS);
    }
    DMatrixRMaj scaled = omega.copy();
    CommonOps_DDRM.divideRows(units, scaled);
    CommonOps_DDRM.divideCols(scaled, units);
    SymmetricEigen eigen = SymmetricEigen.of(scaled, task::poll);
    double[][] root = new double[k][k];
    for (int f = 0; f < k; f++) {
      double length = Math.sqrt(Math.max(0, eigen.value(f)));
      double[] vector = eigen.vector(f);
      Arrays.setAll(root[f], i -> units[i] * length * vector[i]);
    }
    for (int i = 0; i < k; i++) {
      task.poll();
      double[] row = new double[k];
      for (double[] column : root) {
        row = Algebra.less(row, -column[i], column);
      }
      for (int j = 0; j < k; j++) {
        if (Math.abs(row[j] - omega.get(i, j)) > PRINTED * largest) {
          throw error(
              "the factor covariance must be symmetric and positive semidefinite, but its entry"
                  + " [%s][%s] is %s, where a nearby matrix that is has %s",
              i, j, omega.get(i, j), (float) row[j]);
        }
      }
    }
    return root;
  }
}
