package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.display.Views;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.StopButton;
import io.github.projlcp.tables.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** From a table of prices or returns, as people save them, to a series for each asset. */
class ReturnsTest {
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

  private static void assertReturns(Table returns, String asset, double... expected) {
    assertArrayEquals(expected, returns.doubleColumn(asset).asDoubleArray(), 1e-15);
  }

  private static void assertSays(String expected, Object subject) {
    assertTrue(subject.toString().contains(expected), subject.toString());
  }

  private static Table days(int count) {
    return Table.create(
        "days", DateColumn.create("date", MONDAY.datesUntil(MONDAY.plusDays(count))));
  }

  private static DoubleColumn walk(String name, int count, Random random) {
    double[] prices = random.doubles(count, 0.98, 1.02).toArray();
    prices[0] = 100;
    Arrays.parallelPrefix(prices, (price, growth) -> price * growth);
    return DoubleColumn.create(name, prices);
  }

  @Test
  void pricesAreSortedByDateAndALateListingHasNoEarlyReturns() {
    Table prices =
        csv(
            "Day,A,B",
            "2024-01-04,99,30",
            "2024-01-03,110,20",
            "2024-01-01,80,",
            "2024-01-02,100,");
    String before = prices.printAll();
    Table returns = Returns.fromPrices(prices);
    assertReturns(returns, "A", 0.25, 0.1, -0.1);
    assertReturns(returns, "B", NaN, NaN, 0.5);
    assertEquals(LocalDate.of(2024, 1, 2), returns.get(0, 0));
    assertEquals(before, prices.printAll());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date       | 20231231         | 20240131         | 20240201
          date       | 2023-12          | 2024-01          | 2024-02
          date       | 2024-01-30 16:00 | 2024-01-31 09:30 | 2024-01-31 16:00
          Month      | 2023-12          | 2024-02          | 2024-10
          Month      | 2023M9           | 2023M10          | 2024M1
          Mois       | Dec 2023         | Feb 2024         | April 2024
          Month      | Dec-99           | Feb-00           | Apr-00
          when       | 12/2023          | 2/2024           | 10/2024
          obs        | Q4 2023          | Q1 2024          | Q2 2024
          obs        | 2023Q4           | 2024Q1           | 2024Q2
          Week       | 2023-W52         | 2024-W01         | 2024-W13
          Year       | 1990             | 2000             | 2020
          Jahr       | 2019             | 2020             | 2021
          yyyymm     | 202312           | 202401           | 202402
          Datum      | 20231229         | 20240102         | 20240103
          timestamp  | 1704067200       | 1704153600       | 1704240000
          Year,Month | 2023,12          | 2024,1           | 2024,2
          Month,Year | Dec,2023         | Feb,2024         | Apr,2024
          Date,Time  | 2024-01-30,16:00 | 2024-01-31,9:30  | 2024-01-31,16:00
          """)
  void datesAreFoundByContentAndAreNoAsset(
      String header, String first, String second, String third) {
    Table prices = csv(header + ",A", third + ",3.3", first + ",2", second + ",3");
    Table returns = Returns.fromPrices(prices);
    assertReturns(returns, "A", 0.5, 0.1);
    assertEquals(List.of("A"), RiskModel.fromPrices(prices, 0).names());
    assertEquals(List.of("A"), RiskModel.fromReturns(returns, 0).names());
  }

  @Test
  void pricesThatResembleDatesAreAssets() {
    Table prices =
        csv("gold,DAY,LOW,OPEN", "2010,60.5,200,3", "1985,61.5,210,4", "2040,60.25,205,2");
    RiskModel model = RiskModel.fromPrices(prices, 0);
    assertEquals(prices.columnNames(), model.names());
    assertSays("the first is taken for the oldest", model);
  }

  @Test
  void monthsWithoutAYearKeepTheOrderOfTheRows() {
    assertReturns(Returns.fromPrices(csv("Month,A", "11,2", "12,3", "1,6")), "A", 0.5, 1);
    assertReturns(Returns.fromPrices(csv("Month,A", "Nov,2", "Dec,3", "Jan,6")), "A", 0.5, 1);
  }

  @Test
  void aCoinIsPutOnTheCalendarOfTheStocks() {
    Random random = new Random(1);
    Table prices =
        days(33).addColumns(walk("A", 33, random), walk("B", 33, random), walk("coin", 33, random));
    int[] weekdays = IntStream.range(0, 33).filter(t -> t % 7 < 5).toArray();
    Table expected = prices.rows(weekdays);
    IntStream.range(0, 33)
        .filter(t -> t % 7 >= 5)
        .forEach(t -> List.of("A", "B").forEach(a -> prices.column(a).setMissing(t)));
    RiskModel model = RiskModel.fromPrices(prices, 1);
    for (int j = 0; j < 3; j++) {
      DoubleColumn changes = expected.doubleColumn(j + 1).pctChange().removeMissing();
      assertEquals(changes.standardDeviation(), model.risks()[j], 1e-15);
      assertEquals(changes.mean(), model.expectedReturns()[j], 1e-15);
    }
    assertSays("On 8 dates, such as 2024-01-06", model);
  }

  @Test
  void anAssetThatIsClosedKeepsItsPrice() {
    Table prices =
        days(4)
            .addColumns(
                DoubleColumn.create("A", 1, 2, 3, 6),
                DoubleColumn.create("B", 4, 2, 1, 2),
                DoubleColumn.create("C", 10, NaN, 15, 12));
    assertReturns(Returns.fromPrices(prices), "C", 0, 0.5, -0.2);
    assertSays("carried over for \"C\" on 1 date", RiskModel.fromPrices(prices, 0));
  }

  @Test
  void marketsThatNeverShareADateStillSharePeriods() {
    Table prices =
        days(6)
            .addColumns(
                DoubleColumn.create("A", 1, NaN, 2, NaN, 3, NaN),
                DoubleColumn.create("B", NaN, 8, NaN, 4, NaN, 5));
    Table returns = Returns.fromPrices(prices);
    assertReturns(returns, "A", 1, 0.5, NaN);
    assertReturns(returns, "B", 0, -0.5, 0.25);
  }

  @Test
  void returnsCompoundToTheWholeChangeWhateverTheGaps() {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      Table prices = days(30);
      int n = 1 + random.nextInt(5);
      for (int j = 0; j < n; j++) {
        DoubleColumn series = walk("S" + j, 30, random);
        double missing = 0.6 * random.nextDouble();
        int from = random.nextInt(10);
        int to = 30 - random.nextInt(10);
        IntStream.range(0, 30)
            .filter(t -> t < from || t >= to || random.nextDouble() < missing)
            .forEach(series::setMissing);
        prices.addColumns(series);
      }
      Table returns = Returns.fromPrices(prices);
      for (int j = 1; j <= n; j++) {
        DoubleColumn own = prices.doubleColumn(j).removeMissing();
        double growth = returns.doubleColumn(j).removeMissing().add(1).product();
        assertEquals(own.getDouble(own.size() - 1) / own.getDouble(0), growth, 1e-13);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"symbol,price", "Ticker,Adj Close", "company,value", "PERMNO,PRC"})
  void theLongFormInAnyOrderGivesTheModelOfTheWideForm(String symbol, String field) {
    Random random = new Random(3);
    Table wide =
        days(12)
            .addColumns(walk("101", 12, random), walk("102", 12, random), walk("103", 12, random));
    wide.column("103").setMissing(0).setMissing(1).setMissing(5);
    boolean download = field.equals("Adj Close");
    List<String> lines = new ArrayList<>();
    String prefix = symbol.equals("PERMNO") ? "" : "S";
    for (int t = 0; t < 12; t++) {
      for (int j = 1; j <= 3; j++) {
        if (!wide.column(j).isMissing(t)) {
          lines.add(
              wide.get(t, 0)
                  + ","
                  + prefix
                  + wide.column(j).name()
                  + ","
                  + (download ? "7,0," : "")
                  + wide.get(t, j));
        }
      }
    }
    Collections.shuffle(lines, random);
    lines.add(0, "date," + symbol + "," + (download ? "Close,Volume," : "") + field);
    Table prices = csv(lines.toArray(String[]::new));
    Table returns = Returns.fromPrices(prices);
    Table expected = Returns.fromPrices(wide);
    assertEquals(4, returns.columnCount());
    assertEquals(expected.column(0).asList(), returns.column(0).asList());
    for (String name : List.of("101", "102", "103")) {
      assertReturns(returns, prefix + name, expected.doubleColumn(name).asDoubleArray());
    }
    assertSays(
        "in \"%s\", and their values in \"%s\"".formatted(symbol, field),
        RiskModel.fromPrices(prices, 1));
  }

  @Test
  void rowsAboutOneSymbolAreOneAsset() {
    Table prices = csv("year,permno,price,shares", "2020,7,2,50", "2021,7,3,50", "2022,7,6,50");
    assertEquals(List.of("price"), RiskModel.fromPrices(prices, 0).names());
  }

  @Test
  void anIndexOfRowsIsNoAssetAndRemarksAreNoSymbols() {
    Table prices =
        days(20)
            .addColumns(
                DoubleColumn.create("X", IntStream.rangeClosed(1, 20).asDoubleStream()),
                DoubleColumn.create("A", IntStream.range(100, 120).asDoubleStream()),
                StringColumn.create(
                    "status code", IntStream.range(0, 20).mapToObj(t -> t < 9 ? "ok" : "late")));
    assertEquals(List.of("A"), RiskModel.fromPrices(prices, 0).names());
    prices.addColumns(DoubleColumn.create("face", Vectors.filled(20, 100)));
    assertSays("never move: \"face\"", RiskModel.fromPrices(prices, 0));
  }

  @Test
  void returnsMayBeInTheLongFormToo() {
    Table returns =
        csv("Year,ticker,size,ret", "2020,A,5,0.1", "2021,A,6,0.3", "2021,B,7,-0.2", "2020,B,8,0");
    assertArrayEquals(
        new double[] {0.2, -0.1}, RiskModel.fromReturns(returns, 0).expectedReturns(), 1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Open,High,Close,Adj Close,Volume                | Adj Close
          <OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>               | <CLOSE>
          1. open,2. high,4. close,5. adjusted close,6. volume | 5. adjusted close
          Open,High,Low,Price,Vol.                        | Price
          Prev Close,Last,VWAP,Close,Trades               | Close
          """)
  void aDownloadOfOneAssetIsOneAsset(String header, String picked) {
    Table prices =
        csv(
            "Date," + header,
            "2024-01-01,1,2,3,4,0",
            "2024-01-02,2,3,4,5,90",
            "2024-01-03,3,4,5,4,20");
    RiskModel model = RiskModel.fromPrices(prices, 0);
    assertEquals(List.of(picked), model.names());
    assertEquals((0.25 - 0.2) / 2, model.expectedReturns()[0], 1e-15);
    assertSays("The one asset is read from \"" + picked, model);
    assertRefused("The one asset is read from", () -> RiskModel.fromPrices(prices, 2));
    Table returns = Returns.fromPrices(prices);
    assertReturns(returns, prices.column(1).name(), 1, 0.5);
    assertEquals(List.of(picked), RiskModel.fromReturns(returns, 0).names());
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s %s", "%2$s %1$s", "%2$s.%1$s", "%s_%s", "('%s', '%s')"})
  void aDownloadOfSeveralAssetsGivesTheAdjustedCloseOrElseTheClose(String format) {
    Table prices = days(3);
    for (String field : List.of("Close", "Adj Close", "Low", "Volume", "Repaired?")) {
      for (String ticker : List.of("LOW", "BRK-B")) {
        double[] values = {1, 7, 0};
        if (field.equals("Adj Close")) {
          values = ticker.equals("LOW") ? new double[] {2, 3, 6} : new double[] {NaN, NaN, NaN};
        } else if (field.equals("Close")) {
          values = new double[] {10, 11, 22};
        }
        prices.addColumns(DoubleColumn.create(format.formatted(field, ticker), values));
      }
    }
    prices.addColumns(DoubleColumn.create("gold", 4, 5, 4));
    Table returns = Returns.fromPrices(prices);
    assertEquals(List.of("BRK-B", "LOW", "gold"), Tables.numericColumns(returns));
    assertReturns(returns, "LOW", 0.5, 1);
    assertReturns(returns, "BRK-B", 0.1, 1);
    assertSays(format.formatted("Adj Close", "LOW"), RiskModel.fromPrices(prices, 0));
  }

  @Test
  void aFileWithARowOfFieldsAndARowOfTickersIsADownload() {
    Table prices =
        csv(
            "Price,Close,Close,Volume,Volume",
            "Ticker,OAK,ELM,OAK,ELM",
            "Date,,,,",
            "2024-03-04,10.0,8.0,500.0,70.0",
            "2024-03-05,11.0,6.0,900.0,10.0",
            "2024-03-06,22.0,9.0,100.0,30.0");
    assertEquals(List.of("OAK", "ELM"), RiskModel.fromPrices(prices, 0).names());
    assertReturns(Returns.fromPrices(prices), "ELM", -0.25, 0.5);
  }

  @Test
  void aVolumeIsNoAssetButNamesThatMentionAPriceAre() {
    Table prices = csv("Gold Price,Oil Price,High Yield,Volume", "1,2,3,4", "2,3,4,9", "3,4,5,2");
    assertEquals(prices.columnNames().subList(0, 3), RiskModel.fromPrices(prices, 0).names());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-99.99", "-999", "-9999", "-99.99%"})
  void aCodeIsAMissingValueAndTheModelSaysWhere(String code) {
    Table returns = csv("date,A,B", "2024-01,0.1," + code, "2024-02,0.2,0.1", "2024-03,-0.3,0.3");
    RiskModel model = RiskModel.fromReturns(returns, 0).annualized(12);
    assertEquals(12 * 0.2, model.expectedReturns()[1], 1e-14);
    assertSays("t.csv, line 2, column \"B\"", model);
    Table prices = csv("A,B", "1," + code, "2,4", "3,5");
    assertReturns(Returns.fromPrices(prices), "B", NaN, 0.25);
  }

  @Test
  void aLossAmongOthersOfItsSizeIsNoCode() {
    Table dollars = csv("A,B", "-99,-400", "300,-999", "-1200,100");
    assertArrayEquals(
        new double[] {-333, -433}, RiskModel.fromReturns(dollars, 0).expectedReturns(), 1e-12);
  }

  @Test
  void whatLooksWrongIsNamedInEveryViewAsText() {
    Random random = new Random(4);
    DoubleColumn split = walk("<b>", 50, random);
    IntStream.range(20, 50).forEach(t -> split.set(t, split.getDouble(t) / 2));
    Table prices = days(50).addColumns(walk("A", 50, random), walk("B", 50, random));
    assertEquals(
        "Risk model of 2 assets and 1 factors", RiskModel.fromPrices(prices, 1).toString());
    assertSays("call fromPrices", RiskModel.fromReturns(prices, 1));
    prices.addColumns(split, DoubleColumn.create("Umsatz", random.doubles(50, 1e3, 4e3).toArray()));
    RiskModel model = RiskModel.fromPrices(prices, 1);
    assertSays("more than the others: \"Umsatz\"", model);
    Portfolio portfolio = Portfolio.of(model);
    for (Object result : List.of(model, portfolio.minimumRisk(), portfolio.frontier(3))) {
      assertSays("for \"<b>\" at 2024-01-21", Views.of(result));
      assertSays("&lt;b&gt;", Views.of(result).html());
    }
  }

  @Test
  void theChangeToReturnsCanBeStopped() {
    Table prices = days(5).addColumns(walk("A", 5, new Random(5)), StringColumn.create("note", 5));
    StopButton.pressAt(
        "Turning prices", CancellationException.class, () -> Returns.fromPrices(prices));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A,B;1,1;2,0                                   | line 3, column "B": the value is 0.0
          A,B;0.1,0.2;-0.1,0.3                          | call RiskModel.fromReturns
          A,B;1,1                                       | 2 rows
          date,A;2024-01-01,1;2024-01-01,2              | line 3, column "date": 2024-01-01 comes twice
          date,A;2024-01-01,1;,2                        | line 3, column "date": the value is missing
          date,A;2024-01-01,1;soon,2                    | "soon"
          Month,A;2024-01,1;2024-02,2;soon,3            | line 4, column "Month": cannot put "soon"
          Year,A;2020,1;,2;2022,3                       | line 3, column "Year": the value is missing
          symbol,price;A,1;B,2;A,3;B,4                  | no dates to match them by
          year,symbol,price;2020,A,1;2020,B,2;2020,A,3  | line 4, column "year": 2020 comes twice for "A"
          year,symbol,x,y;2020,A,1,1;2020,B,2,2;2021,A,3,3 | which of "x", "y" holds the prices?
          """)
  void badPricesAreRefusedWithTheirPlace(String lines, String message) {
    assertRefused(message, () -> Returns.fromPrices(csv(lines.split(";", -1))));
  }
}
