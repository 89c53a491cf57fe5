package io.github.projlcp.theory;

import static io.github.projlcp.theory.Formulas.norm;
import static io.github.projlcp.theory.Formulas.times;
import static io.github.projlcp.theory.Formulas.transposeTimes;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** An orthonormal basis Q of the range of a tall matrix Φ, whose columns may be dependent. */
final class Basis {
  /** With columns of like size, a singular value this far below the largest is rounding. */
  private static final double DEPENDENT = 1e-13;

  /** n×r, where r is the rank of Φ. */
  final DMatrixRMaj q;

  /** k×r, with Φ·toColumns = Q. */
  final DMatrixRMaj toColumns;

  Basis(DMatrixRMaj phi) {
    DMatrixRMaj absolute = phi.copy();
    CommonOps_DDRM.abs(absolute);
    double[] size = CommonOps_DDRM.maxCols(absolute, null).data;
    Arrays.setAll(size, j -> size[j] > 0 ? size[j] : 1);
    DMatrixRMaj scaled = phi.copy();
    CommonOps_DDRM.divideCols(scaled, size);
    var svd = DecompositionFactory_DDRM.svd(phi.numRows, phi.numCols, true, true, true);
    if (phi.numCols == 0 || CommonOps_DDRM.elementMaxAbs(phi) == 0) {
      q = new DMatrixRMaj(phi.numRows, 0);
      toColumns = new DMatrixRMaj(phi.numCols, 0);
      return;
    }
    if (!svd.decompose(scaled)) {
      throw new IllegalStateException("the singular value decomposition of Φ did not converge");
    }
    DMatrixRMaj left = svd.getU(null, false);
    DMatrixRMaj right = svd.getV(null, false);
    double[] sigma = svd.getSingularValues();
    int count = svd.numberOfSingularValues();
    SingularOps_DDRM.descendingOrder(left, false, sigma, count, right, false);
    int rank = (int) Arrays.stream(sigma, 0, count).filter(s -> s > DEPENDENT * sigma[0]).count();
    q = CommonOps_DDRM.extract(left, 0, phi.numRows, 0, rank);
    toColumns = CommonOps_DDRM.extract(right, 0, phi.numCols, 0, rank);
    CommonOps_DDRM.divideCols(toColumns, sigma);
    CommonOps_DDRM.divideRows(size, toColumns);
  }

  /** Returns a w for which Φw is nearest to v: Φ†v, if the columns are independent. */
  double[] coefficients(double[] v) {
    return times(toColumns, transposeTimes(q, v));
  }

  /** Returns the distance from v to the range. */
  double distance(double[] v) {
    double[] nearest = times(q, transposeTimes(q, v));
    return norm(Vectors.of(v.length, i -> v[i] - nearest[i]));
  }
}
