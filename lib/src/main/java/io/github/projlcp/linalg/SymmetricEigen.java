package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix, by Householder's reduction and the
 * implicit QR method (Golub and Van Loan, section 8.3). Errors are rounding relative to the largest
 * eigenvalue.
 *
 * <p>EJML's solver cannot be interrupted, and it measures an off-diagonal entry against its
 * neighbours, so it gives up when many eigenvalues are zero. This one measures against the matrix.
 */
public final class SymmetricEigen {
  /** The matrix is scaled to entries near 1, beside which this is rounding. */
  private static final double NEGLIGIBLE = Math.ulp(1.0);

  private final int n;
  private final int exponent;
  private final double[] diagonal;
  private final double[] beside;
  private final double[][] vectors;
  private final int[] order;

  private SymmetricEigen(DMatrixRMaj matrix, Runnable poll) {
    n = matrix.numRows;
    exponent = Math.getExponent(CommonOps_DDRM.elementMaxAbs(matrix));
    diagonal = new double[n];
    beside = new double[n];
    vectors = new double[n][n];
    double scale = Math.scalb(0.5, -exponent);
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      poll.run();
      for (int j = 0; j < n; j++) {
        a[i][j] = scale * matrix.unsafe_get(i, j) + scale * matrix.unsafe_get(j, i);
      }
    }
    tridiagonalize(a, poll);
    diagonalize(poll);
    order = Vectors.order(IntStream.range(0, n), j -> -diagonal[j]);
  }

  /**
   * Decomposes (A + Aᵀ)/2 in O(n³), and leaves A as it is.
   *
   * @param poll is called after every O(n²) operations, and stops the work by throwing
   * @throws IllegalArgumentException unless A is square and finite
   */
  public static SymmetricEigen of(DMatrixRMaj a, Runnable poll) {
    if (a.numRows != a.numCols || MatrixFeatures_DDRM.hasUncountable(a)) {
      throw new IllegalArgumentException("eigenvalues need a matrix that is square and finite");
    }
    return new SymmetricEigen(a, poll);
  }

  /** Eigenvalue j, counted from 0 and from the largest down. */
  public double value(int j) {
    return Math.scalb(diagonal[order[j]], exponent);
  }

  /** A copy of its eigenvector. They are orthonormal. */
  public double[] vector(int j) {
    return vectors[order[j]].clone();
  }

  /** Reflects each row onto its first entry beyond the diagonal, and keeps the mirror there. */
  private void tridiagonalize(double[][] a, Runnable poll) {
    for (int j = 0; j < n; j++) {
      poll.run();
      double[] v = a[j];
      int from = j + 1;
      diagonal[j] = v[j];
      double norm = Math.sqrt(dot(v, v, from));
      if (norm <= NEGLIGIBLE) {
        Arrays.fill(v, 0);
        continue;
      }
      beside[j] = -Math.copySign(norm, v[from]);
      v[from] -= beside[j];
      double length = Math.sqrt(norm * Math.abs(v[from])); // Then the reflection is I − vvᵀ.
      Arrays.setAll(v, i -> i < from ? 0 : v[i] / length);
      double[] w = new double[n];
      for (int i = from; i < n; i++) {
        add(v[i], a[i], from, w);
      }
      add(-dot(v, w, from) / 2, v, from, w);
      for (int i = from; i < n; i++) {
        add(-v[i], w, from, a[i]);
        add(-w[i], v, from, a[i]);
      }
    }
    for (int i = 0; i < n; i++) {
      poll.run();
      vectors[i][i] = 1;
      for (int j = i - 1; j >= 0; j--) {
        add(-dot(a[j], vectors[i], j + 1), a[j], j + 1, vectors[i]);
      }
    }
  }

  /** With Wilkinson's shift the last off-diagonal entry of a block always goes to 0. */
  private void diagonalize(Runnable poll) {
    double small = NEGLIGIBLE;
    for (int i = 0; i < n; i++) {
      small = Math.max(small, NEGLIGIBLE * (Math.abs(diagonal[i]) + Math.abs(beside[i])));
    }
    for (int last = n - 1; last > 0; ) {
      int first = last;
      while (first > 0 && Math.abs(beside[first - 1]) > small) {
        first--;
      }
      if (first == last) {
        last--;
      } else {
        poll.run();
        sweep(first, last);
      }
    }
  }

  /** One QR step on a block: a rotation makes a bulge, and the next ones chase it off the end. */
  private void sweep(int first, int last) {
    double half = (diagonal[last - 1] - diagonal[last]) / 2;
    double e = beside[last - 1];
    double shift = diagonal[last] - e * e / (half + Math.copySign(Math.hypot(half, e), half));
    double x = diagonal[first] - shift;
    double bulge = beside[first];
    for (int i = first; i < last && bulge != 0; i++) {
      double r = Math.hypot(x, bulge);
      double c = x / r;
      double s = bulge / r;
      if (i > first) {
        beside[i - 1] = r;
      }
      double t = s * (diagonal[i + 1] - diagonal[i]) + 2 * c * beside[i];
      diagonal[i] += s * t;
      diagonal[i + 1] -= s * t;
      beside[i] = c * t - beside[i];
      x = beside[i];
      if (i + 1 < last) {
        bulge = s * beside[i + 1];
        beside[i + 1] *= c;
      }
      rotate(c, s, vectors[i], vectors[i + 1]);
    }
  }

  private static void rotate(double c, double s, double[] u, double[] v) {
    for (int i = 0; i < u.length; i++) {
      double ui = u[i];
      double vi = v[i];
      u[i] = c * ui + s * vi;
      v[i] = c * vi - s * ui;
    }
  }

  private static double dot(double[] a, double[] b, int from) {
    double sum = 0;
    for (int i = from; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private void add(double factor, double[] vector, int from, double[] out) {
    Vectors.addMultiple(factor, vector, from, n, out);
  }
}
