package io.github.projlcp.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.models.common.Algebra;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Every request on every mixture of limits, against ojAlgo. The peer has the holdings themselves as
 * variables, with a bound u ≥ |x − x₀| for each, and the covariance in full.
 *
 * <p>Its quadratic solver stops short where the matrix is singular. So the test is a linear
 * program: a point minimizes a convex function just if it minimizes the function's tangent.
 */
class PortfolioPeerTest {
  private static final int CASES = Integer.getInteger("projlcp.cases", 200);
  private static final double CLOSE = 1e-8;
  private static final double NONE = Double.POSITIVE_INFINITY;

  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private RandomPortfolio given = new RandomPortfolio(0, 2);
  private final Map<String, Integer> seen = new HashMap<>();

  @Test
  void everyAnswerIsOptimalAndEveryRefusalIsTrue() {
    for (int seed = 0; seed < CASES; seed++) {
      given = new RandomPortfolio(seed, 10);
      try {
        check(given.portfolio(1, 1), seed % 2 == 0 ? 1e7 : 1e-3, seed % 3 == 0 ? 100 : 1e-4);
      } catch (AssertionError | UnsolvedException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    for (String outcome :
        List.of(
            "maxTurnover to",
            "no greatest",
            "beats the rate of",
            "is infinite",
            "tangent",
            "singular")) {
      assertTrue(seen.getOrDefault(outcome, 0) >= 3, outcome + " is too rare among " + seen);
    }
  }

  /**
   * The peer's tolerance would hide so small a distance. So it checks the answer as that of the
   * trade-off whose weight is the target's multiplier.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "cash among 233 assets, 454, 300, 1e-11",
    "a small portfolio, 2581, 10, 1e-10",
    "two nearly equal means, 1010, 10, 1e-9",
    "one asset holds all, 1545, 10, 1e-11",
    "a group at its limit, 1129, 30, 1e-11",
    "several limits reached, 18, 60, 1e-8",
    "the sliver is near rounding, 2673, 60, 3e-12"
  })
  void aTargetJustBelowTheGreatestReturnIsReached(String name, int seed, int most, double below) {
    given = new RandomPortfolio(seed, most);
    Portfolio portfolio = given.portfolio(1, 1);
    Allocation top = portfolio.maximumReturn();
    Allocation near = portfolio.forReturn(top.expectedReturn() - below);
    assertEquals(top.expectedReturn() - below, near.expectedReturn(), 1e-14);
    assertTrue(near.risk() < top.risk());
    assertTradeOff(near, near.solution().multipliers()[1]);
  }

  private void check(Portfolio portfolio, double money, double time) {
    double[] origin = new double[given.n];
    if (!peer(origin, NONE, -NONE).minimise().getState().isFeasible()) {
      String message = assertThrows(UnsolvedException.class, portfolio::minimumRisk).getMessage();
      seen.merge(
          message.contains("maxTurnover to") ? "maxTurnover to" : "conflict", 1, Integer::sum);
      return;
    }
    Allocation safest = portfolio.minimumRisk();
    assertLeastRisk(safest, -NONE);
    double best = -least(origin, 1, safest.weights(), 1e3, -NONE);
    boolean bounded = -least(origin, 1, safest.weights(), 2e3, -NONE) < best + 1e-6;
    if (bounded) {
      List<Allocation> points = portfolio.frontier(4).points();
      assertEquals(best, points.get(points.size() - 1).expectedReturn(), CLOSE);
      points.forEach(point -> assertLeastRisk(point, point.expectedReturn()));
      assertRefusal("reaches the target", () -> portfolio.forReturn(best + 1e-4));
    } else {
      assertRefusal("no greatest", portfolio::maximumReturn);
    }
    double target = Math.min(best, safest.expectedReturn() + 0.02);
    Allocation reaching = portfolio.forReturn(target - 1e-10);
    assertLeastRisk(reaching, target - 1e-10);
    if (!bounded && portfolio.forReturn(100).risk() < safest.risk() + CLOSE) {
      assertRefusal("adds no risk", () -> portfolio.forRisk(1));
      return;
    }
    assertTradeOff(portfolio.forRiskAversion(5), 0.2);
    Allocation atRisk = portfolio.forRisk(reaching.risk());
    assertEquals(reaching.risk(), atRisk.risk(), 1e-11);
    assertEquals(reaching.expectedReturn(), atRisk.expectedReturn(), 1e-7);
    Allocation rescaled = given.portfolio(money, time).forRisk(money * time * reaching.risk());
    assertEquals(reaching.expectedReturn(), rescaled.expectedReturn() / money / time, 1e-7);
    checkSharpe(portfolio, safest, best, bounded);
    seen.merge(
        Arrays.stream(given.specific).anyMatch(s -> s == 0) ? "singular" : "definite",
        1,
        Integer::sum);
  }

  private void checkSharpe(Portfolio portfolio, Allocation safest, double best, boolean bounded) {
    double riskless = given.rate * given.budget;
    if (best < riskless + 1e-10) {
      assertRefusal("beats the rate of", () -> portfolio.maximumSharpe(given.rate));
    } else if (safest.risk() < 1e-10 && safest.expectedReturn() > riskless + 1e-10) {
      assertRefusal("is infinite", () -> portfolio.maximumSharpe(given.rate));
    } else if (!bounded
        && portfolio.forReturn(2e3).sharpeRatio(given.rate)
            > portfolio.forReturn(1e3).sharpeRatio(given.rate) - 1e-11) {
      assertRefusal("never falls", () -> portfolio.maximumSharpe(given.rate));
    } else {
      // The ratio's gradient is that of the trade-off with this weight on the return.
      Allocation tangent = portfolio.maximumSharpe(given.rate);
      assertTradeOff(tangent, tangent.risk() / tangent.sharpeRatio(given.rate));
      seen.merge("tangent", 1, Integer::sum);
    }
  }

  private void assertRefusal(String cause, Executable request) {
    String message = assertThrows(UnsolvedException.class, request).getMessage();
    assertTrue(message.contains(cause), message);
    seen.merge(cause, 1, Integer::sum);
  }

  private void assertLeastRisk(Allocation allocation, double target) {
    assertTrue(allocation.expectedReturn() >= target - 1e-12);
    assertOptimal(allocation, 0, target - 1e-13);
  }

  private void assertTradeOff(Allocation allocation, double t) {
    assertOptimal(allocation, t, -NONE);
  }

  /** Asserts the limits, the figures, and that nothing near has a lower tangent of ½σ² − tr. */
  private void assertOptimal(Allocation allocation, double t, double target) {
    double[] x = allocation.weights();
    double[] gradient = given.covariance.mult(new SimpleMatrix(x)).getDDRM().data;
    double[] trades = Arrays.stream(Algebra.less(x, 1, given.present)).map(Math::abs).toArray();
    double variance = Algebra.dot(gradient, x);
    double mean = Algebra.dot(given.means, x) - Algebra.dot(given.costs, trades);
    assertEquals(variance, allocation.risk() * allocation.risk(), 1e-12);
    assertEquals(mean, allocation.expectedReturn(), 1e-12);
    assertEquals(given.budget, Arrays.stream(x).sum(), 1e-12);
    assertTrue(Arrays.stream(trades).sum() <= given.maxTurnover + 1e-12);
    assertTrue(
        IntStream.range(0, given.n)
            .allMatch(i -> given.floors[i] <= x[i] && x[i] <= given.caps[i]));
    for (int g = 0; g < given.groups.size(); g++) {
      double total = Algebra.dot(given.groups.get(g), x);
      double[] limits = given.groupLimits.get(g);
      assertTrue(limits[0] - 1e-12 <= total && total <= limits[1] + 1e-12);
    }
    assertEquals(least(gradient, t, x, 1, target), variance - t * mean, CLOSE);
  }

  /** The least of slopeᵀx − t·return, for x near a centre and a return of at least the target. */
  private double least(double[] slope, double t, double[] centre, double radius, double target) {
    ExpressionsBasedModel model = peer(centre, radius, target);
    for (int i = 0; i < given.n; i++) {
      model.getVariable(i).weight(slope[i] - t * given.means[i]);
      model.getVariable(given.n + i).weight(t * given.costs[i]);
    }
    Optimisation.Result result = model.minimise();
    assertTrue(result.getState().isOptimal(), "ojAlgo ended " + result.getState());
    return result.getValue();
  }

  private ExpressionsBasedModel peer(double[] centre, double radius, double target) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    int n = given.n;
    for (int i = 0; i < n; i++) {
      Variable x = model.addVariable();
      double min = Math.max(given.floors[i], centre[i] - radius);
      double max = Math.min(given.caps[i], centre[i] + radius);
      x.lower(min > -NONE ? min : null).upper(max < NONE ? max : null);
    }
    Expression budget = model.addExpression().level(given.budget);
    Expression turnover = between(model.addExpression(), -NONE, given.maxTurnover);
    Expression mean = between(model.addExpression(), target, NONE);
    for (int i = 0; i < n; i++) {
      model.addVariable().lower(0);
      model.addExpression().set(n + i, 1).set(i, -1).lower(-given.present[i]);
      model.addExpression().set(n + i, 1).set(i, 1).lower(given.present[i]);
      budget.set(i, 1);
      turnover.set(n + i, 1);
      mean.set(i, given.means[i]).set(n + i, -given.costs[i]);
    }
    for (int g = 0; g < given.groups.size(); g++) {
      double[] limits = given.groupLimits.get(g);
      Expression group = between(model.addExpression(), limits[0], limits[1]);
      for (int i = 0; i < n; i++) {
        group.set(i, given.groups.get(g)[i]);
      }
    }
    return model;
  }

  private static Expression between(Expression row, double min, double max) {
    return row.lower(min > -NONE ? min : null).upper(max < NONE ? max : null);
  }
}
