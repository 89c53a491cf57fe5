package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperMethodTest {
  private static final int N = 40;
  private static final Planted PROBLEM = new Planted(N, 5, true, 1);
  private static final Options PAPER = Options.defaults().method(Method.POTENTIAL_REDUCTION);

  private static List<Iterate> iterates(Lcp lcp, Options options) {
    List<Iterate> seen = new ArrayList<>();
    lcp.solve(options.start(PROBLEM.x).onIteration(seen::add));
    return seen;
  }

  private static double potential(Iterate point) {
    double[] x = point.x();
    double[] y = point.y();
    double gap = IntStream.range(0, N).mapToDouble(i -> x[i] * y[i]).sum();
    double logs = IntStream.range(0, N).mapToDouble(i -> Math.log(x[i]) + Math.log(y[i])).sum();
    return (N + Math.sqrt(N)) * Math.log(gap) - logs;
  }

  /** Fig. 1 as printed, with its 2n×2n system. */
  private static void stepAsPrinted(DMatrixRMaj m, double[] x, double[] y) {
    double gap = IntStream.range(0, N).mapToDouble(i -> x[i] * y[i]).sum();
    double[] image = Planted.times(m, x);
    DMatrixRMaj system = new DMatrixRMaj(2 * N, 2 * N);
    DMatrixRMaj right = new DMatrixRMaj(2 * N, 1);
    double least = Double.MAX_VALUE;
    double norm = 0;
    for (int i = 0; i < N; i++) {
      system.set(i, i, y[i]);
      system.set(i, N + i, x[i]);
      system.set(N + i, N + i, 1);
      for (int j = 0; j < N; j++) {
        system.set(N + i, j, -m.get(i, j));
      }
      right.set(i, N / (N + Math.sqrt(N)) * gap / N - x[i] * y[i]);
      right.set(N + i, image[i] + PROBLEM.q[i] - y[i]);
      least = Math.min(least, Math.sqrt(x[i] * y[i]));
      norm = Math.hypot(norm, right.get(i) / Math.sqrt(x[i] * y[i]));
    }
    DMatrixRMaj step = new DMatrixRMaj(2 * N, 1);
    CommonOps_DDRM.solve(system, right, step);
    for (int i = 0; i < N; i++) {
      x[i] += 3.0 / 7 * least / norm * step.get(i);
      y[i] += 3.0 / 7 * least / norm * step.get(N + i);
    }
  }

  @Test
  void projectiveAndDenseStepsAgreeWithThePrintedAlgorithm() {
    List<Iterate> projective = iterates(PROBLEM.projective(), PAPER.maxIterations(100));
    List<Iterate> dense = iterates(PROBLEM.dense(), PAPER.maxIterations(100));
    assertEquals(101, projective.size());
    DMatrixRMaj m = PROBLEM.matrix();
    double[] x = PROBLEM.x.clone();
    double[] y = Planted.times(m, x);
    Arrays.setAll(y, i -> y[i] + PROBLEM.q[i]);
    for (int step = 0; step <= 100; step++) {
      for (Iterate point : List.of(projective.get(step), dense.get(step))) {
        assertArrayEquals(x, point.x(), 1e-10);
        assertArrayEquals(y, point.y(), 1e-10);
      }
      stepAsPrinted(m, x, y);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POTENTIAL_REDUCTION", "LINE_SEARCH"})
  void everyStepCutsThePotentialByAFifthAndStaysInRange(Method method) {
    List<Iterate> points = iterates(PROBLEM.projective(), PAPER.method(method));
    DMatrixRMaj complement = PROBLEM.complement();
    double previous = Double.POSITIVE_INFINITY;
    for (Iterate point : points) {
      assertTrue(potential(point) <= previous - 0.2, point.toString());
      previous = potential(point);
      assertEquals(previous, point.step().potential(), 1e-9);
      double[] z = point.x();
      double[] y = point.y();
      Arrays.setAll(z, i -> z[i] - y[i] + PROBLEM.q[i]);
      assertArrayEquals(new double[N], Planted.times(complement, z), 1e-11);
    }
    assertTrue(points.get(points.size() - 1).gap() <= 1e-10 * points.get(0).gap());
  }

  @Test
  void lineSearchTakesFewerSteps() {
    Lcp lcp = PROBLEM.projective();
    assertTrue(
        2 * iterates(lcp, PAPER.method(Method.LINE_SEARCH)).size() < iterates(lcp, PAPER).size());
  }

  @ParameterizedTest
  @EnumSource(names = {"POTENTIAL_REDUCTION", "LINE_SEARCH"})
  void freeVariablesBoundsAndConstraintsAreTaken(Method method) {
    double[] lower = new double[N];
    double[] upper = Vectors.filled(N, Double.POSITIVE_INFINITY);
    Arrays.fill(lower, 0, 10, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, 5, 15, 0.5);
    upper[20] = 1e20;
    Lcp lcp =
        PROBLEM
            .projective()
            .withBounds(lower, upper)
            .withEqualities(new double[][] {Vectors.filled(N, 1)}, new double[] {3});
    Solution solution = lcp.solve(PAPER.method(method));
    assertTrue(new Exact(lcp).residual(solution) < 1e-13);
  }

  @Test
  void aStartThatIsNotStrictlyFeasibleIsRefusedByEntry() {
    Lcp lcp = Lcp.dense(new double[][] {{1, 0}, {0, 1}}, new double[] {1, -2});
    Exception refusal =
        assertThrows(
            IllegalArgumentException.class, () -> lcp.solve(PAPER.start(new double[] {1, 1})));
    assertTrue(refusal.getMessage().contains("y[1] is -1.0"), refusal.getMessage());
  }

  @Test
  void withoutAnInteriorThePaperMethodNamesOneThatWorks() {
    Lcp lcp = Lcp.dense(new double[][] {{1, -1}, {-1, 1}}, new double[] {1, -1});
    Solution solution = lcp.solve(PAPER);
    assertEquals(Status.STALLED, solution.status());
    assertTrue(solution.message().contains("Use AUTO"));
    assertEquals(Status.SOLVED, lcp.solve().status());
    assertThrows(IllegalStateException.class, () -> lcp.centralPoint(1));
  }

  @Test
  void theCentralPointOfADiagonalProblemSolvesAQuadratic() {
    Lcp lcp = Lcp.dense(new double[][] {{1, 0}, {0, 1}}, new double[] {-3, 2});
    for (double t : new double[] {1e6, 1, 1e-12}) {
      // x(x + q) = t
      double[] expected = {(3 + Math.sqrt(9 + 4 * t)) / 2, 2 * t / (2 + Math.sqrt(4 + 4 * t))};
      double[] x = lcp.centralPoint(t).x();
      assertEquals(1, x[0] / expected[0], 1e-11);
      assertEquals(1, x[1] / expected[1], 1e-11);
    }
  }
}
