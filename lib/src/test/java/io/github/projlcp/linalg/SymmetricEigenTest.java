package io.github.projlcp.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.projlcp.linalg.kernels.Team;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricEigenTest {
  /** The values are the expected ones, and the vectors are orthonormal and rebuild the matrix. */
  private static void assertDecomposes(DMatrixRMaj a, IntToDoubleFunction spectrum) {
    int n = a.numRows;
    double[] expected = IntStream.range(0, n).mapToDouble(spectrum).sorted().toArray();
    double tolerance = 1e-13 * Math.max(-expected[0], expected[n - 1]);
    SymmetricEigen eigen = SymmetricEigen.of(a, () -> {});
    double[] values = IntStream.range(0, n).mapToDouble(eigen::value).toArray();
    for (int j = 0; j < n; j++) {
      assertEquals(expected[n - 1 - j], values[j], tolerance);
    }
    SimpleMatrix v =
        new SimpleMatrix(IntStream.range(0, n).mapToObj(eigen::vector).toArray(double[][]::new));
    assertEquals(0, v.mult(v.transpose()).minus(SimpleMatrix.identity(n)).elementMaxAbs(), 1e-13);
    SimpleMatrix rebuilt = v.transpose().mult(SimpleMatrix.diag(values)).mult(v);
    assertEquals(0, rebuilt.minus(SimpleMatrix.wrap(a)).elementMaxAbs(), tolerance);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-290, 1e290})
  void plantedEigenvaluesAreFoundHoweverOftenTheyRepeat(double scale) {
    Random random = new Random(1);
    double[] choices = {0, 0, 1, -1, 3, 1e-9, 1e-17, 1 + 1e-14};
    for (int trial = 0; trial < 100; trial++) {
      int n = 1 + random.nextInt(30);
      double[] planted =
          random.ints(n, 0, 1 + trial % choices.length).mapToDouble(i -> choices[i]).toArray();
      DMatrixRMaj a = RandomMatrices_DDRM.symmetricWithEigenvalues(n, random, planted);
      CommonOps_DDRM.scale(scale, a);
      assertDecomposes(a, j -> scale * planted[j]);
    }
  }

  @Test
  void equalEntriesGiveOneEigenvalueAndTheRestZero() {
    for (int n = 1; n <= 80; n++) {
      DMatrixRMaj a = new DMatrixRMaj(n, n);
      Arrays.fill(a.data, 0.1);
      double sum = 0.1 * n;
      assertDecomposes(a, j -> j == 0 ? sum : 0);
    }
  }

  @Test
  void thePathGraphHasCosinesForEigenvalues() {
    for (int n : new int[] {2, 3, 40}) {
      DMatrixRMaj a = new DMatrixRMaj(n, n);
      for (int i = 1; i < n; i++) {
        a.set(i, i - 1, 1);
        a.set(i - 1, i, 1);
      }
      assertDecomposes(a, j -> 2 * Math.cos(Math.PI * (j + 1) / (n + 1)));
    }
  }

  /** The covariance min(i, j) of a random walk, large enough to be cut into strips. */
  @Test
  void threadsShareALargeMatrixAndChangeNoBit() {
    int n = 779;
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    Arrays.setAll(a.data, at -> 1 + Math.min(at / n, at % n));
    assertDecomposes(a, j -> Math.pow(2 * Math.sin(Math.PI * (2 * j + 1) / (4 * n + 2)), -2));
    SymmetricEigen alone = SymmetricEigen.of(a, () -> {});
    SymmetricEigen shared = SymmetricEigen.of(a, new Team(3, () -> {}));
    for (int j = 0; j < n; j++) {
      assertArrayEquals(alone.vector(j), shared.vector(j));
    }
  }

  @Test
  void theWorkCanBeStoppedAndBadMatricesAreRefused() {
    Runnable stop =
        () -> {
          throw new CancellationException();
        };
    assertThrows(CancellationException.class, () -> SymmetricEigen.of(new DMatrixRMaj(2, 2), stop));
    for (DMatrixRMaj bad :
        new DMatrixRMaj[] {new DMatrixRMaj(2, 3), new DMatrixRMaj(new double[] {Double.NaN})}) {
      assertThrows(IllegalArgumentException.class, () -> SymmetricEigen.of(bad, () -> {}));
    }
  }
}
