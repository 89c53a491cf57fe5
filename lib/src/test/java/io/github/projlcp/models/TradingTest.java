package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Short positions, trades and the Sharpe ratio, on cases that can be worked by hand. */
class TradingTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Uncorrelated and of variance 1, so that a free holding is (μ − λ)/γ. */
  private final Table assets =
      csv(
          "name,expected return,specific risk,f1,held,least,fee",
          "A,1,1,0,0.3,,",
          "B,2,1,0,0.3,0.5,",
          "C,3,1,0,0.4,-1,100");

  private final Portfolio three = Portfolio.of(RiskModel.fromLoadings(assets));
  private final Portfolio free = three.floor(-NONE);
  private final Portfolio held = three.from(assets, "held");

  private static void assertUnsolved(String expected, Executable call) {
    String message = assertThrows(UnsolvedException.class, call).getMessage();
    assertTrue(message.contains(expected), message);
  }

  private static Portfolio of(String... rows) {
    return Portfolio.of(
        RiskModel.fromLoadings(
            csv("name,expected return,specific risk,f1", String.join("\n", rows))));
  }

  @Test
  void theTightestFloorHoldsAndShortsAreHoldings() {
    assertArrayEquals(
        new double[] {0.25, 0.5, 0.25},
        three.floors(assets, "least").minimumRisk().weights(),
        1e-15);
    Allocation neutral = three.budget(0).bounds(-2, 2).floor("a", -0.5).floor(-3).maximumReturn();
    assertArrayEquals(new double[] {-0.5, -1.5, 2}, neutral.weights(), 1e-14);
    assertEquals(List.of("C", "A", "B"), neutral.holdings().column("name").asList());
    assertArrayEquals(
        new double[] {-0.5, -2, -2}, neutral.bounds().doubleColumn("floor").asDoubleArray());
    assertEquals(-0.25, free.cap("B", -0.25).minimumRisk().weight("B"));
  }

  @Test
  void theTangentIsInProportionToTheExcessReturns() {
    assertArrayEquals(
        new double[] {-1 / 3.0, 1 / 3.0, 1}, free.maximumSharpe(1.5).weights(), 1e-10);
    Allocation longOnly = three.budget(4).maximumSharpe(1.5);
    assertArrayEquals(new double[] {0, 1, 3}, longOnly.weights(), 1e-10);
    assertEquals(Math.hypot(0.5, 1.5), longOnly.sharpeRatio(1.5), 1e-14);
  }

  @Test
  void ofEqualSharpeRatiosTheGreatestReturnIsTaken() {
    Portfolio withCash = of("cash,1,0,0", "B,2,1,0", "C,4,1,0");
    assertArrayEquals(new double[] {0, 0.25, 0.75}, withCash.maximumSharpe(1).weights(), 1e-10);
    assertEquals(2, withCash.maximumSharpe(1).count());
    Portfolio neutral = withCash.budget(0).floor(-NONE).cap(3);
    assertArrayEquals(new double[] {-4, 1, 3}, neutral.maximumSharpe(0).weights(), 1e-10);
  }

  @Test
  void theTargetRiskIsAnUpperLimit() {
    assertArrayEquals(
        new double[] {-1, 0, 1}, free.budget(0).forRisk(Math.sqrt(2)).weights(), 1e-14);
    assertArrayEquals(new double[] {0, 0, 1}, three.forRisk(5).weights());
    assertArrayEquals(three.minimumRisk().weights(), three.forRisk(Math.sqrt(1 / 3.0)).weights());
  }

  @Test
  void ofRisklessPortfoliosTheBestIsTaken() {
    Portfolio hedged = of("cash,1,0,0", "up,4,0,1", "down,0,0,-1", "other,9,1,0");
    assertArrayEquals(new double[] {0, 0.5, 0.5, 0}, hedged.minimumRisk().weights(), 1e-14);
    assertEquals(2, hedged.forRisk(0).expectedReturn(), 1e-14);
    assertEquals(2, hedged.frontier(3).expectedReturns()[0], 1e-14);
  }

  @Test
  void costsShrinkTradesAndLeaveSomeAtExactlyZero() {
    // Selling s of A for C gains 2 − 2c at the margin, and adds γ(0.1 + 2s) of risk.
    Allocation traded = held.tradingCost(0.25).forRiskAversion(5);
    double[] trades = traded.trades().doubleColumn("trade").asDoubleArray();
    assertArrayEquals(new double[] {-0.1, 0, 0.1}, trades, 1e-15);
    assertEquals(0.0, trades[1]);
    assertEquals(0.2, traded.turnover(), 1e-15);
    assertEquals(0.05, traded.trades().doubleColumn("cost").sum(), 1e-15);
    assertEquals(0.2 + 0.6 + 1.5 - 0.05, traded.expectedReturn(), 1e-15);
    assertArrayEquals(
        new double[] {0, 0.6, 0.4},
        held.tradingCosts(assets, "fee").maximumReturn().weights(),
        1e-15);
  }

  @Test
  void turnoverCountsPurchasesAndSales() {
    assertArrayEquals(
        new double[] {0.2, 0.3, 0.5}, held.maxTurnover(0.2).maximumReturn().weights(), 1e-15);
    assertEquals(0.0, held.maxTurnover(0).maximumSharpe(0).turnover());
    assertArrayEquals(
        new double[] {-0.3, 0, 1.3}, free.maxTurnover(1.6).maximumReturn().weights(), 1e-15);
  }

  @Test
  void aHugeLimitOnTurnoverCostsNoDigits() {
    Portfolio hedged = of("up,4,0,1", "down,0,0,-2").floor(-NONE);
    assertArrayEquals(
        new double[] {2 / 3.0, 1 / 3.0}, hedged.maxTurnover(1e12).minimumRisk().weights(), 1e-14);
  }

  @Test
  void theLcpHasPurchasesOnlyForAssetsThatCanAlsoBeSold() {
    assertEquals(3, held.problem().size());
    Lcp lcp = three.from(csv("name,w", "b,1", "gone,0"), "w").maxTurnover(1).problem();
    assertEquals(List.of("A", "B", "C", "buy B"), lcp.names().orElseThrow());
    assertArrayEquals(new double[] {0.25, 0.5, 0.25, 0}, lcp.solve().x(), 1e-15);
  }

  @Test
  void requestsWithNoAnswerSayWhy() {
    assertUnsolved("beats the rate of 3.0", () -> three.maximumSharpe(3));
    assertUnsolved("Ask for 0.577351 or more", () -> three.forRisk(0.5));
    assertUnsolved("Ask for 3.0 or less", () -> three.forReturn(4));
    assertUnsolved(
        "Raise maxTurnover to 0.8 or more", () -> held.cap("C", 0).maxTurnover(0.5).minimumRisk());
    assertUnsolved(
        "The floors add up to 1.2", () -> held.floor(0.4).maxTurnover(0.5).minimumRisk());
    assertUnsolved("tends to 1.41421", () -> free.maximumSharpe(2.5));
    assertUnsolved("tends to 1.41421", () -> free.budget(0).maximumSharpe(0));
    assertUnsolved(
        "is infinite: a portfolio of \"cash\"", () -> of("cash,1,0,0", "B,2,1,0").maximumSharpe(0));
    Portfolio twins = of("A,1,0,1", "B,2,0,1").floor(-NONE);
    assertUnsolved("buying \"B\" and selling \"A\" gains without limit.", twins::maximumReturn);
    assertUnsolved("adds no risk", () -> twins.forRiskAversion(1));
    assertArrayEquals(new double[] {-3, 4}, twins.forReturn(5).weights(), 1e-13);
  }

  @Test
  void badHoldingsAndLimitsAreRefused() {
    assertRefused(
        "line 3, column \"name\": \"D\" is held",
        () -> three.from(csv("name,w", "A,1", "D,2"), "w"));
    assertRefused("\"a\" is given twice", () -> three.from(csv("name,w", "A,1", "a,2"), "w"));
    assertRefused("line 2, column \"w\"", () -> three.from(csv("name,w", "A,", "B,2"), "w"));
    assertRefused("is 0.2 and its floor is 0.3", () -> three.bounds(0.3, 0.2));
    assertRefused("floor is Infinity", () -> three.floor(NONE));
    assertRefused("trading cost of \"A\" is -1.0", () -> three.tradingCost(-1));
    assertRefused("turnover is NaN", () -> three.maxTurnover(Double.NaN));
    assertRefused("the risk is -1.0", () -> three.forRisk(-1));
    assertRefused("the rate is NaN", () -> three.maximumSharpe(Double.NaN));
  }

  /** Only the budget and the risk bind, so the gain at the margin shows whether to trade. */
  @Test
  void manyAssetsAreTradedJustWhereTheGainExceedsTheCost() {
    int n = 20_000;
    Random random = new Random(3);
    List<String> names = IntStream.range(0, n).mapToObj(i -> "S" + i).toList();
    SimpleMatrix f = new SimpleMatrix(Fixtures.gaussian(n, 4, random)).plus(1).scale(0.05);
    double[] means = random.doubles(n, 0, 0.1).toArray();
    double[] risks = random.doubles(n, 0.1, 0.4).toArray();
    double[] before = random.doubles(n, 0, 2.0 / n).toArray();
    double cost = 0.02;
    Allocation best =
        Portfolio.of(RiskModel.of(names, means, f.getDDRM(), risks))
            .floor(-NONE)
            .from(
                Table.create(StringColumn.create("name", names), DoubleColumn.create("w", before)),
                "w")
            .tradingCost(cost)
            .forRisk(0.01);
    assertEquals(0.01, best.risk(), 1e-14);
    double[] x = best.weights();
    SimpleMatrix common = f.mult(f.transpose().mult(new SimpleMatrix(x)));
    double[] side = IntStream.range(0, n).mapToDouble(i -> Math.signum(x[i] - before[i])).toArray();
    int[] moved = IntStream.range(0, n).filter(i -> side[i] != 0).toArray();
    assertTrue(moved.length > n / 10 && moved.length < n - n / 10, moved.length + " traded");
    // For some γ and λ, μ − γMx − λ is ±c where an asset is traded, and between where it is not.
    SimpleMatrix terms = new SimpleMatrix(n, 2);
    IntStream.range(0, n)
        .forEach(i -> terms.setRow(i, 0, common.get(i) + risks[i] * risks[i] * x[i], 1));
    SimpleMatrix fitted =
        new SimpleMatrix(
                IntStream.of(moved)
                    .mapToObj(i -> terms.getRow(i).getDDRM().data)
                    .toArray(double[][]::new))
            .solve(
                new SimpleMatrix(
                    IntStream.of(moved).mapToDouble(i -> means[i] - cost * side[i]).toArray()));
    SimpleMatrix gain = new SimpleMatrix(means).minus(terms.mult(fitted));
    assertTrue(fitted.get(0) > 0);
    for (int i = 0; i < n; i++) {
      assertEquals(cost * side[i], gain.get(i), side[i] == 0 ? cost : 1e-11);
    }
  }
}
