package io.github.projlcp.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.Step;
import io.github.projlcp.tables.SparseColumn;
import io.github.projlcp.tables.SparseRow;
import java.io.StringReader;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ViewsTest {
  /** Its solution is x = (2, 0), y = (0, 3). */
  private static final Lcp SMALL = Lcp.dense(new double[][] {{2, 1}, {1, 2}}, new double[] {-4, 1});

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "0.30000000000000004, 0.3",
    "1e-300, 1e-300",
    "-1.2345678e300, -1.23457e300",
    "0.0001, 0.0001",
    "0.00001234, 1.234e-5",
    "1234567, 1234567",
    "9999999.9, 1e7",
    "4.9e-324, 4.9e-324",
    "1.7976931348623157e308, 1.79769e308",
    "-Infinity, -∞",
    "NaN, NaN"
  })
  void numbersAreReadableAtEverySize(double value, String expected) {
    assertEquals(expected, Text.number(value));
  }

  @Test
  void aProblemShowsItsFormSizeAndConstraints() {
    Lcp lcp =
        Lcp.diagonalPlusLowRank(
                new double[] {1, 1}, new double[][] {{1}, {2}}, new double[] {-4, 1})
            .withBounds(0, 0.75)
            .withEqualities(new DMatrixRMaj(1, 2, true, 1, 1), new double[] {1}, List.of("budget"));
    assertEquals(
        """
        LCP in 2 variables
          Form: diagonal plus low rank, M = D + FFᵀ, k = 1
          q: -4 to 1
          Lower bounds: all 0
          Upper bounds: all 0.75
          Constraints: 1
          constraint  asks for
          budget      = 1""",
        Views.of(lcp).toString());
  }

  @Test
  void aSolutionShowsItsStatusAccuracyBoundsAndPlot() {
    assertShows(
        SMALL.solve(),
        "Solved in",
        "residual",
        "Time: ",
        "1 at the lower bound, 1 between the bounds",
        "x1        2  0  between the bounds",
        "x2        0  3  at the lower bound",
        "Plot: Convergence");
  }

  @Test
  void aTraceIsDrawnStepByStepInDecades() {
    Solution solution = SMALL.solve(Options.defaults().method(Method.PREDICTOR_CORRECTOR));
    List<Step> steps = solution.trace().steps();
    ToDoubleFunction<Step> residual = step -> Math.log10(Math.max(step.residual(), 1e-16));
    ToDoubleFunction<Step> gap = step -> Math.log10(step.gap());
    DoubleSummaryStatistics decades =
        DoubleStream.concat(steps.stream().mapToDouble(residual), steps.stream().mapToDouble(gap))
            .summaryStatistics();
    Image image =
        Image.of(solution.trace())
            .x(0, solution.iterations())
            .y(decades.getMin(), decades.getMax());
    image.assertLine(Image.BLUE, corners(steps, residual));
    image.assertPath(Image.ORANGE, corners(steps, gap));
  }

  private static double[] corners(List<Step> steps, ToDoubleFunction<Step> height) {
    return steps.stream()
        .flatMapToDouble(step -> DoubleStream.of(step.iteration(), height.applyAsDouble(step)))
        .toArray();
  }

  @Test
  void aLongAnswerShowsItsExtremesUnderTheirOwnNames() {
    double[] q = {1, -3, 2, -9, -3, 3, -7, 4, -1, 5, 6, 7, 8, -2};
    String text = Views.of(Lcp.dense(CommonOps_DDRM.identity(14), q).solve()).toString();
    assertTrue(
        text.replaceAll(" +(at the|between).*\\s+", "|")
            .replaceAll(" +", " ")
            .contains("x4 9 0|x7 7 0|x2 3 0|x5 3 0|x14 2 0|"),
        text);
    assertTrue(text.matches("(?s).*x13 +0 +8 .*"), text);
  }

  @Test
  void aFailedSolveShowsWhy() {
    Solution infeasible =
        SMALL
            .withInequalities(new DMatrixRMaj(1, 2, true, -1, -1), new double[] {1}, List.of("odd"))
            .solve();
    assertShows(infeasible, "Infeasible", infeasible.message(), "odd");
    Options paper = Options.defaults().method(Method.POTENTIAL_REDUCTION);
    assertShows(SMALL.solve(paper.maxIterations(3)), "iteration limit", "Iteration 3 after");
    assertShows(SMALL.solve(paper.timeLimit(Duration.ofNanos(1))), "time limit");
  }

  @Test
  void tracesIteratesAndMatricesShowTheirNumbers() {
    Solution solution = SMALL.solve(Options.defaults().method(Method.POTENTIAL_REDUCTION));
    assertShows(solution.trace(), "potential", "interior", "residual, gap");
    assertShows(solution.lastIterate(), "[1]", "gap");
    double[][] entries = {{1e-300, 2}};
    for (Object matrix : List.of(entries, new DMatrixRMaj(entries), new SimpleMatrix(entries))) {
      assertShows(matrix, "1 × 2 matrix", "[0]  1e-300    2");
    }
  }

  @Test
  void usersTextStaysText() throws Exception {
    String name = "<b id='a'>&amp;\"<!--facts--></table>";
    Table table = Table.create(name, StringColumn.create(name, List.of(name)));
    Solution solution = SMALL.withNames(List.of(name, "other")).solve();
    for (Object value : List.of(table, solution, name, new String[] {name})) {
      Document page = parse(Views.of(value).parts().get(0).html());
      assertEquals(0, page.getElementsByTagName("b").getLength());
      assertTrue(page.getDocumentElement().getTextContent().contains(name));
    }
    assertFalse(Views.of(Plot.of(name, name, name)).html().contains("<b"));
  }

  @Test
  void aLongTableShowsItsEndsAndAMissingCellIsEmpty() {
    double[] values = new double[1000];
    Arrays.setAll(values, i -> i == 1 ? Double.NaN : i);
    assertEquals(
        "1,000 rows, 1 column|v|0||2|3|4|…|995|996|997|998|999",
        Views.of(DoubleColumn.create("v", values)).toString().replaceAll("\n *", "|"));
  }

  @Test
  void aSparseRowIsCutShort() {
    int[] indices = new int[10_000];
    Arrays.setAll(indices, k -> k);
    SparseRow wide = SparseRow.of(indices, Arrays.stream(indices).asDoubleStream().toArray());
    SparseColumn column = SparseColumn.create("x").appendCell("3:0.5 17:1").append(wide);
    assertShows(column, "3:0.5 17:1", "1:1 2:2 3:3", "…");
    assertTrue(Views.of(column).toString().length() < 400);
  }

  @Test
  void outputStaysSmallAtAMillionVariables() {
    int n = 1_000_000;
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    double[] q = new double[n];
    Arrays.setAll(q, Math::sin);
    Lcp lcp = Lcp.diagonalPlusLowRank(ones, DMatrixRMaj.wrap(n, 1, q), q);
    Solution solution = lcp.solve();
    Table wordy = Table.create(StringColumn.create("s", List.of("word".repeat(n))));
    for (Object value : List.of(lcp, solution, solution.lastIterate(), q, lcp.f(), wordy)) {
      assertTrue(Views.of(value).parts().get(0).html().length() < 5000);
    }
  }

  @Test
  void factsInARowFormOneTable() throws Exception {
    Document page = parse(Views.of(SMALL).html());
    assertEquals(1, page.getElementsByTagName("table").getLength());
    assertEquals(5, page.getElementsByTagName("tr").getLength());
  }

  private static void assertShows(Object value, String... pieces) {
    String text = Views.of(value).toString();
    for (String piece : pieces) {
      assertTrue(text.contains(piece), "no \"" + piece + "\" in\n" + text);
    }
  }

  private static Document parse(String html) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(html)));
  }
}
