package io.github.projlcp.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each solution is planted, in whole numbers, so the right side is exact. */
class LuTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Team team = new Team(2, () -> {});

  /** A symmetric matrix whose diagonal dominates, with entries only so far from it. */
  private double[][] definite(int n, int band) {
    double[][] a = new double[n][n];
    for (int j = 0; j < n; j++) {
      a[j][j] = 6.0 * band + 1;
      for (int i = j + 1; i < Math.min(n, j + band + 1); i++) {
        a[j][i] = random.nextInt(-3, 4);
        a[i][j] = a[j][i];
      }
    }
    return a;
  }

  private static double[][] copy(double[][] a) {
    return Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
  }

  private static double[] times(double[][] a, double[] x) {
    double[] b = new double[a.length];
    for (int j = 0; j < a.length; j++) {
      for (int i = 0; i < a.length; i++) {
        b[i] += a[j][i] * x[j];
      }
    }
    return b;
  }

  private static double[] solve(double[][] a, double[] b, Team team) {
    double[] x = b.clone();
    new Lu(copy(a), Vectors.of(a.length, j -> Math.abs(a[j][j])), team).solve(x);
    return x;
  }

  private void assertSolves(double[][] a) {
    double[] x = random.ints(a.length, -9, 10).asDoubleStream().toArray();
    double[] b = times(a, x);
    assertArrayEquals(x, solve(a, b, team), 1e-11);
    assertArrayEquals(solve(a, b, new Team(1, () -> {})), solve(a, b, team));
  }

  @ParameterizedTest
  @CsvSource({"65,65", "128,128", "131,131", "257,257", "499,499", "499,1", "499,70"})
  void aDefiniteMatrixNeedsNoPivoting(int n, int band) {
    double[][] a = definite(n, band);
    assertTrue(Cholesky.factor(copy(a), new double[n], team));
    assertSolves(a);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "70,70", "299,299", "0,299", "299,298", "64,63"})
  void oneNegativePivotOrUnequalPairLeavesTheMatrixToElimination(int j, int i) {
    double[][] a = definite(300, 300);
    a[j][i] = -1 - a[j][i];
    double[][] tried = copy(a);
    assertFalse(Cholesky.factor(tried, new double[300], team));
    assertArrayEquals(a, tried);
    assertSolves(a);
  }

  @Test
  void redundantEquationsAreStillMet() {
    int n = 200;
    double[][] small = definite(n / 2, n / 2);
    double[][] a = new double[n][];
    Arrays.setAll(a, j -> Vectors.of(n, i -> small[j / 2][i / 2]));
    double[] b = times(a, random.ints(n, -9, 10).asDoubleStream().toArray());
    double[][] shifted = copy(a);
    for (int j = 0; j < n; j++) {
      shifted[j][j] *= 1 + NewtonSystem.SHIFT;
    }
    double[] met = times(a, solve(shifted, b, team));
    for (int i = 0; i < n; i++) {
      assertEquals(b[i], met[i], 1e-8);
    }
  }
}
