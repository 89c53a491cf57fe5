package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Kernels;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;

/**
 * Equilibrated Gaussian elimination with row pivoting. It is not EJML's because a solve must be
 * able to stop in the middle of it. A singular matrix gives huge solutions. A matrix of several
 * panels that is symmetric and positive definite goes to {@link Cholesky} instead.
 */
final class Lu {
  /** The columns eliminated before the rest are updated, so that they are reused from cache. */
  private static final int PANEL = 32;

  /** Updating fewer columns takes less time than waking a thread. */
  private static final int THREADED = 4 * PANEL;

  /** Each round halves the exponents' spread; pivoting needs no more than the right magnitude. */
  private static final int BALANCING_ROUNDS = 3;

  /**
   * The shift of the diagonal keeps a pivot above this share of its size, unless rounding cancels
   * it. A size beyond that of the balanced entries is a loose estimate, and does not count.
   */
  private static final double LEAST_PIVOT = NewtonSystem.SHIFT / 4;

  private final double[][] a;
  private final Kernels kernels;
  private final int[] swaps;
  private final double[] rowScales;
  private final double[] columnScales;
  private final boolean definite;

  /** Factors these columns in place; {@code sizes} says how large each diagonal entry could be. */
  Lu(double[][] columns, double[] sizes, Team team) {
    a = columns;
    int n = a.length;
    kernels = Kernels.forSize((long) n * n);
    swaps = new int[n];
    rowScales = Vectors.of(n, i -> inverseRoot(sizes[i]));
    columnScales = rowScales.clone();
    definite =
        n > Cholesky.WIDTH && Cholesky.factor(a, Vectors.of(n, j -> LEAST_PIVOT * sizes[j]), team);
    if (!definite) {
      balance(team);
      eliminate(sizes, team);
    }
  }

  private void eliminate(double[] sizes, Team team) {
    int n = a.length;
    for (int first = 0; first < n; first += PANEL) {
      team.poll();
      int start = first;
      int end = Math.min(n, first + PANEL);
      factorPanel(start, end, sizes);
      if (n - end > THREADED) {
        team.each(
            (n - end + PANEL - 1) / PANEL,
            group ->
                update(start, end, end + group * PANEL, Math.min(n, end + (group + 1) * PANEL)));
      } else {
        update(start, end, end, n);
      }
    }
  }

  /** A power of two near 1/√size, so that scaling rounds nothing. */
  private static double inverseRoot(double size) {
    return size > 0 ? Math.scalb(1.0, -Math.getExponent(size) / 2) : 1;
  }

  private void balance(Team team) {
    int n = a.length;
    for (int round = 0; round < BALANCING_ROUNDS; round++) {
      team.poll();
      double[] rowSums = new double[n];
      double[] dots = new double[2 * n];
      Vectors.combineSizes(a, columnScales, 0, n, rowSums);
      kernels.dots(a, rowScales, 0, n, dots);
      for (int i = 0; i < n; i++) {
        columnScales[i] *= inverseRoot(dots[n + i] * columnScales[i]);
        rowScales[i] *= inverseRoot(rowSums[i] * rowScales[i]);
      }
    }
    for (int j = 0; j < n; j++) {
      double[] column = a[j];
      double scale = columnScales[j];
      for (int i = 0; i < n; i++) {
        column[i] = column[i] * rowScales[i] * scale;
      }
    }
  }

  private void factorPanel(int start, int end, double[] sizes) {
    int n = a.length;
    for (int j = start; j < end; j++) {
      double[] column = a[j];
      int pivot = j;
      double largest = Math.abs(column[j]);
      for (int i = j + 1; i < n; i++) {
        if (Math.abs(column[i]) > largest) {
          largest = Math.abs(column[i]);
          pivot = i;
        }
      }
      swaps[j] = pivot;
      for (int l = 0; pivot != j && l < n; l++) {
        swap(a[l], j, pivot);
      }
      double least = LEAST_PIVOT * Math.min(1, sizes[j] * rowScales[j] * columnScales[j]);
      if (Math.abs(column[j]) < least) {
        column[j] = Math.copySign(least, column[j]);
      }
      double divisor = column[j];
      for (int i = j + 1; i < n; i++) {
        column[i] /= divisor;
      }
      for (int l = j + 1; l < end; l++) {
        Vectors.addMultiple(-a[l][j], column, j + 1, n, a[l]);
      }
    }
  }

  /** Applies the panel's eliminations to some later columns. */
  private void update(int start, int end, int from, int to) {
    double[][] panel = new double[end - start][];
    double[] factors = new double[end - start];
    for (int l = from; l < to; l++) {
      int count = 0;
      for (int j = start; j < end; j++) {
        if (a[l][j] != 0) {
          panel[count] = a[j];
          factors[count++] = -a[l][j];
          Vectors.addMultiple(-a[l][j], a[j], j + 1, end, a[l]);
        }
      }
      Vectors.combine(Arrays.copyOf(panel, count), factors, end, a.length, a[l]);
    }
  }

  /** Replaces b by A⁻¹b. */
  void solve(double[] b) {
    if (definite) {
      Cholesky.solve(a, b);
      return;
    }
    int n = a.length;
    for (int i = 0; i < n; i++) {
      b[i] *= rowScales[i];
    }
    for (int j = 0; j < n; j++) {
      swap(b, j, swaps[j]);
    }
    for (int j = 0; j < n; j++) {
      Vectors.addMultiple(-b[j], a[j], j + 1, n, b);
    }
    for (int j = n - 1; j >= 0; j--) {
      b[j] /= a[j][j];
      Vectors.addMultiple(-b[j], a[j], 0, j, b);
      b[j] *= columnScales[j];
    }
  }

  private static void swap(double[] array, int i, int j) {
    double held = array[i];
    array[i] = array[j];
    array[j] = held;
  }
}
