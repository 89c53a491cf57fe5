package io.github.projlcp.theory;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import io.github.projlcp.linalg.kernels.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimalStoppingTest {
  private static final int N = 60;
  private static final double DISCOUNT = 0.9;
  private static final double[] PAYOFF = Vectors.of(N, i -> Math.max(30 - i, 0));
  private static final DMatrixRMaj CHAIN =
      DConvertMatrixStruct.convert(OptimalStopping.randomWalk(N, 0.5, 3), (DMatrixRMaj) null);
  private static final OptimalStopping TASK = OptimalStopping.of(PAYOFF, CHAIN, DISCOUNT);

  /** The fixed point of v = max(g, γAv), by iteration. */
  private static double[] iterate(DMatrixRMaj a) {
    double[] value = PAYOFF;
    for (int round = 0; round < 500; round++) {
      double[] next = Formulas.times(a, value);
      value = Vectors.of(N, i -> Math.max(PAYOFF[i], DISCOUNT * next[i]));
    }
    return value;
  }

  @Test
  void theExactProblemAgreesWithValueIteration() {
    assertArrayEquals(iterate(CHAIN), TASK.value(TASK.exact().solve()), 1e-10);
  }

  @Test
  void theProblemInABasisAgreesWithProjectedValueIteration() {
    DMatrixRMaj phi = OptimalStopping.cosines(N, 6);
    DMatrixRMaj pseudoinverse = new DMatrixRMaj(6, N);
    CommonOps_DDRM.pinv(phi, pseudoinverse);
    double[] expected =
        iterate(CommonOps_DDRM.mult(phi, CommonOps_DDRM.mult(pseudoinverse, CHAIN, null), null));
    assertArrayEquals(expected, TASK.value(TASK.inBasis(phi).solve()), 1e-10);
    DMatrixRMaj repeated = CommonOps_DDRM.concatColumnsMulti(phi, phi);
    assertArrayEquals(expected, TASK.value(TASK.inBasis(repeated).solve()), 1e-10);
  }

  @Test
  void inABasisTheMatrixIsMonotoneButNotSymmetric() {
    Lcp problem = TASK.inBasis(OptimalStopping.cosines(N, 6));
    assertTrue(PlantedTest.isPositiveDefinite(PlantedTest.matrix(problem)));
    assertFalse(MatrixFeatures_DDRM.isSymmetric(PlantedTest.matrix(problem), 1e-6));
  }

  @Test
  void frequentChancesToSellApproachMertonsPerpetualPut() {
    // With 2r/σ² = 3 and strike 100, one sells at 75, and the value above is 25(S/75)⁻³.
    int n = 301;
    double h = Math.log(2) / 60;
    double years = Math.pow(h / 0.2, 2);
    double[] payoff = Vectors.of(n, i -> Math.max(100 - 50 * Math.exp(h * i), 0));
    DMatrixSparseCSC walk = OptimalStopping.randomWalk(n, (0.06 - 0.02) * years / h, 1);
    OptimalStopping put = OptimalStopping.of(payoff, walk, Math.exp(-0.06 * years));
    assertEquals(25 * Math.pow(0.75, 3), put.value(put.exact().solve())[60], 0.01);
  }

  @Test
  void theWalkHasItsMomentsAndLosesNothingAtTheEnds() {
    assertArrayEquals(Vectors.of(N, i -> 1), CommonOps_DDRM.sumRows(CHAIN, null).data, 1e-14);
    assertEquals(0.5, Formulas.times(CHAIN, Vectors.of(N, j -> j - 30))[30], 1e-10);
    assertEquals(9, Formulas.times(CHAIN, Vectors.of(N, j -> Math.pow(j - 30.5, 2)))[30], 1e-10);
  }

  @Test
  void theBasisIsCosines() {
    assertEquals(
        Math.cos(Math.PI * 499 * 7.5 / 500), OptimalStopping.cosines(500, 500).get(7, 499), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "-0.1,0.9,chain[0][1] is -0.1",
    "NaN,0.9,chain[0][1] is NaN",
    "0.7,0.9,row 0",
    "0.5,1,discount"
  })
  void whatIsNoDiscountedChainIsRefused(double entry, double discount, String words) {
    DMatrixRMaj chain = new DMatrixRMaj(new double[][] {{0.5, entry}, {0, 1}});
    var error =
        assertThrows(
            IllegalArgumentException.class,
            () -> OptimalStopping.of(new double[2], chain, discount));
    assertTrue(error.getMessage().contains(words), error.getMessage());
  }
}
