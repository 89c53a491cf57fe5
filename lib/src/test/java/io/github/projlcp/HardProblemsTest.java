package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded problems of each hard kind. -Dprojlcp.cases=100000 sets how many in all, and
 * -Dprojlcp.seed the first seed.
 */
class HardProblemsTest {
  private static final int FIRST = Integer.getInteger("projlcp.seed", 0);
  private static final int EACH =
      (Integer.getInteger("projlcp.cases", 1400) - 1) / Hard.Family.values().length + 1;

  /** A few roundings: of a unit, of a product with it, and of a right side. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  @ParameterizedTest
  @EnumSource
  void everyStatusIsThePlantedOneAndEveryClaimHoldsInExactArithmetic(Hard.Family family) {
    assertNoSeedHasFaults(family, seed -> new Hard(family, seed).asCase().faults());
  }

  /** This is what entitles the test above to expect the planted status. It calls no solver. */
  @ParameterizedTest
  @EnumSource
  void whatIsPlantedSurvivesRounding(Hard.Family family) {
    assertNoSeedHasFaults(
        family,
        seed -> {
          Hard hard = new Hard(family, seed);
          HardCase planted = hard.asCase();
          Exact exact = new Exact(planted.withoutNoise());
          boolean survives =
              planted.status() == Status.SOLVED
                  ? exact.infeasibility(hard.point) <= ROUNDING
                  : exact.provesInfeasibleExactly(hard.proof);
          return survives ? List.of() : List.of("is not " + planted.status() + " as stored");
        });
  }

  /**
   * Real data is rounded, proof and all. If that bends the ray upward, there is a solution far out
   * on it, and the manual allows either status.
   */
  @ParameterizedTest
  @EnumSource(names = {"BARELY_INFEASIBLE", "INFEASIBLE_CONSTRAINTS"})
  void aRoundedProofIsFoundUnlessRoundingHasMadeASolution(Hard.Family family) {
    assertNoSeedHasFaults(
        family,
        seed -> {
          Hard hard = Hard.withRoundedProof(family, seed);
          Exact exact = new Exact(hard.lcp);
          Set<Status> allowed =
              exact.curvature(hard.proof) > 0
                  ? Set.of(Status.INFEASIBLE, Status.SOLVED)
                  : Set.of(Status.INFEASIBLE);
          return HardCase.METHODS.stream()
              .map(method -> hard.lcp.solve(Options.defaults().method(method)))
              .filter(s -> !allowed.contains(s.status()) || !exact.confirms(s))
              .map(s -> s.method() + " says " + s.status())
              .toList();
        });
  }

  private static void assertNoSeedHasFaults(Hard.Family family, IntFunction<List<String>> faults) {
    assertEquals(
        List.of(),
        IntStream.range(FIRST, FIRST + EACH)
            .parallel()
            .boxed()
            .flatMap(
                seed ->
                    faults.apply(seed).stream().map(fault -> family + " " + seed + ": " + fault))
            .toList());
  }

  /** The answer is x = (2, 1, 0), and a bound of any large size must be as good as none. */
  @Test
  void aHugeUpperBoundChangesNothing() {
    double[][] f = {{1, 0}, {1, 1}, {0, 1}};
    Lcp lcp = Lcp.diagonalPlusLowRank(new double[3], f, new double[] {-3, -4, 0.5});
    for (double bound = 1e3; bound < 1e30; bound *= 10) {
      assertArrayEquals(new double[] {2, 1, 0}, lcp.withBounds(0, bound).solve().x(), 1e-14);
    }
  }

  /** M has the condition 1e12, so rounding q to 1e-16 may move x by 1e-4, and nothing else may. */
  @Test
  void anIllConditionedAnswerHasAllTheDigitsThatTheDataHave() {
    int n = 12;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      double[] eigenvalues =
          IntStream.range(0, n).mapToDouble(i -> Math.pow(1e-12, i / (n - 1.0))).toArray();
      Lcp matrix =
          Lcp.dense(
              RandomMatrices_DDRM.symmetricWithEigenvalues(n, random, eigenvalues), new double[n]);
      double[] x = random.doubles(n).toArray();
      Lcp lcp = matrix.withQ(Arrays.stream(new Exact(matrix).times(x)).map(e -> -e).toArray());
      assertArrayEquals(
          x, lcp.solve(Options.defaults().method(Method.PREDICTOR_CORRECTOR)).x(), 1e-4);
    }
  }

  /** Maximizes x₀ + 2x₁ + x₂ with x₀ + x₁ ≤ 1 and x₂ ≤ 3, which sends x₀ and x₁ to their bounds. */
  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e9, 1e12, 1e15, 1e20, 1e30})
  void aLinearProgramMayEndOnRemoteBounds(double bound) {
    double[] q = {-1, -2, -1};
    for (Lcp costs :
        List.of(
            Lcp.dense(new double[3][3], q),
            Lcp.diagonalPlusLowRank(new double[3], new double[3][1], q))) {
      double[] x =
          costs
              .withBounds(-bound, bound)
              .withInequalities(new double[][] {{-1, -1, 0}, {0, 0, -1}}, new double[] {-1, -3})
              .solve()
              .x();
      assertArrayEquals(
          new double[] {(1 - bound) / bound, 1, 3},
          new double[] {x[0] / bound, x[1] / bound, x[2]},
          1e-13);
    }
  }
}
