package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertClose;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.projlcp.SharedData;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class HingeTest {
  /** Features c1 to c4, the first in the given unit, and a noisy label c0 of so many values. */
  private static Table table(int rows, int labels, double unit) {
    DMatrixRMaj values = Fixtures.gaussian(rows, 5, new Random(rows));
    for (int i = 0; i < rows; i++) {
      double score = values.get(i, 0) + values.get(i, 1) + values.get(i, 2);
      values.set(i, 0, Math.max(0, Math.min(labels - 1, Math.ceil(score))));
      values.set(i, 1, unit * values.get(i, 1));
    }
    return Fixtures.table(values);
  }

  /** The loss on the table less the dual's value at x, as a share. It is 0 only at the optimum. */
  private static double gap(SvmFit fit, Table table) {
    double[] scores = fit.scores(table);
    double[] signs = fit.signs(table);
    double half = Algebra.dot(fit.weights(), fit.weights()) / 2;
    double loss =
        IntStream.range(0, signs.length)
            .mapToDouble(i -> Math.max(0, 1 - signs[i] * scores[i]))
            .sum();
    double primal = half + fit.c() * loss;
    return 1 - (Arrays.stream(fit.solution().x()).map(Math::abs).sum() - half) / primal;
  }

  @Test
  void separableRowsGetTheWidestMargin() {
    SvmFit fit = Svm.of(csv("a,s", "0,no", "10,no", "14,yes", "50,yes"), "s").hinge().fit(100);
    assertEquals(0.5, fit.weight("a"), 1e-15);
    assertEquals(-6, fit.intercept(), 1e-14);
    assertEquals(2, fit.supportVectors());
    assertArrayEquals(new double[] {6, 1, 1, 19}, fit.margins(), 1e-14);
  }

  @Test
  void weightsAgreeWithOjAlgoOnTheTextbooksDual() {
    Table table = table(40, 2, 1);
    SvmFit fit = Svm.of(table, "c0").hinge().fit(0.7);
    double[] signs = fit.signs(table);
    SimpleMatrix z =
        SimpleMatrix.diag(signs).mult(SimpleMatrix.wrap(Tables.matrix(table, fit.names())));
    double[] ones = new double[40];
    Arrays.fill(ones, 1);
    // ojAlgo needs a definite matrix.
    SimpleMatrix q = z.mult(z.transpose()).plus(1e-8, SimpleMatrix.identity(40));
    double[] x = new OjAlgo(40).equal(signs, 0).cap(0.7).minimize(q, ones);
    assertClose(z.transpose().mult(new SimpleMatrix(x)).getDDRM().data, fit.weights(), 1e-6);
    assertEquals(Arrays.stream(x).filter(v -> v > 1e-6).count(), fit.supportVectors());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e3})
  void unscaledSpambaseHasNoDualityGap(double c) {
    Table spam = Tables.read(SharedData.path("tables/spambase.csv"));
    assertEquals(0, gap(Svm.of(spam, "result").hinge().fit(c), spam), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e9})
  void featuresThatAreAllHugeLeaveNoGap(double unit) {
    for (int rows : new int[] {300, 4000}) {
      Table table = table(rows, 2, 1);
      for (String name : List.of("c1", "c2", "c3", "c4")) {
        table.replaceColumn(name, table.doubleColumn(name).multiply(unit).setName(name));
      }
      assertEquals(0, gap(Svm.of(table, "c0").hinge().fit(1), table), 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9, 1e12})
  void aColumnInAnyUnitLeavesNoGap(double unit) {
    for (int rows : new int[] {300, 4000}) {
      Table table = table(rows, 2, unit);
      for (SvmFit fit : Svm.of(table, "c0").hinge().path(0.1, 10).fits()) {
        assertEquals(0, gap(fit, table), 1e-10);
      }
    }
  }

  @Test
  void eachOfThreeLabelsHasNoGapAgainstTheRest() {
    Table table = table(200, 3, 1);
    SvmFit fit = Svm.of(table, "c0").hinge().fit(2);
    for (String label : fit.labels()) {
      SvmFit line = fit.forLabel(label);
      double[] margins = line.scores(table);
      double[] signs = line.signs(table);
      Arrays.setAll(margins, i -> margins[i] * signs[i]);
      assertEquals(0, gap(line, table), 1e-12);
      assertArrayEquals(margins, line.margins(), 1e-12);
    }
    assertEquals(fit.accuracy(table), fit.accuracy());
  }

  @Test
  void aWeightOfTwoCountsARowTwice() {
    SvmFit weighted =
        Svm.of(csv("a,s,w", "0,no,1", "3,no,2", "2,yes,1", "5,yes,1"), "s")
            .hinge()
            .rowWeights("w")
            .fit(0.1);
    SvmFit repeated =
        Svm.of(csv("a,s", "0,no", "3,no", "3,no", "2,yes", "5,yes"), "s").hinge().fit(0.1);
    assertArrayEquals(repeated.weights(), weighted.weights(), 1e-14);
  }
}
