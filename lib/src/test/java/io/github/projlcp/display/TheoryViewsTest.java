package io.github.projlcp.display;

import static io.github.projlcp.display.Image.BLUE;
import static io.github.projlcp.display.Image.GREEN;
import static io.github.projlcp.display.Image.ORANGE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Options;
import io.github.projlcp.display.Plane.Spot;
import io.github.projlcp.theory.CentralPath;
import io.github.projlcp.theory.Growth;
import io.github.projlcp.theory.LemmaReport;
import io.github.projlcp.theory.Lemmas;
import io.github.projlcp.theory.Planted;
import io.github.projlcp.theory.Point;
import io.github.projlcp.theory.Run;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TheoryViewsTest {
  private static final Lcp SMALL =
      Lcp.dense(new double[][] {{2, 2}, {1, 3}}, new double[] {-4, -3});

  private static void assertShows(String words, Object value) {
    String text = Views.of(value).toString();
    assertTrue(text.contains(words), text);
  }

  @Test
  void theRegionHasTheCornersWorkedByHand() {
    assertEquals(
        Set.of(
            new Spot(0, 2),
            new Spot(1.5, 0.5),
            new Spot(3, 0),
            new Spot(4, 0),
            new Spot(4, 4),
            new Spot(0, 4)),
        Set.copyOf(new Plane(SMALL, 4, 4).region()));
  }

  @Test
  void aContourIsClosedAndLiesAtTheValueWrittenOnIt() {
    List<Plane.Contour> contours = new Plane(SMALL, 4, 3).contours(1);
    assertTrue(contours.size() >= 4);
    for (Plane.Contour contour : contours) {
      contour.loops().forEach(loop -> assertEquals(loop.get(0), loop.get(loop.size() - 1)));
      int measured = 0;
      for (Spot at : contour.spots().toList()) {
        double[] x = {at.x1(), at.x2()};
        double[] y = {2 * x[0] + 2 * x[1] - 4, x[0] + 3 * x[1] - 3};
        // Within a pixel of a wall the potential is too steep for its value to tell a place.
        if (DoubleStream.of(x[0], x[1], y[0], y[1], 4 - x[0], 3 - x[1]).allMatch(v -> v > 0.01)) {
          double gap = x[0] * y[0] + x[1] * y[1];
          double potential = 3 * Math.log(gap) - Math.log(x[0] * x[1] * y[0] * y[1]);
          assertEquals(contour.level(), potential, 0.01);
          measured++;
        }
      }
      assertTrue(measured > 10);
    }
  }

  @Test
  void anInteriorSolvesPlotShowsItsFinish() {
    Options interior = Options.defaults().method(Method.LINE_SEARCH);
    assertShows("after the exact finish", SMALL.solve(interior));
    assertFalse(Views.of(SMALL.solve(interior.maxIterations(2))).toString().contains("finish"));
  }

  @Test
  void thePlaneShadesWhatIsFeasibleAndLeadsTheCentralPathToTheSolution() {
    Image image = Image.of(TheoryPlots.plane(SMALL, 4, 3)).x(0, 4).y(0, 3);
    image.assertShaded(
        (x1, x2) ->
            DoubleStream.of(x1, x2, 4 - x1, 3 - x2, 2 * x1 + 2 * x2 - 4, x1 + 3 * x2 - 3)
                .min()
                .orElseThrow());
    image.assertPoints(GREEN, 1.5, 0.5);
    // On the path x₁y₁ = x₂y₂, which is 2x₁² + (x₂ − 4)x₁ + 3x₂ − 3x₂² = 0.
    image.assertLine(
        ORANGE,
        IntStream.rangeClosed(10, 64)
            .mapToDouble(i -> i / 20.0)
            .flatMap(
                x2 -> DoubleStream.of((4 - x2 + Math.sqrt(25 * x2 * x2 - 32 * x2 + 16)) / 4, x2))
            .toArray());
  }

  @Test
  void aPowerLawIsAStraightLineOfItsSlope() {
    Plot plot =
        TheoryPlots.growth(
            "",
            "n",
            "s",
            Growth.of("square", n -> n * n, 1, 10, 100),
            Growth.of("line", n -> 10 * n, 1, 100));
    Image image = Image.of(plot).x(0, 2).y(0, 4);
    image.assertDashedPath(BLUE, 0, 0, 1, 2, 2, 4);
    image.assertDashedPath(ORANGE, 0, 1, 2, 3);
  }

  @Test
  void thePlaneShowsOnlyWhatExists() {
    assertShows("feasible region, central path, solution", TheoryPlots.plane(SMALL, 4, 3));
    Lcp infeasible = Lcp.dense(new double[][] {{0, 0}, {0, 0}}, new double[] {-1, -1});
    assertFalse(
        Views.of(TheoryPlots.contours(infeasible, 1, 4, 3)).toString().contains("solution"));
    Lcp flat = Lcp.dense(new double[][] {{0, 0}, {0, 1}}, new double[] {0, 1});
    assertShows("feasible region, solution", TheoryPlots.plane(flat, 4, 3));
  }

  @Test
  void thePlaneRefusesThreeVariables() {
    Lcp three = Planted.symmetric(3, 1, 0).problem();
    assertThrows(IllegalArgumentException.class, () -> TheoryPlots.plane(three, 1, 1));
  }

  @Test
  void aReportShowsEachFailureAndWhy() {
    Point off = Point.of(new double[] {1, 1}, new double[] {0.1, 1});
    LemmaReport report = Lemmas.check(SMALL, List.of(off, off));
    assertShows(" failed, in a run of 2 points", report);
    assertShows("fails at 1 of 1 points", report);
    assertShows("Assumption not met: y is not Mx + q", report);
    report.checks().forEach(check -> assertShows(check.verdict(), check));
  }

  @Test
  void aPathsViewNamesItsVariables() {
    Lcp named = SMALL.withNames(List.of("<b>", "tea"));
    CentralPath path = CentralPath.of(named, 1, 0.01, 3);
    assertShows("<b>, tea", path);
    assertFalse(Views.of(path).html().contains("<b>"));
  }

  @Test
  void aLargePointsViewIsSmall() {
    View view = Views.of(Point.of(new double[1_000_000], new double[1_000_000]));
    assertTrue(view.html().length() < 5000);
  }

  @Test
  void legendsCarrySlopesAndMethods() {
    Growth square = Growth.of("square", n -> n * n, 1, 2);
    Growth line = Growth.of("line", n -> n, 1, 2);
    assertShows(
        "square, slope 2.00, line, slope 1.00", TheoryPlots.growth("", "n", "s", square, line));
    Run search = Run.of(SMALL, Options.defaults().method(Method.LINE_SEARCH));
    assertShows("LINE_SEARCH, AUTO", TheoryPlots.gaps(search, Run.of(SMALL, Options.defaults())));
  }
}
