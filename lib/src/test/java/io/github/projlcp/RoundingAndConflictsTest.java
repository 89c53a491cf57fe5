package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.solver.proof.Evidence;
import io.github.projlcp.solver.proof.Finish;
import io.github.projlcp.solver.proof.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** What is said of problems that are infeasible, or are so only by rounding. */
class RoundingAndConflictsTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double NOISE = 0.1 + 0.2 - 0.3;

  /** The nearest point to (2, 4). */
  private static final Lcp NEAREST =
      Lcp.dense(new double[][] {{1, 0}, {0, 1}}, new double[] {-2, -4}).withBounds(-INF, INF);

  private static void assertSays(String words, Solution solution) {
    assertTrue(solution.message().contains(words), solution.toString());
  }

  @Test
  void noiseInARightSideIsTakenForZeroAndNamed() {
    Solution solution =
        NEAREST
            .withInequalities(new double[][] {{-1, -1}, {0, 0}}, new double[] {-4, NOISE})
            .solve();
    assertArrayEquals(new double[] {1, 3}, solution.x(), 1e-15);
    assertSays(
        "rounding noise at this problem's scale: the right side of \"inequality2\"", solution);
  }

  @Test
  void aTinyEntryThatCanBeMetIsMet() {
    Solution solution =
        Lcp.dense(new double[][] {{1, 0}, {0, 1}}, new double[] {-1, -1e-20}).solve();
    assertArrayEquals(new double[] {1, 1e-20}, solution.x());
    assertFalse(solution.message().contains("noise"));
  }

  @Test
  void aConflictInTinyUnitsStaysOne() {
    double[] sides = {3, -2};
    double[] tiny = {3e-20, -2e-20};
    for (Lcp lcp :
        List.of(
            NEAREST.withInequalities(new double[][] {{1e-20, 0}, {-1e-20, 0}}, tiny),
            NEAREST.withInequalities(new double[][] {{1e20, 0}, {-1e20, 0}}, sides),
            NEAREST.withBounds(0, INF).withInequalities(new double[][] {{1, 1}, {-1, -1}}, tiny))) {
      assertEquals(Status.INFEASIBLE, lcp.solve().status());
    }
  }

  @Test
  void aLimitOfMinusInfinityIsSwitchedOff() {
    Solution solution =
        NEAREST
            .withInequalities(new double[][] {{1, 0}, {-1, -1}}, new double[] {-INF, -4})
            .solve();
    assertArrayEquals(new double[] {1, 3}, solution.x(), 1e-15);
    assertArrayEquals(new double[] {0, 1}, solution.multipliers(), 1e-15);
  }

  @Test
  void onlyAProblemWithAFeasiblePointIsCalledUnbounded() {
    Lcp falling = Lcp.dense(new double[2][2], new double[] {1, -1});
    double[][] rows = {{1, 0}, {-1, 0}};
    assertSays("is unbounded.", falling.withInequalities(rows, new double[] {2, -3}).solve());
    assertSays(
        "meets all the constraints", falling.withInequalities(rows, new double[] {3, -2}).solve());
  }

  @Test
  void unboundedIsHedgedIfTheSearchForAConflictStayedOpen() {
    double[] q = {1, -1};
    Lcp falling = Lcp.dense(new double[2][2], q);
    Evidence evidence =
        new Finish(BoundedLcp.unconstrained(falling.matrix.structure()).withConstant(q), 1e-9)
            .evidence;
    assertTrue(evidence.refuteAlong(new double[] {0, 1}));
    evidence.leaveConflictOpen();
    String message =
        Messages.of(evidence.conclude(Outcome.Kind.NO_PROGRESS), falling, Method.AUTO, INF, 0);
    assertTrue(message.contains("is unbounded, unless its constraints conflict."), message);
  }

  @Test
  void floorsThatExceedTheBudgetDoNotImplicateTheCeilings() {
    int groups = 40;
    int n = 5 * groups;
    double[][] rows = new double[2 * groups][n];
    double[] sides = new double[2 * groups];
    for (int i = 0; i < n; i++) {
      rows[i % groups][i] = 1;
      rows[groups + i % groups][i] = -1;
    }
    Arrays.setAll(sides, j -> j < groups ? 0.03 : -0.2);
    Lcp lcp =
        Lcp.diagonalPlusLowRank(
                Vectors.filled(n, 1),
                Planted.gaussian(n, 2, new SplittableRandom(1)),
                new double[n])
            .withEqualities(new double[][] {Vectors.filled(n, 1)}, new double[] {1})
            .withInequalities(rows, sides);
    double[] proof = lcp.solve().certificate().orElseThrow();
    assertTrue(new Exact(lcp).provesInfeasible(proof));
    assertArrayEquals(
        new double[groups], Arrays.copyOfRange(proof, n + 1 + groups, proof.length), 0);
  }

  @Test
  void halfOfASymmetricMatrixGetsAWord() {
    assertSays(
        "triangular", Lcp.dense(new double[][] {{2, 1}, {0, 2}}, new double[] {-1, -1}).solve());
    assertFalse(NEAREST.solve().message().contains("triangular"));
  }

  @Test
  void thePublicQpsAndLpsHaveTheirPublishedValues() throws IOException {
    Path folder = SharedData.path("qp");
    for (String line : Files.readAllLines(folder.resolve("index.csv")).stream().skip(1).toList()) {
      String[] fields = line.split(",", -1);
      QpFile file = QpFile.read(folder.resolve(fields[0] + ".qp"));
      Solution solution = file.lcp().solve();
      if (fields[1].equals("infeasible")) {
        assertSays("meets all the constraints", solution);
      } else {
        double published = Double.parseDouble(fields[1]);
        assertEquals(
            published, file.objective(solution.x()), 1e-6 * Math.max(1, Math.abs(published)), line);
      }
    }
  }
}
