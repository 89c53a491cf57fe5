package io.github.projlcp.theory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Options;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LemmasTest {
  private static final Options PAPER = Options.defaults().method(Method.POTENTIAL_REDUCTION);
  private static final Lcp PROBLEM = Planted.nonsymmetric(30, 4, 1).problem();

  /** M = diag(m, 1), with q such that x = y = (1, 1) is feasible. */
  private static Lcp diagonal(double m) {
    return Lcp.projective(
        new double[][] {{1}, {0}}, new double[][] {{m, 0}}, new double[] {1 - m, 0});
  }

  private static LemmaReport atOnes(Lcp problem) {
    return Lemmas.check(problem, List.of(Point.at(problem, 1, 1)));
  }

  private static void assertFails(Claim claim, LemmaReport report) {
    assertTrue(report.failed().contains(claim), report::toString);
    assertFalse(report.get(claim).holds());
    assertFalse(report.holds());
    assertTrue(report.get(claim).margin() <= 0);
  }

  static Stream<Lcp> monotoneProblems() {
    Random random = new Random(1);
    DMatrixRMaj f = RandomMatrices_DDRM.rectangleGaussian(25, 2, 0, 1, random);
    DMatrixRMaj g = CommonOps_DDRM.mult(f, new DMatrixRMaj(new double[][] {{1, 9}, {-9, 1}}), null);
    double[] d = random.doubles(25, -2, 2).map(e -> Math.pow(10, e)).toArray();
    double[] q = random.doubles(25, -1, 1).toArray();
    DMatrixRMaj twice = CommonOps_DDRM.concatColumnsMulti(f, f);
    return Stream.of(
        PROBLEM,
        Planted.symmetric(2, 1, 5).problem(),
        Lcp.diagonalPlusLowRank(d, f, g, q),
        Lcp.diagonalPlusLowRank(d, new DMatrixRMaj(25, 0), q),
        Lcp.projective(twice, CommonOps_DDRM.transpose(twice, null), q));
  }

  @ParameterizedTest
  @MethodSource("monotoneProblems")
  void everyClaimHoldsOnARunOfThePapersMethod(Lcp problem) {
    LemmaReport report = Lemmas.check(problem, PAPER);
    assertTrue(report.checks().stream().allMatch(Check::holds), report::toString);
    assertEquals(List.of(), report.unmetAssumptions());
    assertTrue(report.get(Claim.LEMMA_6_1).worst() >= 1 - 1e-6, report::toString);
  }

  @Test
  void theSolversStepFallsAsFarAsFigureTwosDoes() {
    LemmaReport report = Lemmas.check(Run.of(PROBLEM, PAPER.maxIterations(40)));
    double[] solver = report.get(Claim.THEOREM_6_1).values();
    double[] figure = report.get(Claim.THEOREM_7_1).values();
    for (int i = 0; i < 40; i++) {
      assertEquals(figure[i], solver[i + 1], 1e-9);
    }
  }

  @Test
  void claimsAboutPhiDoNotApplyToADenseProblem() {
    LemmaReport report = Lemmas.check(Lcp.dense(PROBLEM.toDense(), PROBLEM.q()), PAPER);
    assertTrue(report.holds(), report::toString);
    assertEquals("does not apply", report.get(Claim.LEMMA_4_1).verdict());
    assertTrue(report.get(Claim.THEOREM_6_1).holds());
  }

  @Test
  void theMeasurementsAtACentralPointAreThoseWorkedByHand() {
    // g = (β − 1)·1, so θ = (3/7)/(√2(1 − β)); u = g/2 in the second variable, and v = 3g/4 in
    // the first; K = diag(4, 2); −G = 1 + (3 − 1)/2.
    LemmaReport report = atOnes(diagonal(3));
    assertEquals(2 * Math.log(2), report.get(Claim.LEMMA_2_1).worst(), 1e-14);
    assertEquals(1, report.get(Claim.LEMMA_6_3).worst(), 1e-14);
    assertEquals(3.0 / 7 / Math.sqrt(2) * 0.75, report.get(Claim.STEP_BOUND).worst(), 1e-14);
    assertEquals(1, report.get(Claim.LEMMA_7_1).worst(), 1e-14);
    assertEquals(2, atOnes(diagonal(1)).get(Claim.LEMMA_6_1).worst(), 1e-14);
  }

  @Test
  void lemma21FailsForOneVariable() {
    Lcp one = Lcp.dense(new double[][] {{1}}, new double[] {1});
    LemmaReport report = Lemmas.check(one, List.of(Point.at(one, 2)));
    assertFails(Claim.LEMMA_2_1, report);
    assertEquals(List.of("n is less than 2"), report.unmetAssumptions());
  }

  @Test
  void theGapBoundAndTheorem61FailForARunThatStandsStill() {
    Lcp problem = diagonal(1);
    LemmaReport report =
        Lemmas.check(problem, Stream.generate(() -> Point.at(problem, 1, 1)).limit(10).toList());
    assertEquals(List.of(Claim.GAP_BOUND, Claim.THEOREM_6_1), report.failed());
    // The bound starts with 2 ln 2 = 1.39 to spare, which seven steps of 1/5 use up.
    assertEquals("fails at 3 of 9 points", report.get(Claim.GAP_BOUND).verdict());
    assertEquals(9, report.get(Claim.GAP_BOUND).worstAt());
    assertEquals(-0.2, report.get(Claim.THEOREM_6_1).margin(), 1e-15);
  }

  @Test
  void theorem61FailsForAStepOutOfTheInterior() {
    Lcp problem = diagonal(1);
    LemmaReport report =
        Lemmas.check(problem, List.of(Point.at(problem, 1, 1), Point.at(problem, -1, 0.1)));
    assertFails(Claim.THEOREM_6_1, report);
    assertTrue(report.unmetAssumptions().contains("x or y is not positive at 1 of 2 points"));
  }

  @Test
  void lemma41AndTheSameStepFailOffTheFeasibleSet() {
    Point off = Point.of(new double[] {1, 1}, new double[] {1, 2});
    LemmaReport report = Lemmas.check(diagonal(1), List.of(off));
    assertFails(Claim.LEMMA_4_1, report);
    assertFails(Claim.SAME_STEP, report);
    assertEquals(1 / (Math.sqrt(2) + Math.sqrt(5)), report.get(Claim.LEMMA_4_1).worst(), 1e-15);
    assertEquals(List.of("y is not Mx + q at 1 of 1 points"), report.unmetAssumptions());
  }

  @Test
  void lemmas61And71FailWhereTheNewtonMatrixIsSingular() {
    LemmaReport report = atOnes(diagonal(-1));
    assertFails(Claim.LEMMA_6_1, report);
    assertFails(Claim.LEMMA_7_1, report);
    assertEquals(List.of("M is not monotone"), report.unmetAssumptions());
    Lcp dense = Lcp.dense(diagonal(-1).toDense(), diagonal(-1).q());
    assertFails(Claim.LEMMA_6_1, atOnes(dense));
  }

  @Test
  void theStepBoundAndTheorem71FailWhereItIsNearlySingular() {
    assertEquals(List.of(Claim.STEP_BOUND, Claim.THEOREM_7_1), atOnes(diagonal(-0.9)).failed());
  }

  @Test
  void lemma62FailsForALongStep() {
    Lcp problem = diagonal(1);
    LemmaReport report =
        Lemmas.check(problem, List.of(Point.at(problem, 1, 1), Point.at(problem, 0.1, 0.1)));
    assertEquals(List.of(Claim.LEMMA_6_2), report.failed());
    assertEquals(
        List.of("the step is not the paper's at 1 of 2 points"), report.unmetAssumptions());
    assertEquals(2 * (Math.log(10) - 0.9) / 0.81, report.get(Claim.LEMMA_6_2).worst(), 1e-13);
  }

  @Test
  void lemma63FailsForABetaNearOne() {
    Lcp problem = diagonal(1);
    LemmaReport report = Lemmas.check(problem, List.of(Point.at(problem, 1, 1)), 0.9);
    assertFails(Claim.LEMMA_6_3, report);
    assertEquals(Math.sqrt(2) / 9, report.get(Claim.LEMMA_6_3).worst(), 1e-14);
    assertEquals(List.of("β is 0.9, not n/(n + √n)"), report.unmetAssumptions());
  }

  @Test
  void anyMethodsRunCanBeChecked() {
    for (Method method : Method.values()) {
      Run run = Run.of(PROBLEM, Options.defaults().method(method));
      assertEquals(run.points().size(), Lemmas.check(run).get(Claim.LEMMA_4_1).count());
    }
  }

  @Test
  void anEmptyRunProvesNothing() {
    assertFalse(Lemmas.check(PROBLEM, List.of()).holds());
  }

  @Test
  void otherBoundsAndPointsOfAnotherSizeAreRefused() {
    assertThrows(
        IllegalArgumentException.class, () -> Lemmas.check(PROBLEM.withBounds(0, 1), PAPER));
    List<Point> small = List.of(Point.at(diagonal(1), 1, 1));
    assertThrows(IllegalArgumentException.class, () -> Lemmas.check(PROBLEM, small));
  }
}
