package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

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

  /** Cases that need the rules on multipliers, empty rows and proofs that rounding explains. */
  @ParameterizedTest
  @CsvSource({
    "NO_INTERIOR, 37",
    "STRONGLY_SKEW, 6342",
    "LINEAR_PROGRAM, 2029",
    "LINEAR_PROGRAM, 1014",
    "LINEAR_PROGRAM, 3493",
    "BARELY_INFEASIBLE, 3651",
    "INFEASIBLE_CONSTRAINTS, 4122",
    "FULL_RANK, 200496",
    "DEGENERATE, 201891",
    "LINEAR_PROGRAM, 200584",
    "TIES, 539",
    "TIES, 738",
    "SINGULAR, 11153",
    "SINGULAR, 568",
    "SINGULAR, 6857",
    "DEPENDENT_COLUMNS, 7672",
    "INFEASIBLE_CONSTRAINTS, 1346",
    "INFEASIBLE_CONSTRAINTS, 6117"
  })
  void rareCasesAreRightToo(Hard.Family family, int seed) {
    assertEquals(List.of(), faults(family, seed));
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
    if (solution.status() != (hard.isFeasible() ? Status.SOLVED : Status.INFEASIBLE)) {
      return "is " + solution.status();
    }
    boolean denoised =
        hard.family == Hard.Family.NOISY_SIDES && solution.message().contains("rounding noise");
    if (!(denoised ? new Exact(withoutNoise(hard.lcp)) : exact).confirms(solution)) {
      return "false claim of " + solution.status();
    }
    for (int i = 0; hard.isUnique() && i < hard.x.length; i++) {
      if (Math.abs(solution.x()[i] - hard.x[i]) > 1e-8 * hard.units[i]) {
        return "x is off by " + (solution.x()[i] - hard.x[i]) / hard.units[i];
      }
    }
    return "";
  }

  private static Lcp withoutNoise(Lcp lcp) {
    UnaryOperator<double[]> clean =
        b -> Arrays.stream(b).map(v -> Math.abs(v) < 1e-14 ? 0 : v).toArray();
    return lcp.withEqualities(lcp.equalities().a(), clean.apply(lcp.equalities().b()))
        .withInequalities(lcp.inequalities().a(), clean.apply(lcp.inequalities().b()));
  }
}
