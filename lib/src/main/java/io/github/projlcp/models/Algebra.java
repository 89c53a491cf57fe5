package io.github.projlcp.models;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.QRDecomposition;

/** EJML's operations as expressions. None changes its arguments. */
final class Algebra {
  private Algebra() {}

  static double[] filled(int length, double value) {
    double[] result = new double[length];
    Arrays.fill(result, value);
    return result;
  }

  static double[] scaled(double factor, double[] vector) {
    return Arrays.stream(vector).map(value -> factor * value + 0.0).toArray(); // Never −0.
  }

  static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  static double[] times(DMatrixRMaj a, double[] x) {
    return CommonOps_DDRM.mult(a, DMatrixRMaj.wrap(x.length, 1, x), null).data;
  }

  /** An orthonormal basis whose first j columns span those of a matrix that is not wide. */
  static DMatrixRMaj orthonormal(DMatrixRMaj a) {
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(a.numRows, a.numCols);
    // The result says whether the columns are independent. Q is a basis for them either way.
    qr.decompose(a.copy());
    return qr.getQ(null, true);
  }

  /** V√Λ for the k largest eigenvalues of a symmetric matrix; a negative one counts as 0. */
  static DMatrixRMaj root(DMatrixRMaj symmetric, int k) {
    int n = symmetric.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(symmetric.copy())) {
      throw new IllegalStateException("the eigenvalues of the covariance did not converge");
    }
    int[] order =
        descending(IntStream.range(0, n).mapToDouble(j -> eigen.getEigenvalue(j).real).toArray());
    DMatrixRMaj root = new DMatrixRMaj(n, k);
    for (int j = 0; j < k; j++) {
      DMatrixRMaj vector = eigen.getEigenVector(order[j]);
      CommonOps_DDRM.scale(Math.sqrt(Math.max(0, eigen.getEigenvalue(order[j]).real)), vector);
      CommonOps_DDRM.insert(vector, root, 0, j);
    }
    return root;
  }

  /** The positions of the values from the largest down; equal ones keep their order. */
  static int[] descending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -values[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Copies some rows of the columns in [from, to). */
  static DMatrixRMaj rows(DMatrixRMaj matrix, int[] rows, int from, int to) {
    return CommonOps_DDRM.extract(
        matrix, rows, rows.length, IntStream.range(from, to).toArray(), to - from, null);
  }
}
