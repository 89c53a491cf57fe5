package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.display.ModelPlots;
import io.github.projlcp.display.Views;
import io.github.projlcp.tables.ReadOptions;
import io.github.projlcp.tables.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** New rows are read by the record of the training columns, and nothing is replaced in silence. */
class NewRowsTest {
  private static final String HEADER = "weight,rebate,edition,rush";

  @TempDir Path folder;

  /** fee = 3·weight + rebate + edition + rush, with every combination twice. */
  private static String[] parcels() {
    String[] rebates = {"None", "5%", "bulk"};
    String[] editions = {"3.2", "3.20", "4-rc"};
    List<String> lines = new ArrayList<>(List.of(HEADER + ",fee"));
    for (int i = 0; i < 36; i++) {
      int weight = 10 + i % 4 * 10;
      int rush = i / 9 % 2;
      int fee = 3 * weight + new int[] {600, 300, 0}[i % 3] + 40 * (i / 3 % 3) + 5 * rush;
      lines.add(
          "%s,%s,%s,%s,%s"
              .formatted(weight, rebates[i % 3], editions[i / 3 % 3], "NY".charAt(rush), fee));
    }
    return lines.toArray(String[]::new);
  }

  private static QuantileFit fit(Table table) {
    return QuantileRegression.of(table, "fee").prepare().fit();
  }

  private final QuantileFit fit = fit(csv(parcels()));

  private static Table byTablesaw(String... lines) {
    return Table.read().csv(String.join("\n", lines), "theirs");
  }

  private static void assertPredicts(RegressionFit fit, Table rows, double... expected) {
    assertArrayEquals(expected, fit.predict(rows).asDoubleArray(), 1e-9);
  }

  @Test
  void aCellMeansTheSameWhateverTypeItsColumnGot() {
    assertPredicts(fit.strict(), csv(HEADER, "10,None,4-rc,N"), 710);
    assertPredicts(fit.strict(), csv(HEADER, "10,5%,4-rc,Y"), 415);
    assertPredicts(fit.strict(), csv(HEADER, "10,bulk,3.20,N", "10,bulk,3.2,N"), 70, 30);
  }

  @Test
  void eitherReaderMayMakeEitherTable() {
    Table ours = csv(parcels());
    Table theirs = byTablesaw(parcels());
    assertEquals("BOOLEAN", theirs.column("rush").type().name());
    double[] fees = ours.doubleColumn("fee").asDoubleArray();
    assertPredicts(fit.strict(), theirs, fees);
    assertPredicts(fit(theirs).strict(), ours, fees);
  }

  @Test
  void aValueWhoseTextIsLostIsRefusedIfItCouldBeEitherOfTwo() {
    assertRefused(
        "row 1, column \"edition\": 3.2 could have been any of \"3.2\", \"3.20\"",
        () -> fit.predict(byTablesaw(HEADER, "10,bulk,3.20,N")));
  }

  @Test
  void anErasedLevelIsUsedAndListed() {
    QuantileFit byRegion = fit(csv("region,fee", "NA,1", "NA,1", "EU,5", "EU,5"));
    Table theirs = byTablesaw("region,n", "NA,1", "EU,2");
    assertPredicts(byRegion, theirs, 1, 5);
    assertTrue(byRegion.unusableCells(theirs).getString(0, "reason").contains("erased \"NA\""));
    assertEquals(0, byRegion.unusableCells(csv("region,n", "NA,1")).rowCount());
  }

  private static Table strangers() {
    return csv(HEADER + ",fee", "10,bulk,3.2,N,30", "20 lb,bulk,3.2,N,1", "10,Bulk,3.2,,2");
  }

  @Test
  void eachUnusableCellIsListedWithItsLineReasonAndStandIn() {
    Table listed = fit.unusableCells(strangers());
    assertEquals(List.of(3, 4, 4), listed.intColumn("line").asList());
    assertEquals(List.of(1, 2, 2), listed.intColumn("row").asList());
    assertEquals(List.of("weight", "rebate", "rush"), listed.stringColumn("column").asList());
    assertEquals(List.of("20 lb", "Bulk", ""), listed.stringColumn("value").asList());
    assertTrue(listed.getString(1, "reason").endsWith("Did you mean \"bulk\"?"));
    assertEquals("the training rows' mean, 25.0", listed.getString(0, "used"));
    // The mean weight is 25, the mean rebate 300, and half of the parcels are rushed.
    assertPredicts(fit, strangers(), 30, 75, 30 + 300 + 2.5);
  }

  @Test
  void anUnseenValueGetsTheAverageOverTheTrainingRows() {
    QuantileFit byTown = fit(csv("town,fee", "a,10", "a,10", "a,10", "b,60", "b,60"));
    assertPredicts(byTown, csv("town,n", "c,1"), 30);
  }

  @Test
  void aStrictFitRefusesThemInEveryCall() {
    String expected = "t.csv, line 3, column \"weight\": \"20 lb\" is not a number";
    QuantilePath band = QuantileRegression.of(csv(parcels()), "fee").prepare().path(0.2, 0.8);
    SvmFit svm = Svm.of(csv(parcels()), "edition").prepare().without("fee").fit().strict();
    assertRefused(expected, () -> fit.strict().predict(strangers()));
    assertRefused(expected, () -> fit.strict().loss(strangers()));
    assertRefused(expected, () -> band.strict().withPredictions(strangers()));
    assertRefused("strict()", () -> svm.accuracy(strangers()));
    assertRefused("strict()", () -> svm.forLabel("3.2").scores(strangers()));
    assertEquals(3, fit.strict().unusableCells(strangers()).rowCount());
  }

