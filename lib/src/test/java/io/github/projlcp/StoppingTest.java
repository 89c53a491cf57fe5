package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.StopButton;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** The calls other than a solve, which {@link LimitsTest} covers. */
class StoppingTest {
  private static final int N = 300;
  private static final DMatrixRMaj F = Planted.gaussian(N, 3, new SplittableRandom(1));
  private static final double[] ONES = Vectors.filled(N, 1);

  @Test
  void everyLongCallShowsProgressAndStops() {
    Lcp lowRank = Lcp.diagonalPlusLowRank(ONES, F, F, ONES);
    DMatrixRMaj m = lowRank.toDense();
    Lcp dense = Lcp.dense(m, ONES);
    DMatrixRMaj u = CommonOps_DDRM.transpose(F, null);
    List<Runnable> calls =
        List.of(
            () -> Lcp.projective(F, u, ONES),
            () -> Lcp.diagonalPlusLowRank(ONES, F, ONES),
            () -> Lcp.dense(m, ONES),
            lowRank::isMonotone,
            dense::isMonotone,
            lowRank::toDense,
            () -> dense.solveShifted(ONES, ONES),
            () -> dense.centralPoint(1));
    for (Runnable call : calls) {
      String message = StopButton.pressAt("", CancellationException.class, call).getMessage();
      assertTrue(message.endsWith(" was interrupted."), message);
    }
  }

  @Test
  void aSolveShowsItsIteration() {
    Lcp problem = Lcp.dense(new double[][] {{2, 1}, {1, 2}}, new double[] {-4, 1});
    assertTrue(StopButton.lines(problem::solve).contains("Solving. Iteration 1: residual 0"));
  }
}
