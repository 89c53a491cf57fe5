package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertClose;
import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Status;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class PortfolioTest {
  /** Uncorrelated, so that the least risk has weights in proportion to 1/variance: 4, 4, 1. */
  private final Table assets =
      csv(
          "name,expected return,specific risk,f1,sector,limit",
          "A,1,1,0,bank,",
          "B,2,1,0,bank,0.25",
          "C,3,2,0,mine,");

  private final Portfolio three = Portfolio.of(RiskModel.fromLoadings(assets));

  private static void assertConflict(String expected, Executable call) {
    UnsolvedException failure = assertThrows(UnsolvedException.class, call);
    assertEquals(Status.INFEASIBLE, failure.solution().status());
    assertTrue(failure.getMessage().contains(expected), failure.getMessage());
  }

  @Test
  void frontierOfThe457StocksAgreesWithOjAlgo() {
    RiskModel model =
        RiskModel.fromReturns(Fixtures.sp500().removeColumns("Index"), 10).annualized(52);
    assertEquals(457, model.names().size());
    SimpleMatrix covariance = RiskModelTest.covariance(model);
    double[] means = model.expectedReturns();
    List<Allocation> points = Portfolio.of(model).frontier(6).points();
    for (int i = 0; i < 6; i++) {
      OjAlgo peer = new OjAlgo(457).equal(Vectors.filled(457, 1), 1);
      if (i > 0 && i < 5) {
        peer.equal(means, points.get(i).expectedReturn());
      }
      double[] expected =
          i == 5 ? peer.maximize(means) : peer.minimizeInRounds(covariance, new double[457]);
      assertClose(expected, points.get(i).weights(), 1e-9);
      SimpleMatrix x = new SimpleMatrix(expected);
      assertEquals(1, points.get(i).risk() / Math.sqrt(x.dot(covariance.mult(x))), 1e-10);
    }
  }

  @Test
  void cappedFrontiersWithOverlappingGroupsAgreeWithOjAlgo() {
    int n = 24;
    List<String> names = IntStream.range(0, n).mapToObj(i -> "S" + i).toList();
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      double[] means = random.doubles(n).toArray();
      RiskModel model =
          RiskModel.of(
              names, means, Fixtures.gaussian(n, 3, random), random.doubles(n, 0.2, 2).toArray());
      Portfolio portfolio = Portfolio.of(model).cap(0.15);
      OjAlgo peer = new OjAlgo(n).equal(Vectors.filled(n, 1), 1).cap(0.15);
      for (int g = 0; g < 4; g++) {
        double[] row = random.ints(n, 0, 2).asDoubleStream().toArray();
        List<String> members =
            IntStream.range(0, n).filter(i -> row[i] > 0).mapToObj(names::get).toList();
        double share = members.size() / (double) n;
        portfolio = portfolio.group("G" + g, members, 0.9 * share, 1.1 * share);
        peer.between(0.9 * share, row, 1.1 * share);
      }
      SimpleMatrix covariance = RiskModelTest.covariance(model);
      List<Allocation> points = portfolio.frontier(3).points();
      assertClose(peer.minimize(covariance, new double[n]), points.get(0).weights(), 1e-9);
      assertClose(peer.maximize(means), points.get(2).weights(), 1e-9);
      assertClose(
          peer.minimize(covariance.scale(4), means), portfolio.forRiskAversion(4).weights(), 1e-9);
      peer.equal(means, (points.get(0).expectedReturn() + points.get(2).expectedReturn()) / 2);
      assertClose(peer.minimize(covariance, new double[n]), points.get(1).weights(), 1e-9);
    }
  }

  @Test
  void leastRiskKeepsToBudgetCapsAndGroups() {
    assertArrayEquals(new double[] {4, 4, 1}, three.budget(9).minimumRisk().weights(), 1e-14);
    assertEquals(6, three.budget(9).minimumRisk().risk(), 1e-14);
    assertArrayEquals(
        new double[] {0.6, 0.25, 0.15},
        three.caps(assets, "limit").cap(0.9).minimumRisk().weights(),
        1e-15);
    Allocation grouped = three.groups(assets, "sector", 0.1, 0.6).minimumRisk();
    assertArrayEquals(new double[] {0.3, 0.3, 0.4}, grouped.weights(), 1e-15);
    assertArrayEquals(
        new double[] {0.6, 0.4}, grouped.groups().doubleColumn("weight").asDoubleArray(), 1e-15);
  }

  @Test
  void holdingsAreNamedAndSortedAndEarnTheirReturns() {
    Allocation allocation = three.cap("a", 0).cap("B", 0.25).minimumRisk();
    assertEquals(List.of("C", "B"), allocation.holdings().column("name").asList());
    assertEquals(2.75, allocation.expectedReturn(), 1e-15);
    assertEquals(5, allocation.returns(csv("C,B,A", "4,8,")).getDouble(0), 1e-14);
  }

  @Test
  void targetReturnIsLowerLimit() {
    assertArrayEquals(three.minimumRisk().weights(), three.forReturn(-5).weights());
    assertArrayEquals(new double[] {0, 0.25, 0.75}, three.forReturn(2.75).weights(), 1e-14);
    assertArrayEquals(new double[] {0, 0, 1}, three.forReturn(3).weights(), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e12})
  void topOfTheFrontierSplitsTiesAndPassesCornersInAnyUnits(double unit) {
    List<String> names = List.of("A", "B", "C");
    DMatrixRMaj loadings = new DMatrixRMaj(new double[] {0, unit, 10 * unit});
    double[] risks = {unit, unit / 100, unit / 100};
    // All of the budget rests in B for a long way before it moves on to C.
    RiskModel corner = RiskModel.of(names, new double[] {0, unit, 1.00001 * unit}, loadings, risks);
    assertArrayEquals(
        new double[] {0, 0, 1}, Portfolio.of(corner).maximumReturn().weights(), 1e-12);
    RiskModel tie =
        RiskModel.of(
            names,
            new double[] {unit, unit, 0},
            new DMatrixRMaj(3, 0),
            new double[] {unit, 2 * unit, unit});
    assertArrayEquals(
        new double[] {0.8, 0.2, 0}, Portfolio.of(tie).maximumReturn().weights(), 1e-12);
  }

  @Test
  void limitsThatLeaveOnePortfolioGiveFrontierOfOnePoint() {
    Frontier frontier = three.budget(3).cap(1).frontier(10);
    assertArrayEquals(new double[] {6}, frontier.expectedReturns(), 1e-14);
    assertArrayEquals(
        Vectors.filled(3, 1.0 / 3), three.cap(1.0 / 3).minimumRisk().weights(), 1e-15);
  }

  @Test
  void capsThatFillTheBudgetLeaveNoStrayHolding() {
    int n = 50;
    Random random = new Random(2);
    List<String> names = IntStream.range(0, n).mapToObj(i -> "S" + i).toList();
    RiskModel model =
        RiskModel.of(
            names,
            random.doubles(n).toArray(),
            Fixtures.gaussian(n, 2, random),
            Vectors.filled(n, 1));
    for (int held = 1; held <= n; held++) {
      assertEquals(held, Portfolio.of(model).cap(1.0 / held).maximumReturn().count());
    }
  }

  @Test
  void conflictingLimitsAreNamed() {
    assertConflict("within the caps meets all of: budget.", () -> three.cap(0.3).minimumRisk());
    assertConflict("target return", () -> three.forReturn(3.001));
    assertConflict(
        "maximum of bank, maximum of mine",
        () -> three.groups(assets, "sector", 0, 0.4).frontier(5));
  }

  @Test
  void badLimitsAreRefused() {
    assertRefused("no asset \"D\" among A, B, C", () -> three.group("g", List.of("A", "D"), 0, 1));
    assertRefused("the cap of \"B\" is -1.0", () -> three.cap("B", -1));
    assertRefused("the cap is NaN", () -> three.cap(Double.NaN));
    assertRefused("min ≤ max", () -> three.group("g", List.of("A"), 0.5, 0.4));
    assertRefused("the budget is NaN", () -> three.budget(Double.NaN));
    assertRefused("points is 1", () -> three.frontier(1));
    Portfolio blind =
        Portfolio.of(RiskModel.fromLoadings(assets.copy().removeColumns("expected return")));
    assertRefused("expected returns that differ", () -> blind.frontier(5));
    assertArrayEquals(new double[] {4, 4, 1}, blind.budget(9).maximumReturn().weights(), 1e-14);
  }
}
