package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.models.Allocation;
import io.github.projlcp.models.Fit;
import io.github.projlcp.models.NonnegativeRidge;
import io.github.projlcp.models.Portfolio;
import io.github.projlcp.models.QuantileRegression;
import io.github.projlcp.models.RiskModel;
import io.github.projlcp.models.Svm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Budgets for the number of steps, so that a solver that is right but slow fails too. Each bounds
 * the mean over several solves, which rounding moves far less than it does a single count.
 *
 * <p>A budget is about one and a half times the need, so a doubling fails. Where a warm start saves
 * steps, its budget is below the need of a cold one. Lower a budget when the need falls.
 */
class IterationCountTest {
  private static final int FEATURES = 12;

  private static void assertWithin(double budget, List<Solution> solutions, String what) {
    List<Integer> counts = solutions.stream().map(Solution::iterations).toList();
    double mean = counts.stream().mapToInt(count -> count).average().orElseThrow();
    assertTrue(
        mean <= budget,
        "%s: a mean of %s steps is over the budget of %s: %s"
            .formatted(what, mean, budget, counts));
  }

  private static List<Solution> solve(List<Lcp> problems, Method method) {
    return problems.stream().map(lcp -> lcp.solve(Options.defaults().method(method))).toList();
  }

  private static List<Lcp> seeded(int count, IntFunction<Lcp> problem) {
    return IntStream.range(0, count).mapToObj(problem).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN, 5, 13",
    "STRONGLY_SKEW, 7.5, 14",
    "DEGENERATE, 4.5, 17",
    "SINGULAR, 6.5, 12",
    "LINEAR_PROGRAM, 9, 10",
    "NO_INTERIOR, 6, 18",
    "UNBOUNDED_SOLUTIONS, 4, 13",
    "BARELY_FEASIBLE, 3.5, 14",
    "BARELY_INFEASIBLE, 24, 33",
    "INFEASIBLE_CONSTRAINTS, 31, 28",
    "DEPENDENT_COLUMNS, 8, 14",
    "ONE_VARIABLE, 1.5, 9.5",
    "RANK_ZERO, 2.2, 13",
    "FULL_RANK, 6, 14",
    "ZEROS_IN_D, 6.5, 12",
    "TIES, 7, 14",
    "NOISY_SIDES, 4.5, 17"
  })
  void hardProblemsKeepToTheirBudget(Hard.Family family, double auto, double predictorCorrector) {
    List<Lcp> problems = seeded(80, seed -> new Hard(family, seed).lcp);
    assertWithin(auto, solve(problems, Method.AUTO), family + " by AUTO");
    assertWithin(
        predictorCorrector,
        solve(problems, Method.PREDICTOR_CORRECTOR),
        family + " by PREDICTOR_CORRECTOR");
  }

  @ParameterizedTest
  @CsvSource({
    "DEFINITE, 45, 26",
    "NONSYMMETRIC, 31, 25",
    "NEARLY_LINEAR, 33, 27",
    "ZEROS_IN_D, 62, 27",
    "SOME_ZEROS, 47, 26",
    "LINEAR, 35, 19",
    "TIES, 31, 14"
  })
  void tallProblemsKeepToTheirBudget(
      TallRecipe.Family family, double auto, double predictorCorrector) {
    List<Lcp> problems = seeded(6, seed -> TallRecipe.planted(family, seed));
    assertWithin(auto, solve(problems, Method.AUTO), family + " by AUTO");
    assertWithin(
        predictorCorrector,
        solve(problems, Method.PREDICTOR_CORRECTOR),
        family + " by PREDICTOR_CORRECTOR");
  }

  /** Each model has a small size, and one that is tall enough for the working set. */
  @ParameterizedTest
  @CsvSource({"500, 9.5, 3.6", "20000, 23, 3"})
  void aSquaredHingeSvmKeepsToItsBudget(int rows, double cold, double warm) {
    Svm svm = Svm.of(labelled(rows), "label");
    assertSweep(
        cold, warm, rows + " rows", svm.logPath(0.01, 10, 8).fits(), fit -> svm.fit(fit.c()));
  }

  @ParameterizedTest
  @CsvSource({"500, 17, 10.5", "20000, 125, 75"})
  void aHingeSvmKeepsToItsBudget(int rows, double cold, double warm) {
    Svm svm = Svm.of(labelled(rows), "label").hinge();
    assertSweep(
        cold, warm, rows + " rows", svm.logPath(0.01, 10, 8).fits(), fit -> svm.fit(fit.c()));
  }

  @ParameterizedTest
  @CsvSource({"500, 15, 10", "20000, 140, 85"})
  void aQuantileRegressionKeepsToItsBudget(int rows, double cold, double warm) {
    QuantileRegression model = QuantileRegression.of(numeric(rows, FEATURES), "target");
    double[] taus = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};
    assertSweep(cold, warm, rows + " rows", model.path(taus).fits(), fit -> model.fit(fit.tau()));
  }

  /** With a penalty Newton's method runs, and without one Lawson and Hanson's. */
  @ParameterizedTest
  @CsvSource({"400, 40, 0, 26, 26", "400, 40, 1, 7, 4.5", "40, 3000, 1, 8.5, 5.5"})
  void leastSquaresKeepsToItsBudget(
      int rows, int columns, double penalty, double cold, double warm) {
    Table table = numeric(rows, columns);
    DoubleColumn target = table.doubleColumn("target");
    SplittableRandom random = new SplittableRandom(2);
    List<Solution> colds = new ArrayList<>();
    List<Solution> warms = new ArrayList<>();
    Solution last = NonnegativeRidge.of(table, "target").fit(penalty).solution();
    for (int revision = 0; revision < 8; revision++) {
      IntStream.range(0, rows)
          .forEach(i -> target.set(i, target.getDouble(i) + random.nextGaussian()));
      NonnegativeRidge model = NonnegativeRidge.of(table, "target");
      colds.add(model.fit(penalty).solution());
      last = model.options(Options.defaults().warmStart(last)).fit(penalty).solution();
      warms.add(last);
    }
    assertWithin(cold, colds, rows + " rows, penalty " + penalty + ", cold");
    assertWithin(warm, warms, rows + " rows, penalty " + penalty + ", warm");
  }

  @ParameterizedTest
  @CsvSource({"300, 8.7, 4.7", "20000, 15, 6.2"})
  void aFrontierKeepsToItsBudget(int assets, double cold, double warm) {
    SplittableRandom random = new SplittableRandom(3);
    List<String> names = IntStream.range(0, assets).mapToObj(i -> "asset" + i).toList();
    DMatrixRMaj loadings = new DMatrixRMaj(assets, 5);
    Arrays.setAll(loadings.data, at -> 0.05 * random.nextGaussian() + (at % 5 == 0 ? 0.15 : 0));
    double[] returns = random.doubles(assets, 0, 0.15).toArray();
    double[] risks = random.doubles(assets, 0.1, 0.4).toArray();
    Portfolio portfolio = Portfolio.of(RiskModel.of(names, returns, loadings, risks)).cap(0.05);
    // The last point is left out, since rounding could put its return out of reach.
    List<Allocation> points = portfolio.frontier(12).points().subList(0, 11);
    assertSweep(
        cold,
        warm,
        assets + " assets",
        points,
        point -> portfolio.forReturn(point.expectedReturn()));
  }

  /** Every fit of a sweep but the first has a warm start. Each is then fitted again without one. */
  private static <T extends Fit> void assertSweep(
      double cold, double warm, String what, List<T> sweep, Function<T, Fit> alone) {
    List<T> later = sweep.subList(1, sweep.size());
    assertWithin(cold, later.stream().map(alone).map(Fit::solution).toList(), what + ", cold");
    assertWithin(warm, later.stream().map(Fit::solution).toList(), what + ", warm");
  }

  /** Correlated features, and a target that is their alternating sum plus noise. */
  private static Table numeric(int rows, int columns) {
    SplittableRandom random = new SplittableRandom(1);
    double[] common = Planted.gaussian(rows, 1, random).data;
    double[] target = Planted.gaussian(rows, 1, random).data;
    Table table = Table.create();
    for (int j = 0; j < columns; j++) {
      double[] feature = Arrays.stream(common).map(c -> c + random.nextGaussian()).toArray();
      double weight = (j % 2 == 0 ? 3 : -2) / Math.sqrt(columns);
      Arrays.setAll(target, i -> target[i] + weight * feature[i]);
      table.addColumns(DoubleColumn.create("feature" + j, feature));
    }
    return table.addColumns(DoubleColumn.create("target", target));
  }

  /** The label is the target's sign, so the noise makes the classes overlap. */
  private static Table labelled(int rows) {
    Table table = numeric(rows, FEATURES);
    List<String> labels =
        table.doubleColumn("target").asList().stream().map(t -> t > 0 ? "yes" : "no").toList();
    return table.removeColumns("target").addColumns(StringColumn.create("label", labels));
  }
}
