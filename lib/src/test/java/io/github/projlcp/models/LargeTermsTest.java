package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertClose;
import static io.github.projlcp.models.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.tables.SparseColumn;
import io.github.projlcp.tables.SparseRow;
import io.github.projlcp.tables.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Categories of many values and sparse rows, against planted fits and their dense twins. */
class LargeTermsTest {
  private final Random random = new Random(1);

  /** The target is 2x, plus each value's number modulo 7, plus noise. Value 0 is the commonest. */
  private Table shops(int n, int values, double noise) {
    int[] shop = IntStream.range(0, n).map(i -> i % (values + 1) % values).toArray();
    double[] x = IntStream.of(shop).mapToDouble(s -> random.nextGaussian() + s % 3).toArray();
    DoubleColumn y =
        DoubleColumn.create(
            "y",
            IntStream.range(0, n)
                .mapToDouble(i -> 2 * x[i] + shop[i] % 7 + noise * random.nextGaussian()));
    return Table.create(
        DoubleColumn.create("x", x),
        StringColumn.create("shop", IntStream.of(shop).mapToObj("s%04d"::formatted)),
        y);
  }

  /** The same table with a column of 0 and 1 for each value from this one on. */
  private static Table writtenOut(Table table, int first) {
    StringColumn shops = table.stringColumn("shop");
    Table twin = table.copy().removeColumns("shop");
    shops.unique().asList().stream()
        .sorted()
        .skip(first)
        .forEach(
            shop ->
                twin.addColumns(
                    DoubleColumn.create(
                        "shop = " + shop,
                        shops.asList().stream().mapToDouble(s -> s.equals(shop) ? 1 : 0))));
    return twin;
  }

  private static Table labelled(Table table) {
    Table copy = table.copy();
    return copy.replaceColumn(
        StringColumn.create(
            "y", table.doubleColumn("y").asList().stream().map(y -> y > 5 ? "a" : "b")));
  }

  @Test
  void everyModelFindsTheEffectsOfThousandsOfValues() {
    Table table = shops(12_000, 3000, 0);
    QuantileFit median = QuantileRegression.of(table, "y").prepare().fit();
    RidgeFit ridge = NonnegativeRidge.of(table, "y").prepare().fit(0);
    for (RegressionFit fit : List.of(median, ridge)) {
      assertEquals(3001, fit.names().size());
      assertEquals(2, fit.weight("x"), 1e-10);
      for (int shop : new int[] {0, 1, 700, 2999}) {
        assertEquals(shop % 7, fit.weight("shop = s%04d".formatted(shop)), 1e-9);
      }
    }
    Table odd = table.copy();
    odd.replaceColumn(
        StringColumn.create(
            "y", IntStream.range(0, 12_000).mapToObj(i -> "" + i % 3001 % 3000 % 2)));
    assertEquals(1, Svm.of(odd, "y").prepare().fit().accuracy(odd));
    assertEquals(1, Svm.of(odd, "y").prepare().hinge().fit().accuracy(odd));
  }

