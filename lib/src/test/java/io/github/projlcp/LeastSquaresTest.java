package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LeastSquaresTest {
  private static Lcp of(double[][] columns, double[] b, double penalty) {
    return Lcp.leastSquares(
        columns.length, (out, j) -> System.arraycopy(columns[j], 0, out, 0, b.length), b, penalty);
  }

  @Test
  void itIsTheLcpOfTheNormalEquations() {
    Lcp tall = of(new double[][] {{1, 2, 2}, {0, 1, -3}}, new double[] {1, 1, 4}, 2);
    assertArrayEquals(new double[] {11, -4, -4, 12}, tall.toDense().data, 1e-14);
    assertArrayEquals(new double[] {-11, 11}, tall.q(), 1e-14);
    assertArrayEquals(new double[] {1, 0}, tall.solve().x(), 1e-15);
    assertArrayEquals(new double[] {0, 1}, tall.withQ(new double[] {5, -12}).solve().x(), 1e-15);

    Lcp wide = of(new double[][] {{1}, {2}}, new double[] {3}, 1);
    assertArrayEquals(new double[] {-3, -6}, wide.q());
    assertArrayEquals(new double[] {0.5, 1}, wide.solve().x(), 1e-15);
    assertArrayEquals(new double[] {-2.5}, wide.solve().w(), 1e-15);
    assertArrayEquals(
        new double[] {0.3, 0.6}, wide.withDiagonal(new double[] {5, 5}).solve().x(), 1e-15);
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodSolvesItWithBoundsAndInequalities(Method method) {
    double[][] columns = {{1, 0, 0}, {0, 1, 0}};
    Lcp lcp =
        of(columns, new double[] {3, 2, 9}, 0)
            .withBounds(0, 2.5)
            .withInequalities(new double[][] {{-1, -1}}, new double[] {-3});
    assertArrayEquals(new double[] {2, 1}, lcp.solve(Options.defaults().method(method)).x(), 1e-14);
  }

  /** Overlapping bumps, repeated columns and mixed units, whose planted weights bound the error. */
  @Test
  void noFitIsWorseThanThePlantedOneHoweverDependentTheColumnsAre() {
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int rows = random.nextInt(1, 50);
      int n = random.nextInt(1, 70);
      double width = random.nextDouble(0.05, 0.4);
      double[][] a = new double[n][rows];
      double[] planted = new double[n];
      double[] b = new double[rows];
      for (int j = 0; j < n; j++) {
        double center = random.nextInt(n) / (double) n;
        double unit = seed % 3 == 0 ? Math.pow(10, random.nextInt(-5, 5)) : 1;
        Arrays.setAll(
            a[j], i -> unit * Math.exp(-Math.pow((i / (double) rows - center) / width, 2)));
      }
      random.ints(8, 0, n).forEach(j -> planted[j] += 0.125);
      for (int j = 0; j < n; j++) {
        Vectors.addMultiple(planted[j], a[j], 0, rows, b);
      }
      double penalty = seed % 5 < 3 ? 0 : seed % 5 == 3 ? 1e-22 : 1e-12;
      Lcp lcp = of(a, b, penalty);
      double[][] sum = {Vectors.filled(n, 1)};
      double[] x = (seed % 2 == 0 ? lcp : lcp.withEqualities(sum, new double[] {1})).solve().x();
      double slack = 1e-14 * Math.sqrt(Vectors.dot(b, b, 0, rows));
      assertTrue(error(a, b, penalty, x) <= error(a, b, penalty, planted) + slack, "seed " + seed);
      assertTrue(Arrays.stream(x).allMatch(weight -> weight >= 0));
      assertTrue(seed % 2 == 0 || Math.abs(Arrays.stream(x).sum() - 1) < 1e-14);
    }
  }

  private static double error(double[][] a, double[] b, double penalty, double[] x) {
    double[] r = b.clone();
    for (int j = 0; j < x.length; j++) {
      Vectors.addMultiple(-x[j], a[j], 0, r.length, r);
    }
    return Math.sqrt(Vectors.dot(r, r, 0, r.length) + penalty * Vectors.dot(x, x, 0, x.length));
  }

  @Test
  void aBadEntryIsNamed() {
    double[][] columns = {{1, 2}, {3, Double.NaN}};
    assertEquals(
        "a[1][1] is NaN, but must be finite",
        assertThrows(IllegalArgumentException.class, () -> of(columns, new double[2], 0))
            .getMessage());
  }
}
