package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Team;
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

  /** A thread takes at least so many columns, so that its loops stay long. */
  private static final int SHARE = 384;

  private final int n;
  private final int exponent;
  private final double[] diagonal;
  private final double[] beside;
  private final Eigenvectors vectors;
  private final int[] order;

  private SymmetricEigen(DMatrixRMaj matrix, Team team) {
    n = matrix.numRows;
    exponent = Math.getExponent(CommonOps_DDRM.elementMaxAbs(matrix));
    diagonal = new double[n];
    beside = new double[n];
    double scale = Math.scalb(0.5, -exponent);
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      team.poll();
      for (int j = 0; j < n; j++) {
        a[i][j] = scale * matrix.unsafe_get(i, j) + scale * matrix.unsafe_get(j, i);
      }
    }
    tridiagonalize(a, team);
    vectors = new Eigenvectors(a, team);
    diagonalize();
    vectors.flush();
    order = Vectors.order(IntStream.range(0, n), j -> -diagonal[j]);
  }

  /**
   * Decomposes (A + Aᵀ)/2 in O(n³), and leaves A as it is.
   *
   * @param poll is called after every O(n²) operations, and stops the work by throwing
   * @throws IllegalArgumentException unless A is square and finite
   */
  public static SymmetricEigen of(DMatrixRMaj a, Runnable poll) {
    return of(a, new Team(1, poll));
  }

  /** The same on a team's threads, whose number changes no bit. */
  public static SymmetricEigen of(DMatrixRMaj a, Team team) {
    if (a.numRows != a.numCols || MatrixFeatures_DDRM.hasUncountable(a)) {
      throw new IllegalArgumentException("eigenvalues need a matrix that is square and finite");
    }
    return new SymmetricEigen(a, team);
  }

  /** Eigenvalue j, counted from 0 and from the largest down. */
  public double value(int j) {
    return Math.scalb(diagonal[order[j]], exponent);
  }

  /** A copy of its eigenvector. They are orthonormal. */
  public double[] vector(int j) {
    return vectors.row(order[j]);
  }

  /**
   * Reflects each row onto its first entry beyond the diagonal, and keeps the mirror there. The
   * rows below are then due to lose vwᵀ + wvᵀ. That waits for the pass that finds the next w, so
   * that a step reads them only once.
   */
  private void tridiagonalize(double[][] a, Team team) {
    double[] v = new double[n];
    double[] w = new double[n];
    for (int j = 0; j < n; j++) {
      Vectors.addMultiple(-v[j], w, j, n, a[j]);
      Vectors.addMultiple(-w[j], v, j, n, a[j]);
      diagonal[j] = a[j][j];
      beside[j] = makeMirror(a[j], j + 1);
      w = updateAndMultiply(a, j, v, w, team);
      v = a[j];
      Vectors.addMultiple(-Vectors.dot(v, w, j + 1, n) / 2, v, j + 1, n, w);
    }
  }

  /** Turns a row's end into the v whose I − vvᵀ leaves one entry of it, and returns that entry. */
  private double makeMirror(double[] v, int from) {
    double norm = Math.sqrt(Vectors.dot(v, v, from, n));
    if (norm <= NEGLIGIBLE) {
      Arrays.fill(v, 0);
      return 0;
    }
    double entry = -Math.copySign(norm, v[from]);
    v[from] -= entry;
    double length = Math.sqrt(norm * Math.abs(v[from]));
    Arrays.setAll(v, i -> i < from ? 0 : v[i] / length);
    return entry;
  }

  /** Takes vwᵀ + wvᵀ from the rows and columns after j, and returns them times mirror j. */
  private double[] updateAndMultiply(double[][] a, int j, double[] v, double[] w, Team team) {
    double[] product = new double[n];
    int size = n - j - 1;
    int parts = Integer.highestOneBit(Math.max(1, size / SHARE));
    team.each(
        parts,
        part -> {
          int from = j + 1 + size * part / parts;
          int to = j + 1 + size * (part + 1) / parts;
          for (int i = j + 1; i < n; i++) {
            subtractTwo(v[i], w, w[i], v, from, to, a[i]);
            Vectors.addMultiple(a[j][i], a[i], from, to, product);
          }
        });
    return product;
  }

  private static void subtractTwo(
      double f, double[] x, double g, double[] y, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] -= f * x[i] + g * y[i];
    }
  }

  /** With Wilkinson's shift the last off-diagonal entry of a block always goes to 0. */
  private void diagonalize() {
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
    double[] cosines = Vectors.filled(last - first, 1);
    double[] sines = new double[last - first];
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
      cosines[i - first] = c;
      sines[i - first] = s;
    }
    vectors.rotate(first, cosines, sines);
  }
}
