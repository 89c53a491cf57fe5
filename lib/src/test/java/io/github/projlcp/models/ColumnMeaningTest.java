package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.display.Views;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** What is decided about a column, and how the user overrules it. */
class ColumnMeaningTest {
  private static final int[] PREMIUM = {70, 10, 90, 30};

  private static Table rows(String header, IntFunction<String> row) {
    return csv(
        Stream.concat(Stream.of(header), IntStream.range(0, 48).mapToObj(row))
            .toArray(String[]::new));
  }

  private static QuantileRegression model(Table table) {
    return QuantileRegression.of(table, "y").prepare();
  }

  private static String decided(LinearFit fit, String column, String what) {
    Table all = fit.columns();
    return all.getString(all.stringColumn("column").indexOf(column), what);
  }

  @Test
  void numbersCanBeDeclaredCodes() {
    Table table = rows("district,y", i -> i % 4 + "," + PREMIUM[i % 4]);
    QuantileFit line = model(table).fit();
    assertTrue(line.loss() > 100);
    assertEquals("categorical(\"district\")", decided(line, "district", "to overrule"));
    assertTrue(Views.of(line).toString().contains("categorical(\"district\")"));
    for (RegressionFit fit :
        List.of(
            model(table).categorical("District").fit(),
            QuantileRegression.of(table, "y").categorical("district").fit(),
            NonnegativeRidge.of(table, "y").categorical("district").fit(0))) {
      double[] predicted = fit.predict(csv("district,n", "2.0,1", "1,2")).asDoubleArray();
      assertArrayEquals(new double[] {90, 10}, predicted, 1e-9);
    }
    assertEquals(
        line.names(), model(table).categorical("district").numeric("district").fit().names());
    assertRefused("is the target", () -> model(table).categorical("y"));
    assertRefused("Did you mean \"district\"", () -> model(table).categorical("distrct"));
  }

  @Test
  void declaredCodesCountAsTheyWereWritten() {
    Table table = rows("release,y", i -> (i % 2 == 0 ? "1.1," : "1.10,") + PREMIUM[i % 2]);
    QuantileFit fit = model(table).categorical("release").fit();
    assertEquals(List.of("release = 1.1", "release = 1.10"), fit.names());
    assertEquals(0, fit.loss(table), 1e-9);
  }

  @Test
  void leadingZerosMakeCodesUnlessOverruled() {
    Table table = rows("zip,y", i -> "%05d,%s".formatted(9998 + i % 4, PREMIUM[i % 4]));
    QuantileFit fit = model(table).fit();
    assertEquals(0, fit.loss(), 1e-9);
    assertEquals(10, fit.predict(Table.read().csv("zip,n\n09999,1", "theirs")).get(0), 1e-9);
    assertEquals("numeric(\"zip\")", decided(fit, "zip", "to overrule"));
    assertEquals(List.of("zip"), model(table).numeric("zip").fit().names());
  }

  @ParameterizedTest
  @ValueSource(strings = {"customer_id", "Customer Number", "CLIENTNUM", "storeID", "acc key"})
  void aCustomersNumberIsNoQuantityEvenIfItRepeatsOrHasAGap(String name) {
    Table repeating = rows(name + ",y", i -> 5100 + i % 4 + "," + PREMIUM[i % 4]);
    assertEquals(0, model(repeating).fit().loss(), 1e-9);
    Table gapped = rows(name + ",x,y", i -> (i == 3 ? "" : 977 * i) + "," + i % 5 + "," + i % 5);
    assertEquals(List.of(name), model(gapped).fit().unusedColumns());
  }

  @Test
  void aFloorNumberIsAQuantity() {
    Table table = rows("floor number,y", i -> i % 4 + "," + i % 4);
    assertEquals(List.of("floor number"), model(table).fit().names());
  }

  @ParameterizedTest
  @ValueSource(strings = {" kg", "kg", " years", " m²", "°C", " km/h", " sq ft", "GB"})
  void aUnitIsTakenOffAndRecorded(String unit) {
    Table table = rows("size,y", i -> (i + 2) + unit + "," + (5 * i + 11));
    for (QuantileFit fit :
        List.of(model(table).fit(), QuantileRegression.of(table, "y").features("size").fit())) {
      assertEquals(5, fit.weight("size"), 1e-9);
      assertEquals("numbers, in " + unit.strip(), decided(fit, "size", "decided"));
      Table later = csv("size,n", "100" + unit + ",1", "200,2");
      assertArrayEquals(
          new double[] {501, 1001}, fit.strict().predict(later).asDoubleArray(), 1e-8);
      assertEquals(1, fit.unusableCells(csv("size,n", "100 lb,1")).rowCount());
    }
  }

  @Test
  void oneUnitHasSeveralSpellingsButTwoUnitsAreRefused() {
    String[] spellings = {" year", " Years", "years"};
    Table ages = rows("age,y", i -> i + spellings[i % 3] + "," + 2 * i);
    assertEquals(2, model(ages).fit().weight("age"), 1e-9);
    Table mixed = rows("mass,y", i -> i + (i == 7 ? " lb," : " kg,") + i);
    assertRefused(
        "line 9, column \"mass\": \"7 lb\" has another unit than \"0 kg\"",
        () -> model(mixed).fit());
    Table power = rows("power,y", i -> i + (i == 7 ? " MW," : " mW,") + i);
    assertRefused("another unit", () -> model(power).fit());
    Table grouped = rows("mass,y", i -> "\"1,%03d kg\",%s".formatted(i, i));
    assertRefused("decimalMark", () -> model(grouped).fit());
  }

  @Test
  void codesAndAddressesHaveNoUnit() {
    Table table =
        rows(
            "seat,street,x,y",
            i ->
                "%s%s,%s %s Road,%s,%s"
                    .formatted(i, "AC".charAt(i % 2), i, (char) ('a' + i % 9), i % 5, i % 5));
    assertEquals(List.of("seat", "street"), model(table).fit().unusedColumns());
  }

  @Test
  void whatVariesOnlyByRoundingIsAConstant() {
    String[] ones = {"1.0", "0.9999999999999999", "1.0000000000000002"};
    Table table = rows("x,sum,y", i -> (i % 7) + "," + ones[i % 3] + "," + (i % 3 == 0));
    SvmFit fit = Svm.of(table, "y").standardize().fit();
    assertEquals(0, fit.weight("sum"));
    assertEquals(List.of("\"sum\": constant in the training rows, so not scaled."), fit.notes());
    assertEquals(
        "left out as constant", decided(Svm.of(table, "y").prepare().fit(), "sum", "decided"));
    Table large = rows("x,y", i -> (1_000_000_000_000_000L + i % 2) + "," + (i % 2 == 0));
    assertEquals(1, Svm.of(large, "y").prepare().standardize().fit().accuracy());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Unnamed: 0"})
  void anIndexThatStartsAgainIsLeftOut(String name) {
    QuantileFit fit = model(rows(name + ",x,y", i -> i % 12 + "," + i % 5 + "," + i % 5)).fit();
    assertEquals(List.of("x"), fit.names());
    assertTrue(fit.toString().contains("index of its rows"), fit.toString());
  }

  @Test
  void labelsAndValuesThatDifferOnlyInCaseAreNamed() {
    Table table = csv("town,y", "Ely,Yes", "ely,yes", "Ely,no", "ely,no");
    String view = Views.of(Svm.of(table, "y").prepare().fit()).toString();
    assertTrue(view.contains("The labels \"Yes\" and \"yes\" differ only in case"), view);
    assertTrue(view.contains("\"Ely\" and \"ely\" differ only in case"), view);
  }
}
