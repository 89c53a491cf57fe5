package io.github.projlcp.theory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.projlcp.Lcp;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class RangeTest {
  private static Range of(double[][] phi) {
    double[][] u = new double[phi[0].length][phi.length];
    return Range.of(Lcp.projective(phi, u, new double[phi.length]));
  }

  @Test
  void theDistanceIsTheSineOfTheAngle() {
    assertEquals(0.8, of(new double[][] {{7}, {0}}).distance(new double[] {3, 4}), 1e-15);
  }

  @Test
  void dependentColumnsAddNoDimensionAndTinyOnesDo() {
    assertEquals(1, of(new double[][] {{1, 2, 0}, {3, 6, 0}, {1, 2, 0}, {0, 0, 0}}).dimension());
    assertEquals(2, of(new double[][] {{1, 1e-30}, {1, 0}, {1, 0}}).dimension());
    assertEquals(2, of(new double[][] {{1, 0, 1}, {0, 1, 1}}).dimension());
    assertEquals(0, of(new double[][] {{0}, {0}}).dimension());
  }

  @Test
  void aFewNumbersGiveBackThePlantedSolution() {
    Planted planted = Planted.nonsymmetric(200, 5, 3);
    Range range = Range.of(planted.problem());
    double[] w = range.coordinates(Point.of(planted.x(), planted.y()));
    assertEquals(5, w.length);
    assertArrayEquals(planted.x(), range.recover(w).x(), 1e-11);
    assertArrayEquals(planted.y(), range.recover(w).y(), 1e-11);
  }

  @Test
  void aDiagonalPlusLowRankProblemIsRecoveredToo() {
    // M = [[5, 2], [2, 13]], x = (1, 0), y = (0, 3), w = −Fᵀx.
    DMatrixRMaj f = new DMatrixRMaj(new double[][] {{1}, {2}});
    Range range = Range.of(Lcp.diagonalPlusLowRank(new double[] {4, 9}, f, new double[] {-5, 1}));
    Point solution = Point.of(new double[] {1, 0}, new double[] {0, 3});
    assertArrayEquals(new double[] {-1}, range.coordinates(solution), 1e-14);
    assertArrayEquals(solution.x(), range.recover(new double[] {-1}).x(), 1e-14);
    assertArrayEquals(solution.y(), range.recover(new double[] {-1}).y(), 1e-14);
  }

  @Test
  void aDenseProblemHasNoRange() {
    Lcp dense = Lcp.dense(new double[][] {{1}}, new double[] {1});
    assertThrows(IllegalArgumentException.class, () -> Range.of(dense));
  }
}
