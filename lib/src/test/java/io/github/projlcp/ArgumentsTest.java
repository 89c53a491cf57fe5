package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ArgumentsTest {
  private static final double NAN = Double.NaN;
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double[] TWO = {1, 2};
  private static final double[][] COLUMN = {{1}, {2}};
  private static final double[][] ROW = {{1, 2}};
  private static final Lcp LCP = Lcp.diagonalPlusLowRank(TWO, COLUMN, TWO);

  private static void refused(String start, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  @Test
  void aBadEntryIsNamed() {
    refused("phi[1][0] is NaN", () -> Lcp.projective(new double[][] {{1}, {NAN}}, ROW, TWO));
    refused("u[0][1] is Infinity", () -> Lcp.projective(COLUMN, new double[][] {{1, INF}}, TWO));
    refused("q[1] is NaN", () -> LCP.withQ(new double[] {0, NAN}));
    refused("d[1] is -1.0", () -> Lcp.diagonalPlusLowRank(new double[] {1, -1}, COLUMN, TWO));
    refused("d[0] is Infinity", () -> LCP.withDiagonal(new double[] {INF, 1}));
    refused(
        "g[0][0] is NaN",
        () -> Lcp.diagonalPlusLowRank(TWO, COLUMN, new double[][] {{NAN}, {1}}, TWO));
    refused("m[1][0] is -Infinity", () -> Lcp.dense(new double[][] {{1, 0}, {-INF, 1}}, TWO));
    refused("a[0][1] is NaN", () -> LCP.withEqualities(new double[][] {{1, NAN}}, new double[1]));
    refused("b[0] is Infinity", () -> LCP.withInequalities(ROW, new double[] {INF}));
    refused("lower[0] is Infinity", () -> LCP.withBounds(INF, INF));
    refused("upper[0] is NaN", () -> LCP.withBounds(0, NAN));
    refused("lower[1] is 2.0, which is above", () -> LCP.withBounds(TWO, new double[] {1, 1}));
  }

  @Test
  void aWrongShapeIsNamed() {
    refused("u is 2×1, but must be 1×2", () -> Lcp.projective(COLUMN, COLUMN, TWO));
    refused("g is 1×2, but must be 2×1", () -> Lcp.diagonalPlusLowRank(TWO, COLUMN, ROW, TWO));
    refused("m is 2×1, but must be 2×2", () -> Lcp.dense(COLUMN, TWO));
    refused("m[1] has length 1", () -> Lcp.dense(new double[][] {{1, 2}, {3}}, TWO));
    refused("m has no rows", () -> Lcp.dense(new double[0][], new double[0]));
    refused("q has length 3, but needs 2", () -> LCP.withQ(new double[3]));
    refused("q is null", () -> LCP.withQ(null));
    refused("a is 2×1, but must be 2×2", () -> LCP.withEqualities(COLUMN, TWO));
    refused("b has length 2", () -> LCP.withEqualities(ROW, TWO));
    refused("names has length 1", () -> LCP.withNames(List.of("one")));
  }

  @Test
  void aBadOptionIsNamed() {
    Options options = Options.defaults();
    refused("tolerance is NaN", () -> options.tolerance(NAN));
    refused("maxIterations is -1", () -> options.maxIterations(-1));
    refused("threads is 0", () -> options.threads(0));
    refused("beta is 1.0", () -> options.beta(1));
    refused("timeLimit is negative", () -> options.timeLimit(Duration.ofSeconds(-1)));
    refused("start has length 3", () -> LCP.solve(options.start(new double[3])));
    Solution other = Lcp.dense(new double[][] {{1}}, new double[1]).solve();
    refused("warmStart has 1 variables", () -> LCP.solve(options.warmStart(other)));
    refused(
        "M + diag(theta) is singular",
        () -> Lcp.dense(new double[2][2], TWO).solveShifted(new double[2], TWO));
  }

  @Test
  void theCallersArraysAreNeitherChangedNorKept() {
    Planted planted = new Planted(20, 3, false, 9);
    Planted twin = new Planted(20, 3, false, 9);
    Lcp lcp = planted.projective();
    Solution solution = lcp.solve(Options.defaults().start(planted.x));
    assertArrayEquals(twin.phi.data, planted.phi.data);
    assertArrayEquals(twin.u.data, planted.u.data);
    assertArrayEquals(twin.q, planted.q);
    assertArrayEquals(twin.x, planted.x);
    for (double[] array :
        List.of(planted.phi.data, planted.u.data, planted.q, lcp.q(), lcp.lower(), solution.x())) {
      Arrays.fill(array, NAN);
    }
    assertArrayEquals(twin.phi.data, lcp.phi().data);
    assertArrayEquals(twin.u.data, lcp.u().data);
    assertArrayEquals(twin.x, solution.x(), 1e-13);
    assertArrayEquals(twin.x, lcp.solve().x(), 1e-13);
  }

  @Test
  void aFactorOfAnotherFormIsRefused() {
    assertEquals(
        "phi() needs a PROJECTIVE problem, but this one is DIAGONAL_PLUS_LOW_RANK",
        assertThrows(IllegalStateException.class, LCP::phi).getMessage());
  }
}