  @Test
  void aClassifierEqualsItsDenseTwin() {
    Table table = labelled(shops(1000, 230, 1));
    for (boolean hinge : new boolean[] {false, true}) {
      Svm sparse = Svm.of(table, "y").prepare();
      Svm dense = Svm.of(writtenOut(table, 0), "y");
      SvmFit expected = (hinge ? dense.hinge() : dense).fit();
      SvmFit fit = (hinge ? sparse.hinge() : sparse).fit();
      assertClose(expected.weights(), fit.weights(), 1e-9);
      assertClose(expected.standardizedWeights(), fit.standardizedWeights(), 1e-9);
      assertEquals(expected.intercept(), fit.intercept(), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"0,false,false", "0.5,false,false", "0.5,true,false", "3,true,true", "0,false,true"})
  void aRidgeEqualsItsDenseTwin(double penalty, boolean intercept, boolean sumToOne) {
    Table table = shops(1000, 230, 2);
    NonnegativeRidge sparse = NonnegativeRidge.of(table, "y").prepare().intercept(intercept);
    NonnegativeRidge dense = NonnegativeRidge.of(writtenOut(table, 0), "y").intercept(intercept);
    RidgeFit expected = (sumToOne ? dense.sumToOne() : dense).fit(penalty);
    RidgeFit fit = (sumToOne ? sparse.sumToOne() : sparse).fit(penalty);
    assertClose(expected.weights(), fit.weights(), 1e-9);
    assertEquals(expected.intercept(), fit.intercept(), 1e-9);
    assertEquals(zeros(expected.weights()), zeros(fit.weights()));
    assertTrue(zeros(fit.weights()) > 0);
  }

  private static long zeros(double[] values) {
    return Arrays.stream(values).filter(value -> value == 0).count();
  }

  /** The weights of the rows are uneven, so that no median is a tie. */
  @Test
  void aQuantileAndItsErrorsEqualThoseOfItsDenseTwin() {
    int n = 205 * 66;
    Table table = shops(n, 204, 1).addColumns(DoubleColumn.create("w", random.doubles(n, 1, 2)));
    // The shops nearly explain this column, so its error is passed on to theirs.
    table.addColumns(
        DoubleColumn.create(
            "north",
            IntStream.range(0, n).mapToDouble(i -> i % 205 % 204 + 0.02 * random.nextGaussian())));
    QuantileFit expected = QuantileRegression.of(writtenOut(table, 1), "y").rowWeights("w").fit();
    QuantileFit fit = QuantileRegression.of(table, "y").prepare().rowWeights("w").fit();
    assertEquals(List.of("shop = s0000"), List.copyOf(fit.missingErrors().keySet()));
    assertEquals(1, fit.interceptError() / expected.interceptError(), 1e-7);
    for (int j = 0; j < expected.names().size(); j++) {
      int at = fit.names().indexOf(expected.names().get(j));
      assertEquals(expected.weights()[j], fit.weights()[at], 1e-7);
      assertEquals(1, fit.standardErrors()[at] / expected.standardErrors()[j], 1e-7);
    }
  }

  @Test
  void whatALargeCategoryExplainsIsLeftOutOrLosesNoDigits() {
    Table table = shops(2000, 250, 0);
    List<Integer> shops =
        table.stringColumn("shop").asList().stream()
            .map(s -> Integer.valueOf(s.substring(1)))
            .toList();
    double[] wobble = random.ints(2000, -8, 9).mapToDouble(v -> v * 0x1p-20).toArray();
    table.addColumns(
        StringColumn.create("town", shops.stream().map(s -> "t" + s / 50)),
        DoubleColumn.create("floors", shops.stream().mapToDouble(s -> 0.1 * s)),
        DoubleColumn.create(
            "north", IntStream.range(0, 2000).mapToDouble(i -> shops.get(i) + wobble[i])));
    DoubleColumn y = table.doubleColumn("y");
    IntStream.range(0, 2000).forEach(i -> y.set(i, y.get(i) + 1000 * wobble[i]));
    QuantileFit fit = QuantileRegression.of(table, "y").prepare().fit();
    assertEquals(1000, fit.weight("north"), 1e-5);
    assertEquals(0, fit.weight("floors"));
    assertEquals(0, fit.weight("town = t2"));
    assertClose(y.asDoubleArray(), fit.predict(table).asDoubleArray(), 1e-8);
  }

  @Test
  void aSecondLargeCategoryIsFittedButHasNoErrors() {
    Table table = shops(3000, 250, 0);
    int[] buyer = random.ints(3000, 0, 220).toArray();
    DoubleColumn y = table.doubleColumn("y");
    IntStream.range(0, 3000).forEach(i -> y.set(i, y.get(i) + buyer[i] % 5));
    table.addColumns(StringColumn.create("buyer", IntStream.of(buyer).mapToObj(b -> "b" + b)));
    QuantileFit fit = QuantileRegression.of(table, "y").prepare().fit();
    assertEquals(3, fit.weight("buyer = b19") - fit.weight("buyer = b1"), 1e-9);
    assertTrue(fit.missingErrors().get("x").contains("not beside a second"));
  }

  @Test
  void aQuantileOfFarMoreColumnsThanRowsPassesThroughEveryRow() {
    Table table = Fixtures.table(Fixtures.gaussian(20, 1500, random));
    QuantileFit fit = QuantileRegression.of(table, "c0").fit();
    assertEquals(1499 - 19, zeros(fit.weights()));
    assertClose(table.doubleColumn("c0").asDoubleArray(), fit.predict(table).asDoubleArray(), 1e-9);
  }

  @Test
  void sparseRowsFitAsTheirColumnsDo() {
    DMatrixRMaj a = Fixtures.gaussian(900, 300, random);
    Arrays.setAll(a.data, at -> at % 300 < 2 || random.nextInt(30) == 0 ? 3 + a.data[at] : 0);
    DoubleColumn y =
        DoubleColumn.create(
            "y",
            IntStream.range(0, 900)
                .mapToDouble(i -> 2 + a.get(i, 0) + a.get(i, 9) + random.nextGaussian()));
    Table dense = Fixtures.table(a).addColumns(y);
    DMatrixSparseCSC rows = DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0);
    Table sparse = Table.create(SparseColumn.create("words", rows), y.copy());
    SvmFit expected = Svm.of(labelled(dense), "y").standardize().fit();
    SvmFit fit = Svm.of(labelled(sparse), "y").standardize().fit();
    assertEquals("words[299]", fit.names().get(299));
    assertClose(expected.weights(), fit.weights(), 1e-9);
    assertClose(expected.scores(dense), fit.scores(sparse), 1e-9);
    assertClose(
        QuantileRegression.of(dense, "y").fit(0.3).weights(),
        QuantileRegression.of(sparse, "y").fit(0.3).weights(),
        1e-8);
    assertClose(
        NonnegativeRidge.of(dense, "y").fit(1).weights(),
        NonnegativeRidge.of(sparse, "y").fit(1).weights(),
        1e-9);
  }

  /** Each row has a word of its own, so its weight w minimizes ½w² + (1 − w)², at 2/3. */
  @Test
  void aLibsvmFileIsFittedSavedAndAppliedToAnother(@TempDir Path folder) throws IOException {
    Path train = Files.writeString(folder.resolve("train"), "+1 7:1\n-1 2000000000:1\n");
    Path test = Files.writeString(folder.resolve("test"), "1 3:9 7:3\n1 2000000000:0.5\n1\n");
    Svm.of(Tables.readLibsvm(train), "label").fit().save(folder.resolve("fit"));
    SvmFit fit = SvmFit.load(folder.resolve("fit"));
    assertEquals(List.of("features[7]", "features[2000000000]"), fit.names());
    assertArrayEquals(new double[] {2, -1.0 / 3, 0}, fit.scores(Tables.readLibsvm(test)), 1e-14);

    Table text = Table.create(StringColumn.create("features", "7:1"));
    assertRefused("must hold sparse rows", () -> fit.predict(text));
    SparseColumn gap = SparseColumn.create("features", List.of(SparseRow.parse("7:1")));
    gap.appendMissing();
    assertRefused("the value is missing", () -> fit.predict(Table.create(gap)));
    assertEquals(1, fit.unusableCells(Table.create(gap)).rowCount());
  }
}
