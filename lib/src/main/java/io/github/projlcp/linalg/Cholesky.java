package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Kernels;
import io.github.projlcp.linalg.kernels.Panel;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;

/**
 * Cholesky's factorization without its roots, A = LDLᵀ. Where all pivots are positive it is stable
 * without pivoting or scaling, and half the work of elimination. It writes D on the diagonal of the
 * columns and L below it, and leaves the entries above it alone.
 */
final class Cholesky {
  /** The columns eliminated before the rest are updated, which is then one large product. */
  static final int WIDTH = 64;

  private Cholesky() {}

  /**
   * Factors the columns in place, if they are symmetric and each pivot is above its least. If not,
   * it leaves them as they were.
   */
  static boolean factor(double[][] a, double[] least, Team team) {
    int n = a.length;
    if (!isSymmetric(a, team)) {
      return false;
    }
    Kernels kernels = Kernels.forSize((long) n * n);
    double[] diagonal = Vectors.of(n, j -> a[j][j]);
    // The panel's part of −DLᵀ, by columns.
    double[][] right = new double[n + Kernels.TILE - 1][WIDTH];
    for (int start = 0; start < n; start += WIDTH) {
      team.poll();
      int end = Math.min(n, start + WIDTH);
      for (int j = start; j < end; j++) {
        Vectors.combine(Arrays.copyOfRange(a, start, j), right[j], j, n, a[j]);
        if (!(a[j][j] > least[j] && a[j][j] < Double.POSITIVE_INFINITY)) {
          restore(a, diagonal);
          return false;
        }
        divide(a[j], j, right, j - start);
      }
      double[][] panel = Arrays.copyOfRange(a, start, end);
      team.each(
          (n - end + Panel.HEIGHT - 1) / Panel.HEIGHT,
          block -> update(a, panel, right, end, n - block * Panel.HEIGHT, kernels));
    }
    return true;
  }

  /**
   * Applies the panel's eliminations to the columns from {@code first} on, in the block of rows
   * that ends at {@code to}. A block in which the panel is zero needs none.
   */
  private static void update(
      double[][] a, double[][] panel, double[][] right, int first, int to, Kernels kernels) {
    int from = Math.max(first, to - Panel.HEIGHT);
    if (isZero(panel, from, to)) {
      return;
    }
    double[][] sums = new double[Kernels.TILE][to];
    Panel block = new Panel(panel, strip(from, to), to);
    for (int j = first; j < to; j += Kernels.TILE) {
      kernels.multiply(block, right, j, strip(Math.max(from, j), to), sums);
      for (int l = j; l < Math.min(to, j + Kernels.TILE); l++) {
        Vectors.addMultiple(1, sums[l - j], Math.max(from, l), to, a[l]);
      }
    }
  }

  /** Where the strip begins that holds row i, counting strips back from {@code to}. */
  private static int strip(int i, int to) {
    return to - (to - i + Panel.STRIP - 1) / Panel.STRIP * Panel.STRIP;
  }

  private static boolean isZero(double[][] columns, int from, int to) {
    for (double[] column : columns) {
      for (int i = from; i < to; i++) {
        if (column[i] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Turns column j into that of L, and keeps it as it was in row r of the right factor. */
  private static void divide(double[] column, int j, double[][] right, int r) {
    for (int i = j + 1; i < column.length; i++) {
      right[i][r] = -column[i];
    }
    double pivot = column[j];
    for (int i = j + 1; i < column.length; i++) {
      column[i] /= pivot;
    }
  }

  /** Compares a band of rows at a time with its mirror image, so that both stay in cache. */
  private static boolean isSymmetric(double[][] a, Team team) {
    for (int start = 0; start < a.length; start += WIDTH) {
      team.poll();
      for (int j = start; j < a.length; j++) {
        if (!mirrors(a, j, start, Math.min(j, start + WIDTH))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean mirrors(double[][] a, int j, int from, int to) {
    double[] column = a[j];
    for (int i = from; i < to; i++) {
      if (column[i] != a[i][j]) {
        return false;
      }
    }
    return true;
  }

  private static void restore(double[][] a, double[] diagonal) {
    for (int j = 0; j < a.length; j++) {
      a[j][j] = diagonal[j];
      for (int i = j + 1; i < a.length; i++) {
        a[j][i] = a[i][j];
      }
    }
  }

  /** Replaces b by A⁻¹b, given the factored columns. */
  static void solve(double[][] a, double[] b) {
    int n = a.length;
    for (int j = 0; j < n; j++) {
      Vectors.addMultiple(-b[j], a[j], j + 1, n, b);
    }
    for (int j = n - 1; j >= 0; j--) {
      b[j] = b[j] / a[j][j] - Vectors.dot(a[j], b, j + 1, n);
    }
  }
}
