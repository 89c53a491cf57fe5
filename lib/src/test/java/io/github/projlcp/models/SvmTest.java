package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertClose;
import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import io.github.projlcp.Options;
import io.github.projlcp.SharedData;
import io.github.projlcp.Status;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.support.StopButton;
import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class SvmTest {
  private static Table cancer() {
    return Tables.read(SharedData.checkout().resolve("notebooks/data/breast_cancer.csv"));
  }

  /** LIBLINEAR's primal solver: the weights, then an intercept that is not penalized. */
  private static double[] liblinear(DMatrixRMaj a, double[] signs, double c, boolean intercept) {
    Problem problem = new Problem();
    problem.l = a.numRows;
    problem.n = a.numCols + (intercept ? 1 : 0);
    problem.bias = intercept ? 1 : -1;
    problem.y = signs;
    problem.x = new Feature[a.numRows][problem.n];
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < problem.n; j++) {
        problem.x[i][j] = new FeatureNode(j + 1, j < a.numCols ? a.get(i, j) : 1);
      }
    }
    Parameter parameter = new Parameter(SolverType.L2R_L2LOSS_SVC, c, 1e-14);
    parameter.setRegularizeBias(!intercept);
    Linear.disableDebugOutput();
    Model model = Linear.train(problem, parameter);
    return Arrays.copyOf(
        Algebra.scaled(model.getLabels()[0], model.getFeatureWeights()), a.numCols + 1);
  }

  private static double[] coefficients(SvmFit fit) {
    return DoubleStream.concat(Arrays.stream(fit.weights()), DoubleStream.of(fit.intercept()))
        .toArray();
  }

  /** The largest entry of the primal objective's gradient, which is 0 at the true answer. */
  private static double gradient(
      DMatrixRMaj a, double[] signs, double c, double[] coefficients, boolean intercept) {
    double[] gradient = coefficients.clone();
    gradient[a.numCols] = 0;
    double[] scores = Algebra.times(a, Arrays.copyOf(coefficients, a.numCols));
    for (int i = 0; i < a.numRows; i++) {
      double slack = Math.max(0, 1 - signs[i] * (scores[i] + coefficients[a.numCols]));
      for (int j = 0; j <= a.numCols; j++) {
        gradient[j] -= 2 * c * slack * signs[i] * (j < a.numCols ? a.get(i, j) : 1);
      }
    }
    return Arrays.stream(gradient)
        .limit(a.numCols + (intercept ? 1 : 0))
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"0.001,true", "1,true", "1000,true", "0.001,false", "1,false", "1000,false"})
  void spambaseWeightsAgreeWithLiblinear(double c, boolean intercept) {
    Table spam = Tables.read(SharedData.path("tables/spambase.csv"));
    SvmFit fit = Svm.of(spam, "result").intercept(intercept).fit(c);
    double[] signs = Arrays.stream(Tables.vector(spam, "result")).map(v -> 2 * v - 1).toArray();
    DMatrixRMaj a = Tables.matrix(spam, fit.names());
    assertEquals(57, a.numCols);
    double[] peer = liblinear(a, signs, c, intercept);
    assertClose(peer, coefficients(fit), 1e-6);
    // What difference there is, is LIBLINEAR's.
    assertTrue(
        gradient(a, signs, c, coefficients(fit), intercept)
            < gradient(a, signs, c, peer, intercept) / 100);
  }

  @Test
  void standardizingIsLiblinearOnScaledColumns() {
    Table table = cancer();
    SvmFit fit = Svm.of(table, "diagnosis").standardize().fit(0.5);
    Table scaled = Table.create("scaled");
    for (String name : fit.names()) {
      DoubleColumn column = table.doubleColumn(name);
      scaled.addColumns(column.divide(column.standardDeviation()));
    }
    double[] peer = liblinear(Tables.matrix(scaled), fit.signs(table), 0.5, true);
    assertClose(Arrays.copyOf(peer, 30), fit.standardizedWeights(), 1e-6);
    assertEquals(peer[30], fit.intercept(), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void moreFeaturesThanRowsAgreeWithLiblinearAtTheRankOfTheRows(boolean intercept) {
    DMatrixRMaj a = Fixtures.gaussian(20, 300, new Random(1));
    double[] signs = IntStream.range(0, 20).mapToDouble(i -> i % 3 == 0 ? 1 : -1).toArray();
    SvmFit fit =
        Svm.of(Fixtures.table(a).addColumns(DoubleColumn.create("y", signs)), "y")
            .intercept(intercept)
            .fit();
    assertEquals(20, fit.problem().rank());
    assertClose(liblinear(a, signs, 1, intercept), coefficients(fit), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"no,yes", "0,1", "-1,1", "2,10", "0.5,1.5", "false,true"})
  void twoPointsGiveTheLineWorkedOutByHand(String low, String high) {
    // By symmetry b = −2w, and ½w² + 2(1 − w)² is least at w = 4/5.
    Table table = csv("x,label", "3," + high, "1," + low);
    SvmFit fit = Svm.of(table, "label").fit();
    assertArrayEquals(new double[] {0.8, -1.6}, coefficients(fit), 1e-14);
    assertEquals(List.of(low, high), fit.labels());
    assertEquals(table.column("label").asList(), fit.predict(table).asList());
    assertEquals(-0.8, Svm.of(table, "label").positive(low).fit().weight("X"), 1e-14);
  }

  @Test
  void standardizedFitsIgnoreUnitsOffsetsAndConstantColumns() {
    Table table = cancer();
    double[] expected = Svm.of(table, "diagnosis").standardize().fit().scores(table);
    table.replaceColumn("mean area", table.doubleColumn("mean area").multiply(1e200).setName("a"));
    table.replaceColumn(
        "area error", table.doubleColumn("area error").multiply(1e-200).setName("b"));
    table.replaceColumn("worst area", table.doubleColumn("worst area").add(1e9).setName("c"));
    table.addColumns(DoubleColumn.create("constant", Vectors.filled(569, 0.1)));
    SvmFit fit = Svm.of(table, "diagnosis").standardize().fit();
    assertClose(expected, fit.scores(table), 1e-9);
    assertEquals(0, fit.weight("constant"));
  }

  @Test
  void predictionFindsColumnsByNameAndCountsItsMistakes() {
    SvmFit fit = Svm.of(csv("id,a,b,note,y", "1,0,5,p,0", "2,2,5.5,q,1"), "Y").without("ID").fit();
    assertEquals(List.of("id", "note"), fit.unusedColumns());
    Table other = csv("B,extra,A", "5,7,-3", "5,7,9", "5,7,8", "5,7,7");
    assertEquals(List.of(0.0, 1.0, 1.0, 1.0), fit.predict(other).asList());
    other.addColumns(IntColumn.create("y", 0, 0, 0, 1));
    assertEquals(0.5, fit.accuracy(other));
    assertEquals(List.of(1, 1), fit.confusion(other).column("right").asList());
    assertEquals(List.of(2, 0), fit.confusion(other).column("wrong").asList());
    assertRefused("no column \"b\"", () -> fit.predict(csv("a,c", "1,2")));
  }

  @Test
  void warmPathMatchesColdFitsInFewerIterations() {
    Table table = cancer();
    Svm svm = Svm.of(table, "diagnosis").standardize();
    SvmPath path = svm.logPath(1e-3, 1e3, 13);
    assertEquals(0.1, path.c()[4], 1e-16);
    int saved = 0;
    for (SvmFit warm : path.fits()) {
      SvmFit cold = svm.fit(warm.c());
      assertClose(coefficients(cold), coefficients(warm), 1e-10);
      assertEquals(warm.accuracy(table), warm.accuracy());
      saved += cold.solution().iterations() - warm.solution().iterations();
    }
    assertTrue(saved > 13, "saved " + saved);
    assertEquals(
        Arrays.stream(path.accuracy(table)).max().orElseThrow(), path.best(table).accuracy());
    Table easy = csv("x,y", "-1,a", "1,b");
    assertEquals(0.1, Svm.of(easy, "y").path(10, 0.1, 1).best(easy).c());
  }

  @Test
  void badTablesAreRefusedWithTheirPlace() {
    assertRefused(
        "t.csv, line 4, column \"y\": \"c\" is a third label",
        () ->
            Svm.of(csv("x,y", "1,a", "2,b"), "y").fit().accuracy(csv("x,y", "1,a", "2,b", "3,c")));
    assertRefused(
        "line 3, column \"y\": the value is missing",
        () -> Svm.of(csv("x,y", "1,a", "2,", "3,b"), "y").fit());
    assertRefused(
        "line 3, column \"x\"",
        () -> Svm.of(csv("x,z,y", "1,1,a", "oops,2,b", "3,3,b"), "y").fit());
    assertRefused("only the label \"a\"", () -> Svm.of(csv("x,y", "1,a", "2,a"), "y"));
    Table table = csv("x,y", "1,0", "2,1");
    Svm svm = Svm.of(table, "y");
    assertRefused("no rows", () -> Svm.of(table.emptyCopy(), "y"));
    assertRefused("no rows", () -> svm.fit().accuracy(table.emptyCopy()));
    assertRefused("no columns of numbers", () -> svm.without("x").fit());
    assertRefused("is the target", () -> svm.features("x", "Y"));
    assertRefused("given twice", () -> svm.features("x", "X"));
    assertRefused("not one of the labels", () -> svm.positive("2"));
    assertRefused("C is 0.0", () -> svm.fit(0));
    assertRefused("C is NaN", () -> svm.path(1, Double.NaN));
  }

  @Test
  void stoppedSolveGivesNoFitButHandsOverItsSolution() {
    Svm svm = Svm.of(cancer(), "diagnosis").options(Options.defaults().maxIterations(1));
    assertEquals(
        Status.ITERATION_LIMIT,
        assertThrows(UnsolvedException.class, svm::fit).solution().status());
  }

  private static Table threeKinds(int rows, long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a = Fixtures.gaussian(rows, 4, random);
    String[] kinds = new String[rows];
    for (int i = 0; i < rows; i++) {
      int kind = Math.min(2, random.nextInt(6));
      a.add(i, kind, 2);
      kinds[i] = List.of("elm", "fir", "oak").get(kind);
    }
    return Fixtures.table(a).addColumns(StringColumn.create("kind", kinds));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachOfThreeLabelsIsLiblinearAgainstTheRestAndTheHighestScoreWins(boolean intercept) {
    Table table = threeKinds(200, 1);
    Table fresh = threeKinds(50, 2);
    SvmFit fit = Svm.of(table, "kind").intercept(intercept).path(0.1, 2).fits().get(1);
    double[] highest = Vectors.filled(50, Double.NEGATIVE_INFINITY);
    String[] expected = new String[50];
    for (String label : List.of("elm", "fir", "oak")) {
      double[] signs =
          table.stringColumn("kind").asList().stream()
              .mapToDouble(k -> k.equals(label) ? 1 : -1)
              .toArray();
      double[] peer = liblinear(Tables.matrix(table), signs, 2, intercept);
      SvmFit line = fit.forLabel(label);
      assertClose(peer, coefficients(line), 1e-6);
      assertArrayEquals(signs, line.signs(table));
      assertEquals(line.accuracy(table), line.accuracy());
      double[] scores = Algebra.times(Tables.matrix(fresh), Arrays.copyOf(peer, 4));
      for (int i = 0; i < 50; i++) {
        expected[i] = scores[i] + peer[4] > highest[i] ? label : expected[i];
        highest[i] = Math.max(highest[i], scores[i] + peer[4]);
      }
    }
    assertEquals(List.of(expected), fit.predict(fresh).asList());
    assertEquals(fit.accuracy(table), fit.accuracy());
    assertEquals(12, fit.toTable().rowCount());
    assertTrue(
        assertThrows(IllegalStateException.class, fit::weights).getMessage().contains("forLabel"));
  }

  @Test
  void theConfusionOfThreeLabelsSaysWhatEachWasTakenFor() {
    SvmFit fit = Svm.of(csv("a,b,y", "5,0,p", "0,5,q", "-5,-5,r"), "y").fit();
    Table other = csv("a,b,y", "5,0,p", "0,5,p", "0,5,q", "-5,-5,new");
    Table counts = fit.confusion(other);
    assertEquals(List.of("p", "q", "r", "(other)"), counts.column("label").asList());
    assertEquals(List.of(1, 0, 0, 1), counts.column("wrong").asList());
    assertEquals(List.of(1, 1, 0, 0), counts.column("as q").asList());
    assertEquals(0.5, fit.accuracy(other));
  }

  @Test
  void aRowOfWeightTwoCountsTwiceAndOneOfWeightZeroNotAtAll() {
    SvmFit weighted =
        Svm.of(csv("x,w,y", "1,2,a", "2,1,b", "2.5,1,a", "4,3,b", "99,0,c"), "y")
            .rowWeights("w")
            .fit();
    SvmFit repeated =
        Svm.of(csv("x,y", "1,a", "1,a", "2,b", "2.5,a", "4,b", "4,b", "4,b"), "y").fit();
    assertClose(coefficients(repeated), coefficients(weighted), 1e-12);
    assertRefused(
        "line 3, column \"w\": the weight is -1.0",
        () -> Svm.of(csv("x,w,y", "1,1,a", "2,-1,b"), "y").rowWeights("w").fit());
  }

  @Test
  void balancingGivesEachLabelHalfOfTheWeight() {
    Table table = csv("x,w,y", "1,0.5,a", "2,0.5,a", "3,0.5,a", "5,0.5,a", "4,2,b");
    // Those weights add up to 4, and balanced ones to the 5 rows.
    assertClose(
        coefficients(Svm.of(table, "y").rowWeights("w").fit(1.25)),
        coefficients(Svm.of(table, "y").without("w").balanced().fit(1)),
        1e-12);
  }

  @Test
  void aMeasurementIsNoLabel() {
    assertRefused("are no classes", () -> Svm.of(cancer(), "mean area").fit());
  }

  @Test
  void aPathShowsWhichFitItIsAtAndStopsThere() {
    Svm svm = Svm.of(cancer(), "diagnosis");
    var stopped =
        StopButton.pressAt("Fit 2 of 3", UnsolvedException.class, () -> svm.path(1, 2, 3));
    assertEquals(Status.INTERRUPTED, stopped.solution().status());
  }
}