  @Test
  void routineGapsDoNotHideAWorseCell() {
    QuantileFit gapped = fit(csv("x,fee", "1,2", "2,4", ",9"));
    assertRefused(
        "line 3, column \"x\": \"two\" is not a number. That is one of 2 unusable cells, counting 1 gap",
        () -> gapped.strict().predict(csv("x,n", ",1", "two,2")));
  }

  @Test
  void withoutPrepareAGapIsListedAsRefused() {
    QuantileFit plain = QuantileRegression.of(csv("x,fee", "1,2", "2,4"), "fee").fit();
    Table gap = csv("x,n", "1,1", ",2");
    assertEquals("nothing: the row is refused", plain.unusableCells(gap).getString(0, "used"));
    assertRefused("line 3, column \"x\": the value is missing", () -> plain.predict(gap));
  }

  @Test
  void scoresAndViewsSayHowManyThereWere() {
    List<String> warnings = new ArrayList<>();
    Logger log = Logger.getLogger("io.github.projlcp");
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord record) {
            warnings.add(record.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    log.addHandler(handler);
    try {
      fit.loss(csv(parcels()));
      assertEquals(List.of(), warnings);
      fit.coverage(strangers());
      assertEquals(1, warnings.size());
      assertTrue(warnings.get(0).contains("one of 3 unusable cells"), warnings.get(0));
    } finally {
      log.removeHandler(handler);
    }
    QuantilePath band = QuantileRegression.of(csv(parcels()), "fee").prepare().path(0.2, 0.8);
    for (Object result :
        List.of(
            fit.withPredictions(strangers()),
            band.predict(strangers()),
            ModelPlots.band(band, strangers(), "fee"))) {
      assertTrue(Views.of(result).toString().contains("(3 unusable cells)"), result.toString());
    }
  }

  @Test
  void predictionsGoIntoACopyAndOverwriteNothing() throws IOException {
    Table rows = csv("id," + HEADER + ",Prediction", "12000001,10,None,3.20,Y,old");
    Table scored = fit.withPredictions(rows);
    assertEquals(6, rows.columnCount());
    assertEquals(675, scored.doubleColumn("prediction (2)").getDouble(0), 1e-9);
    Tables.write(scored, folder.resolve("out.csv"));
    String row = Files.readAllLines(folder.resolve("out.csv")).get(1);
    assertTrue(row.matches("12000001,10,'?None,3.20,Y,old,67[45].*"), row);
  }

  @Test
  void theCoefficientsAloneReproduceAPrediction() {
    Table table = fit.coefficients();
    List<String> names = table.stringColumn("name").asList();
    DoubleColumn weight = table.doubleColumn("weight");
    double sum = weight.get(names.indexOf("(intercept)"));
    for (String name : List.of("rebate = None", "edition = 3.20", "rush = Y")) {
      sum += weight.get(names.indexOf(name));
    }
    int row = names.indexOf("weight");
    sum += weight.get(row) * table.doubleColumn("stand-in").get(row);
    assertEquals(3 * 25 + 600 + 40 + 5, sum, 1e-9);
  }

  @Test
  void theTrainingRowsSettleWhatANewCellLeavesOpen() throws IOException {
    QuantileFit german = fit(csv("x;fee", "0,5;1", "1.500;3000", "20,25;40,5"));
    Table text = Table.create(StringColumn.create("x", "1.250", "1,250"));
    assertPredicts(german, text, 2500, 2.5);
    assertRefused("decimalMark", () -> german.predict(csv("x,n", "1.250,1")));
    Path file = Files.writeString(folder.resolve("x.csv"), "x,n\n1.250,1\n");
    assertPredicts(german, Tables.read(file, ReadOptions.defaults().decimalMark('.')), 2.5);

    QuantileFit volumes = fit(csv("x,fee", "1.5K,1500", "2M,2000000", "700,700"));
    assertArrayEquals(
        new double[] {3e6}, volumes.predict(csv("x,n", "3M,1")).asDoubleArray(), 1e-6);
    QuantileFit dollars = fit(csv("x,fee", "$1,2", "$2,4", "$4,8"));
    assertEquals(
        List.of("€3"),
        dollars.unusableCells(csv("x,n", "$3,1", "€3,2", "3,3")).stringColumn("value").asList());
  }

  @Test
  void aDateIsNoQuantityAndAQuantityNoDate() {
    Table days = csv("day,fee", "13/01/2024,0", "23/01/2024,10");
    QuantileFit trend = QuantileRegression.of(days, "fee").prepare().numeric("day").fit();
    assertPredicts(trend.strict(), Table.create(StringColumn.create("day", "02/02/2024")), 20);
    assertEquals(1, trend.unusableCells(csv("day,n", "7,1")).rowCount());
    assertEquals(1, fit.unusableCells(csv(HEADER, "2024-01-05,bulk,3.2,N")).rowCount());
  }
}
