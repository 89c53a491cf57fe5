package io.github.projlcp.theory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Options;
import io.github.projlcp.Step;
import io.github.projlcp.linalg.kernels.Vectors;
import org.junit.jupiter.api.Test;

class CentralPathTest {
  @Test
  void forTheIdentityThePathSolvesAQuadraticInEachVariable() {
    double[] q = {-2, 3, 0};
    Lcp problem = Lcp.dense(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, q);
    CentralPath path = CentralPath.of(problem, 100, 1e-4, 4);
    double[] t = {100, 1, 1e-2, 1e-4};
    assertArrayEquals(t, path.t(), 1e-13);
    for (int i = 0; i < q.length; i++) {
      double b = q[i];
      assertArrayEquals(Vectors.of(4, j -> (Math.sqrt(b * b + 4 * t[j]) - b) / 2), path.x(i), 1e-9);
    }
  }

  @Test
  void thePathIsCentralAndFeasibleAndEndsAtThePlantedSolution() {
    Planted planted = Planted.nonsymmetric(300, 6, 2);
    CentralPath path = CentralPath.of(planted.problem(), 10, 1e-12, 14);
    for (Point point : path.points()) {
      assertEquals(0, point.offCentre(), 1e-12);
      assertEquals(0, point.infeasibility(planted.problem()), 1e-11);
    }
    assertEquals(0, planted.error(path.points().get(13).x()), 1e-8);
  }

  @Test
  void aProblemWithNoInteriorHasNoPath() {
    Lcp flat = Lcp.dense(new double[][] {{1, -1}, {-1, 1}}, new double[] {1, -1});
    assertThrows(IllegalStateException.class, () -> CentralPath.point(flat, 1));
  }

  @Test
  void badEndsAndCountsAreRefused() {
    Lcp problem = Planted.symmetric(4, 1, 0).problem();
    assertThrows(IllegalArgumentException.class, () -> CentralPath.of(problem, 1, 0, 5));
    assertThrows(IllegalArgumentException.class, () -> CentralPath.of(problem, 1, 0.1, 1));
  }

  @Test
  void thePotentialIsThePapersFormula() {
    Point point = Point.of(new double[] {1, 2}, new double[] {3, 4});
    assertEquals(11, point.gap());
    assertEquals(2.5 * Math.log(11) - Math.log(24), point.potential(0.5), 1e-14);
    assertEquals(Math.log(121.0 / 96), point.offCentre(), 1e-14);
    assertTrue(Double.isNaN(Point.of(new double[] {-1, 2}, new double[] {-3, 4}).potential()));
  }

  @Test
  void aRunHasThePotentialsOfTheSolversTrace() {
    Lcp problem = Planted.nonsymmetric(20, 3, 1).problem();
    Run run = Run.of(problem, Options.defaults().method(Method.LINE_SEARCH));
    assertArrayEquals(
        run.solution().trace().steps().stream().mapToDouble(Step::potential).toArray(),
        run.along(Point::potential),
        1e-9);
  }
}
