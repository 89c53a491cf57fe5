package io.github.projlcp.theory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantedTest {
  /** ΦU + I − ΦΦ†, by EJML alone. */
  static DMatrixRMaj matrix(Lcp problem) {
    DMatrixRMaj pseudoinverse = new DMatrixRMaj(problem.rank(), problem.size());
    CommonOps_DDRM.pinv(problem.phi(), pseudoinverse);
    DMatrixRMaj m = CommonOps_DDRM.identity(problem.size());
    CommonOps_DDRM.multAdd(
        problem.phi(), CommonOps_DDRM.subtract(problem.u(), pseudoinverse, null), m);
    return m;
  }

  static boolean isPositiveDefinite(DMatrixRMaj m) {
    return MatrixFeatures_DDRM.isPositiveDefinite(
        CommonOps_DDRM.add(m, CommonOps_DDRM.transpose(m, null), null));
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,2", "7,5", "40,1", "60,8", "64,64"})
  void thePlantedPairSolvesAPositiveDefiniteProblem(int n, int k) {
    for (boolean symmetric : new boolean[] {true, false}) {
      Planted planted = symmetric ? Planted.symmetric(n, k, n) : Planted.nonsymmetric(n, k, n);
      DMatrixRMaj m = matrix(planted.problem());
      double[] mx = Formulas.times(m, planted.x());
      double[] q = planted.problem().q();
      assertArrayEquals(planted.y(), Vectors.of(n, i -> mx[i] + q[i]), 1e-10);
      assertEquals(0, Formulas.dot(planted.x(), planted.y()));
      assertTrue(Arrays.stream(planted.x()).allMatch(v -> v >= 0));
      assertTrue(Arrays.stream(planted.y()).allMatch(v -> v >= 0));
      assertTrue(isPositiveDefinite(m));
      assertEquals(symmetric, MatrixFeatures_DDRM.isSymmetric(m, 1e-10));
    }
  }

  @Test
  void theSolverFindsThePlantedSolution() {
    Planted planted = Planted.nonsymmetric(20_000, 16, 1);
    assertEquals(0, planted.error(planted.problem().solve().x()), 1e-10);
  }

  @Test
  void theSeedDecidesTheProblem() {
    double[] q = Planted.nonsymmetric(30, 3, 1).problem().q();
    assertArrayEquals(q, Planted.nonsymmetric(30, 3, 1).problem().q());
    assertFalse(Arrays.equals(q, Planted.nonsymmetric(30, 3, 2).problem().q()));
  }

  @Test
  void theErrorIsRelativeToTheLargestEntry() {
    Planted planted = Planted.symmetric(30, 3, 1);
    double[] wrong = planted.x();
    wrong[4] += Math.max(Formulas.maxAbs(planted.x()), Formulas.maxAbs(planted.y())) / 4;
    assertEquals(0.25, planted.error(wrong), 1e-15);
  }

  @ParameterizedTest
  @CsvSource({"5,0,k is 0", "5,6,k is 6", "-1,1,which is -1", "100000000,100,Java array"})
  void anImpossibleShapeIsRefused(int n, int k, String words) {
    var error = assertThrows(IllegalArgumentException.class, () -> Planted.symmetric(n, k, 0));
    assertTrue(error.getMessage().contains(words), error.getMessage());
  }
}
