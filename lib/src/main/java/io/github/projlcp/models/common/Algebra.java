package io.github.projlcp.models.common;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Task;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/** Operations on vectors and matrices, as expressions. None changes its arguments. */
public final class Algebra {
  private Algebra() {}

  public static double[] scaled(double factor, double[] vector) {
    return Arrays.stream(vector).map(value -> factor * value + 0.0).toArray(); // Never −0.
  }

  public static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  public static double[] times(DMatrixRMaj a, double[] x) {
    return CommonOps_DDRM.mult(a, DMatrixRMaj.wrap(x.length, 1, x), null).data;
  }

  /** An orthonormal basis whose first j columns span those of a matrix that is not wide. */
  public static DMatrixRMaj orthonormal(DMatrixRMaj a) {
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(a.numRows, a.numCols);
    // The result says whether the columns are independent. Q is a basis for them either way.
    qr.decompose(a.copy());
    return qr.getQ(null, true);
  }

  /** The Euclidean length, without overflow or underflow on the way. */
  public static double norm(double[] vector) {
    return NormOps_DDRM.normF(DMatrixRMaj.wrap(vector.length, 1, vector));
  }

  /** a − factor·b. */
  public static double[] less(double[] a, double factor, double[] b) {
    return Vectors.of(a.length, i -> a[i] - factor * b[i]);
  }

  /** Swaps the two indices of arrays of equal length. */
  public static double[][] transposed(double[][] a, Task task) {
    double[][] result = new double[a[0].length][];
    for (int i = 0; i < result.length; i++) {
      task.poll();
      result[i] = new double[a.length];
      for (int j = 0; j < a.length; j++) {
        result[i][j] = a[j][i];
      }
    }
    return result;
  }

  /** The positions of the values from the largest down; equal ones keep their order. */
  public static int[] descending(double[] values) {
    return Vectors.order(IntStream.range(0, values.length), i -> -values[i]);
  }
}
