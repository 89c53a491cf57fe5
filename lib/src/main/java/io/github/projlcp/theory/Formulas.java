package io.github.projlcp.theory;

import static io.github.projlcp.support.Checks.require;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/** Vector arithmetic that lets a formula be written as it is printed, and its checks. */
final class Formulas {
  private Formulas() {}

  static double dot(double[] a, double[] b) {
    return VectorVectorMult_DDRM.innerProd(column(a), column(b));
  }

  static double maxAbs(double[] v) {
    return Arrays.stream(v).map(Math::abs).max().orElse(0);
  }

  /** The Euclidean norm, safe from overflow and underflow. */
  static double norm(double[] v) {
    double scale = maxAbs(v);
    if (scale == 0) {
      return 0;
    }
    double sum = 0;
    for (double entry : v) {
      sum += (entry / scale) * (entry / scale);
    }
    return scale * Math.sqrt(sum);
  }

  static DMatrixRMaj column(double[] v) {
    return DMatrixRMaj.wrap(v.length, 1, v);
  }

  /** Av. */
  static double[] times(DMatrixRMaj a, double[] v) {
    return CommonOps_DDRM.mult(a, column(v), null).data;
  }

  /** Aᵀv. */
  static double[] transposeTimes(DMatrixRMaj a, double[] v) {
    return CommonOps_DDRM.multTransA(a, column(v), null).data;
  }

  /** Returns a copy of an argument that must have n finite entries. */
  static double[] checked(String name, double[] v, int n) {
    require(v.length == n, "%s has %s entries; it needs %s", name, v.length, n);
    for (int i = 0; i < n; i++) {
      if (!Double.isFinite(v[i])) {
        throw new IllegalArgumentException(name + "[" + i + "] is " + v[i] + "; it must be finite");
      }
    }
    return v.clone();
  }
}
