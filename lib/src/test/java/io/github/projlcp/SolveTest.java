package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @EnumSource
  void everyMethodEndsAtThePlantedSolutionWithTrueZeros(Method method) {
    Planted planted = new Planted(150, 6, false, 2);
    for (Lcp lcp : List.of(planted.projective(), planted.dense())) {
      Solution solution = lcp.solve(Options.defaults().method(method));
      assertArrayEquals(planted.x, solution.x(), 1e-13);
      assertEquals(
          Arrays.stream(planted.x).filter(v -> v == 0).count(), solution.count(Bound.LOWER));
      assertEquals(solution.iterations() + 1, solution.trace().steps().size());
    }
  }

  @Test
  void aMillionUnknownsComeBackToTenDigits() {
    Planted planted = new Planted(1_000_000, 32, false, 3);
    assertArrayEquals(planted.x, planted.projective().solve().x(), 1e-10);
  }

  @Test
  void boundsAndConstraintsGiveTheAnswerWorkedByHand() {
    // The nearest point to (3, 1, −1, 0) with Σx = 2, x₁ ≤ 1.5, x₄ = 0.25 and x₃ − x₂ ≥ −1.
    Solution solution =
        Lcp.diagonalPlusLowRank(Vectors.filled(4, 1), new double[4][0], new double[] {-3, -1, 1, 0})
            .withBounds(new double[] {0, 0, -INF, 0.25}, new double[] {1.5, INF, INF, 0.25})
            .withEqualities(new double[][] {{1, 1, 1, 1}}, new double[] {2})
            .withInequalities(new double[][] {{0, -1, 1, 0}, {1, 0, 0, 0}}, new double[] {-1, 0})
            .solve();
    assertArrayEquals(new double[] {1.5, 0.625, -0.375, 0.25}, solution.x(), 1e-14);
    assertArrayEquals(new double[] {-1.625, 0, 0, 0.125}, solution.y(), 1e-14);
    assertArrayEquals(new double[] {0.125, 0.5, 0}, solution.multipliers(), 1e-14);
    assertEquals(
        List.of(Bound.UPPER, Bound.NONE, Bound.NONE, Bound.FIXED),
        IntStream.range(0, 4).mapToObj(solution::bound).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 12, 15})
  void phiTimesWIsXLessMxWhateverTheRank(int k) {
    SplittableRandom random = new SplittableRandom(k);
    DMatrixRMaj phi = Planted.gaussian(12, k, random);
    IntStream.range(0, 12).forEach(i -> phi.set(i, 1, 2 * phi.get(i, 0)));
    double[] q = Planted.gaussian(12, 1, random).data;
    Solution solution = Lcp.projective(phi, CommonOps_DDRM.transpose(phi, null), q).solve();
    double[] expected = solution.x();
    Arrays.setAll(expected, i -> expected[i] - solution.y()[i] + q[i]);
    assertArrayEquals(expected, Planted.times(phi, solution.w()), 1e-11);
  }

  @Test
  void anIllConditionedDenseProblemHasTheRightXNotJustASmallResidual() {
    int n = 9; // Hilbert's matrix in whole numbers, of condition 5e11.
    double[][] m = new double[n][n];
    double[] x = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
    double[] q = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        m[i][j] = 12_252_240.0 / (i + j + 1);
        q[i] -= m[i][j] * x[j];
      }
    }
    assertArrayEquals(x, Lcp.dense(m, q).solve().x(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-12, 1e-18, 1e-30})
  void aTinyDiagonalCostsNoDigitsWhereFAloneDeterminesX(double d) {
    DMatrixRMaj f = Planted.gaussian(60, 10, new SplittableRandom(4));
    double[] x = new double[60];
    Arrays.fill(x, 0, 4, 1);
    Lcp matrix = Lcp.diagonalPlusLowRank(Vectors.filled(60, d), f, new double[60]);
    double[] q = new Exact(matrix).times(x);
    Arrays.setAll(q, i -> 1 - x[i] - q[i]);
    assertArrayEquals(x, matrix.withQ(q).solve().x(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-280, 1e-170, 1e170, 1e280})
  void anInfeasibleProblemIsCertifiedEvenIfItsSquaresLeaveTheRange(double scale) {
    Lcp lcp = Lcp.dense(new double[][] {{1, -1}, {-1, 1}}, new double[] {-scale, scale / 2});
    assertTrue(new Exact(lcp).provesInfeasible(lcp.solve().certificate().orElseThrow()));
  }

  @Test
  void aMatrixThatOverflowsStallsAndSaysSo() {
    double[][] f = {{1e200}, {2e200}};
    Solution solution =
        Lcp.diagonalPlusLowRank(new double[] {1, 1}, f, f, new double[] {-1, -3}).solve();
    assertEquals(Status.STALLED, solution.status());
    assertTrue(solution.message().contains("rescale"));
  }

  @ParameterizedTest
  @EnumSource
  void aVariableWhoseXAndYBothVanishIsATrueZero(Method method) {
    Lcp lcp =
        Lcp.diagonalPlusLowRank(
            Vectors.filled(3, 1), new double[][] {{1}, {1}, {1}}, new double[] {-4, -2, 3});
    Solution solution = lcp.solve(Options.defaults().method(method));
    assertEquals(2, solution.x()[0], 1e-14);
    assertEquals(Bound.LOWER, solution.bound(1));
  }

  @Test
  void oneVariableInTinyUnitsIsNotTakenForZero() {
    double[] x = Lcp.dense(new double[][] {{1, 0}, {0, 1}}, new double[] {-1, -1e-60}).solve().x();
    assertArrayEquals(new double[] {1, 1e-60}, x);
  }

  @Test
  void redundantConstraintsWhoseRightSidesAreRoundingAreFeasible() {
    double[][] a = {{3, -1}, {0.3, -0.1}};
    Solution solution =
        Lcp.dense(new double[2][2], new double[] {-1, 0})
            .withBounds(0, 3)
            .withEqualities(a, new double[] {2e-16, -5e-17})
            .solve();
    assertArrayEquals(new double[] {1, 3}, solution.x(), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(ints = {4000, 20_000})
  void aCappedPortfolioThatIsNearlyALinearProgramHoldsTheBestAssets(int n) {
    SplittableRandom random = new SplittableRandom(10);
    double[] q = IntStream.range(0, n).mapToDouble(i -> i - 50.0).toArray();
    DMatrixRMaj f = Planted.gaussian(n, 5, random);
    CommonOps_DDRM.scale(0.05, f);
    Lcp lcp =
        Lcp.diagonalPlusLowRank(Vectors.filled(n, 0.05), f, q)
            .withBounds(0, 0.01)
            .withEqualities(new double[][] {Vectors.filled(n, 1)}, new double[] {1.005});
    double[] expected = Arrays.copyOf(Vectors.filled(100, 0.01), n);
    expected[100] = 0.005;
    assertArrayEquals(expected, lcp.solve().x(), 1e-13);
    Options interior = Options.defaults().method(Method.PREDICTOR_CORRECTOR);
    assertArrayEquals(expected, lcp.solve(interior).x(), 1e-13);
  }

  @Test
  void theOrderOfTheVariablesDoesNotMatter() {
    Planted planted = new Planted(80, 4, false, 5);
    DMatrixRMaj phi = new DMatrixRMaj(80, 4);
    DMatrixRMaj u = new DMatrixRMaj(4, 80);
    for (int at = 0; at < 320; at++) {
      phi.set(at / 4 * 7 % 80, at % 4, planted.phi.get(at / 4, at % 4));
      u.set(at % 4, at / 4 * 7 % 80, planted.u.get(at % 4, at / 4));
    }
    double[] q = new double[80];
    IntStream.range(0, 80).forEach(i -> q[i * 7 % 80] = planted.q[i]);
    double[] x = Lcp.projective(phi, u, q).solve().x();
    IntStream.range(0, 80).forEach(i -> assertEquals(planted.x[i], x[i * 7 % 80], 1e-13));
  }

  @Test
  void aWarmStartGivesTheSameAnswerInFewerSteps() {
    int n = 3000;
    SplittableRandom random = new SplittableRandom(6);
    double[] q = Planted.gaussian(n, 1, random).data;
    Lcp lcp =
        Lcp.diagonalPlusLowRank(Vectors.filled(n, 1), Planted.gaussian(n, 8, random), q)
            .withEqualities(new double[][] {Vectors.filled(n, 1)}, new double[] {1});
    Lcp next = lcp.withQ(Arrays.stream(q).map(v -> 1.02 * v).toArray());
    Solution cold = next.solve();
    Solution warm = next.solve(Options.defaults().warmStart(lcp.solve()));
    assertArrayEquals(cold.x(), warm.x(), 1e-13);
    assertTrue(warm.iterations() < cold.iterations());
  }

  @Test
  void aSampleOfTheRowsSavesStepsAndCannotMislead() {
    int n = 40_000;
    SplittableRandom random = new SplittableRandom(11);
    double[] q = Planted.gaussian(n, 1, random).data;
    Lcp lcp = Lcp.diagonalPlusLowRank(Vectors.filled(n, 1), Planted.gaussian(n, 4, random), q);
    Options unsampled = Options.defaults().start(new double[n]);
    double[] unseen = new double[n];
    unseen[9] = 1; // No sampled row has this constraint, so the sample is infeasible.
    for (double[] row : List.of(Vectors.filled(n, 1), unseen)) {
      Lcp constrained = lcp.withEqualities(new double[][] {row}, new double[] {1});
      Solution sampled = constrained.solve();
      Solution plain = constrained.solve(unsampled);
      assertArrayEquals(plain.x(), sampled.x(), 1e-12);
      assertTrue(stepsFromLastStart(sampled) + row[0] <= plain.iterations());
    }
  }

  /** The steps before that start were on the sample. */
  private static int stepsFromLastStart(Solution solution) {
    return solution.iterations()
        - solution.trace().steps().stream()
            .filter(step -> step.stepLength() == 0)
            .mapToInt(Step::iteration)
            .max()
            .orElseThrow();
  }

  @Test
  void aSlightlyIndefiniteMatrixIsStillSolved() {
    Lcp lcp = Lcp.dense(new double[][] {{1, 1.000001}, {1.000001, 1}}, new double[] {-1, -2});
    assertFalse(lcp.isMonotone());
    assertArrayEquals(new double[] {0, 2}, lcp.solve().x(), 1e-15);
  }

  @Test
  void anUnsolvedProblemHasNoAnswerButSaysWhy() {
    Solution solution = Lcp.dense(new double[][] {{0}}, new double[] {-1}).solve();
    Exception refusal = assertThrows(IllegalStateException.class, solution::x);
    assertTrue(refusal.getMessage().contains("INFEASIBLE"));
    assertTrue(solution.certificate().orElseThrow()[0] > 0);
    assertEquals(1, solution.lastIterate().x().length);
  }

  @Test
  void productsAndNewtonSystemsAgreeWithTheFullMatrix() {
    Planted planted = new Planted(300, 70, true, 7);
    DMatrixRMaj m = planted.matrix();
    for (Lcp lcp : List.of(planted.projective(), planted.dense())) {
      assertArrayEquals(m.data, lcp.toDense().data, 1e-13);
      assertArrayEquals(Planted.times(m, planted.q), lcp.multiply(planted.q), 1e-11);
      double[] step = lcp.solveShifted(planted.x, planted.q);
      double[] back = Planted.times(m, step);
      Arrays.setAll(back, i -> back[i] + planted.x[i] * step[i]);
      assertArrayEquals(planted.q, back, 1e-12);
    }
  }

  @Test
  void aSingularNewtonSystemIsRefusedWhateverItsRounding() {
    for (double entry : new double[] {1, 2, 3, 0.1, 1e-7}) {
      Lcp lcp = Lcp.dense(new double[][] {{entry, -entry}, {-entry, entry}}, new double[2]);
      assertThrows(
          IllegalArgumentException.class,
          () -> lcp.solveShifted(new double[2], new double[] {1, 1}));
    }
  }

  @Test
  void columnsThatAreWrittenInPlaceMakeTheSameProblem() {
    double[] d = {1, 1, 1};
    double[] q = {-4, -2, 3};
    assertArrayEquals(
        new double[] {2, 0, 0},
        Lcp.diagonalPlusLowRank(d, 1, (column, j) -> Arrays.fill(column, 1), q).solve().x(),
        1e-15);
    var thrown =
        assertThrows(
            IllegalArgumentException.class,
            () ->
                Lcp.diagonalPlusLowRank(d, 9, (column, j) -> column[2] = 1.0 / (j < 4 ? 1 : 0), q));
    assertEquals("f[2][4] is Infinity, but must be finite", thrown.getMessage());
  }
}
