package io.github.projlcp;

import static io.github.projlcp.TallRecipe.addMultiple;
import static io.github.projlcp.TallRecipe.dot;
import static io.github.projlcp.TallRecipe.planted;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.TallRecipe.Family;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Solves the problems of {@link TallRecipe}, and checks each answer here, row by row.
 * -Dprojlcp.tall=1000 sets how many in all, and -Dprojlcp.seed the first seed.
 */
class TallProblemsTest {
  private static final int FIRST = Integer.getInteger("projlcp.seed", 0);
  private static final int EACH =
      (Integer.getInteger("projlcp.tall", 42) - 1) / Family.values().length + 1;

  private static double[] filled(int n, double value) {
    return DoubleStream.generate(() -> value).limit(n).toArray();
  }

  private static double[] abs(double[] v) {
    return Arrays.stream(v).map(Math::abs).toArray();
  }

  /** The worst violation of a condition, as a share of its terms. */
  static double violation(Solution solution) {
    Lcp lcp = solution.problem();
    int n = lcp.size();
    double[] x = solution.x();
    double[] y = lcp.q();
    double[] terms = abs(y);
    double[] d = lcp.d();
    Arrays.setAll(y, i -> y[i] + d[i] * x[i]);
    Arrays.setAll(terms, i -> terms[i] + Math.abs(d[i] * x[i]));
    double worst = 0;
    double[] w = solution.w();
    for (int j = 0; j < w.length; j++) {
      double[] f = CommonOps_DDRM.extractColumn(lcp.f(), j, null).data;
      double[] g = CommonOps_DDRM.extractColumn(lcp.g(), j, null).data;
      worst = Math.max(worst, share(w[j] + dot(g, x), Math.abs(w[j]) + dot(abs(g), abs(x))));
      addMultiple(-w[j], f, y);
      addMultiple(Math.abs(w[j]), abs(f), terms);
    }
    int row = 0;
    for (Constraints rows : List.of(lcp.equalities(), lcp.inequalities())) {
      for (int r = 0; r < rows.count(); r++) {
        double[] a = CommonOps_DDRM.extractRow(rows.a(), r, null).data;
        double multiplier = solution.multipliers()[row++];
        double slack = dot(a, x) - rows.b()[r];
        boolean inequality = rows == lcp.inequalities();
        worst = Math.max(worst, inequality && multiplier < 0 ? 1 : 0);
        worst =
            Math.max(
                worst,
                inequality && multiplier == 0 && slack > 0
                    ? 0
                    : share(slack, Math.abs(rows.b()[r]) + dot(abs(a), abs(x))));
        addMultiple(-multiplier, a, y);
        addMultiple(Math.abs(multiplier), abs(a), terms);
      }
    }
    double[] lower = lcp.lower();
    double[] upper = lcp.upper();
    for (int i = 0; i < n; i++) {
      boolean allowed = x[i] == (y[i] > 0 ? lower[i] : upper[i]);
      worst =
          Math.max(
              worst, x[i] < lower[i] || x[i] > upper[i] ? 1 : allowed ? 0 : share(y[i], terms[i]));
    }
    return worst;
  }

  private static double share(double miss, double terms) {
    return miss == 0 ? 0 : Math.abs(miss) / terms;
  }

  static String fault(Family family, int seed) {
    Lcp lcp = planted(family, seed);
    Solution cold = lcp.solve();
    if (cold.status() != Status.SOLVED || !(violation(cold) < 1e-10)) {
      return "%s %s: %s".formatted(family, seed, cold);
    }
    Solution warm = lcp.solve(Options.defaults().warmStart(cold));
    return warm.status() == Status.SOLVED && violation(warm) < 1e-10
        ? ""
        : "%s %s, warm: %s".formatted(family, seed, warm);
  }

  @ParameterizedTest
  @EnumSource
  void everyProblemIsSolvedColdAndWarm(Family family) {
    assertEquals(
        List.of(),
        IntStream.range(FIRST, FIRST + EACH)
            .parallel()
            .mapToObj(seed -> fault(family, seed))
            .filter(fault -> !fault.isEmpty())
            .toList());
  }

