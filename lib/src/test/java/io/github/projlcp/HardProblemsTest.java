package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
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

  @ParameterizedTest
  @EnumSource
  void everyStatusIsRightAndEveryClaimHoldsInExactArithmetic(Hard.Family family) {
    List<String> faults =
        IntStream.range(FIRST, FIRST + EACH)
            .parallel()
            .mapToObj(seed -> faults(family, seed))
            .flatMap(List::stream)
            .toList();
    assertEquals(List.of(), faults);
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

  static List<String> faults(Hard.Family family, int seed) {
    Hard hard = new Hard(family, seed);
    Exact exact = new Exact(hard.lcp);
    return List.of(Method.AUTO, Method.PREDICTOR_CORRECTOR).stream()
        .map(method -> hard.lcp.solve(Options.defaults().method(method)))
        .filter(solution -> !fault(hard, exact, solution).isEmpty())
        .map(
            s ->
                "%s %s %s %s: %s"
                    .formatted(family, seed, s.method(), hard.lcp.form(), fault(hard, exact, s)))
        .toList();
  }

  private static String fault(Hard hard, Exact exact, Solution solution) {
    boolean denoised = solution.message().contains("rounding noise");
    if (solution.status() != (hard.isFeasible() || denoised ? Status.SOLVED : Status.INFEASIBLE)) {
      return "is " + solution.status();
    }
    if (!(denoised ? new Exact(withoutNoise(hard)) : exact).confirms(solution)) {
      return "false claim of " + solution.status();
    }
    for (int i = 0; hard.isUnique() && i < hard.x.length; i++) {
      if (Math.abs(solution.x()[i] - hard.x[i]) > 1e-8 * hard.units[i]) {
        return "x is off by " + (solution.x()[i] - hard.x[i]) / hard.units[i];
      }
    }
    return "";
  }

  private static Lcp withoutNoise(Hard hard) {
    Lcp lcp = hard.lcp;
    double sides = largest(lcp.equalities().b(), lcp.inequalities().b(), hard.x);
    return lcp.withQ(withoutNoise(lcp.toDense(), lcp.q(), largest(lcp.q())))
        .withEqualities(lcp.equalities().a(), withoutNoise(hard, lcp.equalities(), sides))
        .withInequalities(lcp.inequalities().a(), withoutNoise(hard, lcp.inequalities(), sides));
  }

  /** Noise is planted, or it is what rounding left of a sum Ax that is 0 at the planted x. */
  private static double[] withoutNoise(Hard hard, Constraints rows, double sides) {
    DMatrixRMaj a = rows.a();
    double[] b = withoutNoise(a, rows.b(), sides);
    for (int r = 0; r < b.length; r++) {
      double terms = 0;
      for (int i = 0; i < hard.x.length; i++) {
        terms += Math.abs(a.get(r, i) * hard.x[i]);
      }
      boolean planted = hard.family == Hard.Family.NOISY_SIDES && Math.abs(b[r]) < 1e-14;
      b[r] = planted || Math.abs(b[r]) <= 2 * Math.ulp(terms) ? 0 : b[r];
    }
    return b;
  }

  /** A row of zeros has no units, so its constant is noise if it is rounding beside the others. */
  private static double[] withoutNoise(DMatrixRMaj a, double[] constants, double others) {
    CommonOps_DDRM.abs(a);
    DMatrixRMaj sums = CommonOps_DDRM.sumRows(a, null);
    return IntStream.range(0, constants.length)
        .mapToDouble(
            i -> sums.get(i) == 0 && Math.abs(constants[i]) < 4e-14 * others ? 0 : constants[i])
        .toArray();
  }

  private static double largest(double[]... vectors) {
    return Arrays.stream(vectors).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
  }
}
