package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;

class MonotonicityTest {
  @Test
  void mCanBeMonotoneWherePhiUIsNot() {
    double[][] phi = {{1}, {0}};
    assertTrue(Lcp.projective(phi, new double[][] {{1, 1}}, new double[2]).isMonotone());
    assertTrue(Lcp.projective(phi, new double[][] {{1, 2}}, new double[2]).isMonotone());
    assertFalse(Lcp.projective(phi, new double[][] {{1, 2.000001}}, new double[2]).isMonotone());
  }

  @Test
  void theTestAgreesWithCholeskyAndEveryFailureIsCertified() {
    int failures = 0;
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int n = random.nextInt(1, 9);
      int k = random.nextInt(1, 5);
      DMatrixRMaj f = Planted.gaussian(n, k, random);
      DMatrixRMaj g = Planted.gaussian(n, k, random);
      double[] d = random.doubles(n, 0.1, 1 + seed % 12).toArray();
      double[] q = Planted.gaussian(n, 1, random).data;
      DMatrixRMaj m = CommonOps_DDRM.diag(d);
      CommonOps_DDRM.multAddTransB(f, g, m);
      DMatrixRMaj twice = CommonOps_DDRM.add(m, CommonOps_DDRM.transpose(m, null), null);
      for (Lcp lcp : List.of(Lcp.diagonalPlusLowRank(d, f, g, q), Lcp.dense(m, q))) {
        assertEquals(MatrixFeatures_DDRM.isPositiveDefinite(twice), lcp.isMonotone());
        for (Method method : Method.values()) {
          Solution solution = lcp.solve(Options.defaults().method(method));
          assertTrue(new Exact(lcp).confirms(solution), seed + " " + method + " " + solution);
          failures += solution.status() == Status.NOT_MONOTONE ? 1 : 0;
        }
      }
    }
    assertTrue(failures > 10);
  }

  @Test
  void singularAndRescaledMatricesAreMonotone() {
    for (Hard.Family family : Hard.Family.values()) {
      IntStream.range(0, 20)
          .forEach(
              seed -> assertTrue(new Hard(family, seed).lcp.isMonotone(), family + " " + seed));
    }
  }

  @Test
  void oneBadDirectionIsFoundAmongManyRows() {
    int n = 50_000;
    DMatrixRMaj f = new DMatrixRMaj(n, 1, true, Vectors.filled(n, 1));
    for (double excess : new double[] {-1e-9, 1e-9}) {
      DMatrixRMaj g = new DMatrixRMaj(n, 1, true, Vectors.filled(n, -(1 + excess) / n));
      Lcp lcp = Lcp.diagonalPlusLowRank(f.data, f, g, new double[n]);
      assertEquals(excess < 0, lcp.isMonotone());
    }
  }

  @Test
  void zerosInDAreTestedToo() {
    double[][] f = {{1, 0}, {0, 1}};
    double[] d = {0, 1};
    assertTrue(
        Lcp.diagonalPlusLowRank(d, f, new double[][] {{0, 3}, {-3, 0}}, new double[2])
            .isMonotone());
    assertFalse(
        Lcp.diagonalPlusLowRank(d, f, new double[][] {{0, 3}, {-2.9, 0}}, new double[2])
            .isMonotone());
  }
}