  /** Rare problems that long runs have turned up, each named for what it guards. */
  enum Rare {
    REPEATED_EQUALITIES_BESIDE_AN_EMPTY_INEQUALITY(Family.NEARLY_LINEAR, 97, "f124f777"),
    THREE_EQUALITIES_AND_AN_INEQUALITY_ON_FIVE_VARIABLES(Family.NEARLY_LINEAR, 151, "3161fb12"),
    AN_EQUALITY_ON_THREE_BOXED_VARIABLES(Family.DEFINITE, 200090, "3c4ea145"),
    AN_EQUALITY_ON_TWO_BOXED_VARIABLES(Family.NONSYMMETRIC, 300046, "64087d4a"),
    AN_EQUALITY_THAT_HOLDS_FOUR_VARIABLES_AT_ZERO(Family.NEARLY_LINEAR, 300204, "8589cd70"),
    A_PROGRAM_WITH_ONE_RARE_EQUALITY_ENDS_ITS_SEARCH(Family.TIES, 200206, "25ab4532"),
    PARALLEL_INEQUALITIES_AND_FIVE_VARIABLES_HELD_AT_ZERO(Family.NONSYMMETRIC, 400109, "a57c55ea"),
    AN_INEQUALITY_PARALLEL_TO_AN_EQUALITY(Family.NONSYMMETRIC, 600047, "1d27636e"),
    TWO_EQUALITIES_THAT_HOLD_THEIR_VARIABLES_AT_ZERO(Family.SOME_ZEROS, 600140, "69ed146b"),
    AN_EQUALITY_THAT_LEAVES_NO_INTERIOR(Family.SOME_ZEROS, 2000162, "dd123290");

    private final Family family;
    private final int seed;
    private final String checksum;

    Rare(Family family, int seed, String checksum) {
      this.family = family;
      this.seed = seed;
      this.checksum = checksum;
    }
  }

  @ParameterizedTest
  @EnumSource
  void rareCasesAreSolvedToo(Rare rare) {
    assertEquals("", fault(rare.family, rare.seed), rare.name());
  }

  @ParameterizedTest
  @EnumSource
  @EnabledIfSystemProperty(
      named = "os.arch",
      matches = "amd64|x86_64",
      disabledReason = "the checksums are x86-64's, and Math.log may round differently here")
  void theRecipeStillGivesEachRareCaseToTheBit(Rare rare) {
    assertEquals(rare.checksum, TallRecipe.checksum(planted(rare.family, rare.seed)), rare.name());
  }

  @Test
  void aWarmStartFromAnotherProblemChangesNoAnswer() {
    Lcp lcp = planted(Family.DEFINITE, 3);
    Solution other = lcp.withQ(Arrays.stream(lcp.q()).map(Math::abs).toArray()).solve();
    assertArrayEquals(lcp.solve().x(), lcp.solve(Options.defaults().warmStart(other)).x(), 1e-9);
  }

  /**
   * From the least risk, where all assets are held, to a return that only a few assets offer and no
   * sample can reach. Each point starts from the last, and again from nothing.
   */
  @Test
  void everyPointOfAFrontierIsRightWarmAndCold() {
    int n = 20_000;
    SplittableRandom random = new SplittableRandom(5);
    double[][] rows = {filled(n, 1), new double[n]};
    Arrays.setAll(rows[1], i -> random.nextGaussian());
    double top = Arrays.stream(rows[1]).max().orElseThrow();
    Lcp risk =
        Lcp.diagonalPlusLowRank(
            random.doubles(n, 0.1, 2).toArray(),
            3,
            (column, j) -> Arrays.setAll(column, i -> Math.sin(i * (j + 1.5))),
            new double[n]);
    Options options = Options.defaults();
    for (int point = 0; point < 25; point++) {
      Lcp lcp = risk.withEqualities(rows, new double[] {1, top * point / 24.1});
      Solution warm = lcp.solve(options);
      assertTrue(violation(warm) < 1e-12, point + ": " + warm);
      assertArrayEquals(lcp.solve().x(), warm.x(), 1e-12);
      assertArrayEquals(lcp.solve(options).x(), warm.x());
      options = Options.defaults().warmStart(warm);
    }
  }

  @Test
  void iteratesAndLimitsAreThoseOfTheWholeProblem() {
    Lcp lcp = planted(Family.ZEROS_IN_D, 1);
    Solution stopped =
        lcp.solve(
            Options.defaults()
                .maxIterations(3)
                .onIteration(point -> assertEquals(lcp.size(), point.y().length)));
    assertEquals(Status.ITERATION_LIMIT, stopped.status());
    assertEquals(3, stopped.iterations());
    assertEquals(lcp.size(), stopped.lastIterate().x().length);
    assertArrayEquals(
        lcp.solve(Options.defaults().threads(1)).x(), lcp.solve(Options.defaults().threads(3)).x());
  }

  @Test
  void aConflictAmongManyVariablesNamesItsTwoConstraints() {
    Lcp lcp = planted(Family.DEFINITE, 2);
    double[][] rows = {filled(lcp.size(), 1), filled(lcp.size(), 1), filled(lcp.size(), -1)};
    Solution solution =
        lcp.withEqualities(new double[0][], new double[0])
            .withInequalities(rows, new double[] {1, 3, -2})
            .solve();
    assertTrue(
        solution.message().endsWith("combines: \"inequality2\", \"inequality3\"."),
        solution.toString());
  }
}
