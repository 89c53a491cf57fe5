package io.github.projlcp;

import static io.github.projlcp.TallProblemsTest.violation;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Ties, skewed features and uneven weights cost about as many steps as ordinary data does. Each
 * answer is checked here, row by row. -Dprojlcp.cliffs=1000 sets how many combinations of traits
 * are drawn, and -Dprojlcp.seed the first seed.
 */
class CliffsTest {
  private static final int ROWS = 20_000;
  private static final int SEEDS = 4;
  private static final int FIRST = Integer.getInteger("projlcp.seed", 0);
  private static final int DRAWN = Integer.getInteger("projlcp.cliffs", 60);

  /** An interior step on a set of rows costs as much as so many of Newton's. */
  private static final int INTERIOR_STEP = 10;

  /** What the dearest combination may cost. A typical one needs about 100. */
  private static final int MOST = 800;

  private static Solution solved(Lcp lcp, Options options, String what) {
    Solution solution = lcp.solve(options);
    assertEquals(Status.SOLVED, solution.status(), what);
    assertTrue(violation(solution) < 1e-12, what + ": off by " + violation(solution));
    return solution;
  }

  private static int cost(Solution solution) {
    return solution.trace().steps().stream()
        .mapToInt(step -> step.kind() == Step.Kind.INTERIOR ? INTERIOR_STEP : 1)
        .sum();
  }

  /** A budget bounds the mean, and is about one and a half times the need. */
  @ParameterizedTest
  @CsvSource({
    "ordinary hinge, 140",
    "repeated rows, 160",
    "unscaled features, 420",
    "weighted hinge, 175",
    "ordinary quantile, 120",
    "weighted median, 140",
    "heavy rows, 130",
    "rounded target, 72",
    "mostly zero, 23",
    "mostly zero low, 23"
  })
  void eachTraitKeepsToItsBudget(String name, double budget) {
    int[] costs =
        IntStream.range(0, SEEDS)
            .mapToObj(seed -> CliffRecipe.named(name).builder(ROWS, seed).get())
            .mapToInt(lcp -> cost(solved(lcp, Options.defaults(), name)))
            .toArray();
    assertTrue(Arrays.stream(costs).sum() <= SEEDS * budget, name + ": " + Arrays.toString(costs));
  }

  @Test
  void traitsInCombinationAreSolvedColdAndWarm() {
    List<String> slow = new ArrayList<>();
    for (int seed = FIRST; seed < FIRST + DRAWN; seed++) {
      CliffRecipe recipe = CliffRecipe.drawn(seed);
      String what = seed + " " + recipe;
      Lcp lcp = recipe.builder(ROWS, seed).get();
      Solution cold = solved(lcp, Options.defaults(), what);
      Solution warm = solved(lcp, Options.defaults().warmStart(cold), what + ", warm");
      if (Math.max(cost(cold), cost(warm)) > MOST) {
        slow.add("%s: %s cold, %s warm".formatted(what, cost(cold), cost(warm)));
      }
    }
    assertEquals(List.of(), slow);
  }

  /** The sample of this problem is not monotone, although the problem is. */
  @Test
  void anObstacleInABasisOfSinesTakesFewSteps() {
    Lcp lcp = CliffRecipe.obstacle(80, 6, 1).get();
    assertTrue(lcp.isMonotone());
    int cost = cost(solved(lcp, Options.defaults(), "obstacle"));
    assertTrue(cost <= 20, "cost " + cost);
  }

  @Test
  void theStepsOnASampleCountAndAreShownOnAllRows() {
    Lcp lcp = CliffRecipe.named("weighted median").builder(ROWS, 0).get();
    double[] lower = lcp.lower();
    double[] upper = lcp.upper();
    List<Iterate> path = new ArrayList<>();
    Solution stopped = lcp.solve(Options.defaults().maxIterations(2).onIteration(path::add));
    assertEquals(Status.ITERATION_LIMIT, stopped.status());
    assertEquals(3, path.size());
    double[] x = path.get(2).x();
    assertTrue(IntStream.range(0, ROWS).allMatch(i -> lower[i] <= x[i] && x[i] <= upper[i]));
    long moved = Arrays.stream(x).filter(entry -> entry != 0).count();
    assertTrue(moved > 0 && moved < ROWS / 4, moved + " rows have moved");
  }

  @Test
  void threadsChangeNoBitOfAFitWithTies() {
    Lcp lcp = CliffRecipe.named("repeated rows").builder(ROWS, 0).get();
    assertArrayEquals(
        lcp.solve(Options.defaults().threads(1)).x(), lcp.solve(Options.defaults().threads(3)).x());
  }

  /** No x within the boxes sums to more than half the rows. */
  @Test
  void constraintsThatTheBoxesCannotMeetAreInfeasible() {
    Lcp lcp = CliffRecipe.named("rounded target").builder(ROWS, 0).get();
    double[] b = new double[lcp.equalities().count()];
    b[0] = ROWS / 2.0 + 1;
    assertEquals(Status.INFEASIBLE, lcp.withEqualities(lcp.equalities().a(), b).solve().status());
  }
}
