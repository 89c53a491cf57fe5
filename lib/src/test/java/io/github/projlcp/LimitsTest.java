package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitsTest {
  private static final Planted PLANTED = new Planted(30_000, 9, false, 8);
  private static final Lcp LCP = PLANTED.projective();

  @ParameterizedTest
  @EnumSource
  void theIterationLimitHoldsAndTheLastIterateIsTheListenersLast(Method method) {
    // The planted pattern is so clear that one step can find it.
    Lcp harder = LCP.withQ(Planted.gaussian(LCP.size(), 1, new SplittableRandom(1)).data);
    for (int limit = 0; limit < 2; limit++) {
      List<Iterate> seen = new ArrayList<>();
      Solution solution =
          harder.solve(
              Options.defaults().method(method).maxIterations(limit).onIteration(seen::add));
      assertEquals(Status.ITERATION_LIMIT, solution.status());
      assertEquals(limit, solution.iterations());
      assertArrayEquals(seen.get(limit).x(), solution.lastIterate().x());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTimeLimitThatHasPassedStopsTheSolve(Method method) {
    Solution solution = LCP.solve(Options.defaults().method(method).timeLimit(Duration.ZERO));
    assertEquals(Status.TIME_LIMIT, solution.status());
    assertEquals(LCP.size(), solution.lastIterate().x().length);
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptStopsTheSolveAndTheNextOneWorks(Method method) {
    Options options = Options.defaults().method(method).threads(3);
    Solution solution = LCP.solve(options.onIteration(point -> Thread.currentThread().interrupt()));
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, solution.status());
    assertEquals(0, solution.iterations());
    assertArrayEquals(PLANTED.x, LCP.solve().x(), 1e-12);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "PREDICTOR_CORRECTOR"})
  void threadsChangeNoBitEvenWhenTwoSolveAtOnce(Method method) {
    Options options = Options.defaults().method(method);
    CompletableFuture<Solution> other =
        CompletableFuture.supplyAsync(() -> LCP.solve(options.threads(5)));
    assertArrayEquals(LCP.solve(options.threads(1)).x(), other.join().x());
  }

  @Test
  void aProblemTooLargeIsRefusedWithItsSize() {
    DMatrixRMaj tall = new DMatrixRMaj(2_000_000_000, 0);
    Exception heap =
        assertThrows(
            IllegalArgumentException.class,
            () -> Lcp.diagonalPlusLowRank(new double[1], tall, new double[1]));
    assertTrue(heap.getMessage().contains("needs 256,000 MB"), heap.getMessage());
    double[][] rows = new double[50_000][];
    Arrays.fill(rows, new double[50_000]);
    Exception array = assertThrows(IllegalArgumentException.class, () -> Lcp.dense(rows, rows[0]));
    assertTrue(array.getMessage().contains("50,000 × 50,000 entries"), array.getMessage());
  }

  @Test
  void aMonitorSeesEachStepAndTheEndEvenIfTheListenerThrows() {
    List<String> events = new ArrayList<>();
    Monitor.install(
        problem ->
            new Monitor() {
              @Override
              public void onStep(Step step) {
                events.add("step " + step.iteration());
              }

              @Override
              public void onFinish() {
                events.add("finish");
              }
            });
    try {
      Options options =
          Options.defaults()
              .onIteration(
                  point -> {
                    throw new ArithmeticException();
                  });
      assertThrows(ArithmeticException.class, () -> LCP.solve(options));
    } finally {
      Monitor.install(null);
    }
    assertEquals(List.of("step 0", "finish"), events);
  }
}
