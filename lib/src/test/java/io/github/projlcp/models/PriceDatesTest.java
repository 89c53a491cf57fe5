package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.SharedData;
import io.github.projlcp.display.Views;
import io.github.projlcp.tables.Tables;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Prices whose dates could be taken for others: zones, centuries, repeats and long gaps. */
class PriceDatesTest {
  /** Twelve weeks in which the clocks change in America, Europe and Australia. */
  private static final List<LocalDate> DAYS =
      LocalDate.of(2024, 2, 5).datesUntil(LocalDate.of(2024, 4, 29)).toList();

  private static final List<LocalDate> WEEKDAYS =
      DAYS.stream().filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0).toList();

  /** Ways to write a moment, under the header for each. */
  private static final Map<String, Function<ZonedDateTime, String>> SPELLINGS =
      Map.of(
          "Date", DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ssxxx", Locale.ROOT)::format,
          "DATE", time -> time.toInstant().toString(),
          "when", time -> time.withZoneSameInstant(ZoneOffset.UTC).toLocalDateTime().toString(),
          "timestamp", time -> "" + time.toInstant().toEpochMilli(),
          "date,time", time -> time.toLocalDate() + "," + time.toLocalTime());

  private static double[] walk(int seed, int count) {
    double[] prices = new Random(seed).doubles(count, 0.98, 1.02).toArray();
    Arrays.parallelPrefix(prices, (price, growth) -> price * growth);
    return prices;
  }

  private static Table plain(List<LocalDate> days, int assets) {
    Table table = Table.create("prices", DateColumn.create("date", days));
    for (int j = 0; j < assets; j++) {
      table.addColumns(DoubleColumn.create("S" + j, walk(j, days.size())));
    }
    return table;
  }

  private static ZonedDateTime at(LocalDate day, String exchange) {
    String[] parts = exchange.split("@", -1);
    return day.atTime(LocalTime.parse(parts[1])).atZone(ZoneId.of(parts[0]));
  }

  /** The prices of {@link #plain}, newest first, with a row for each day and exchange. */
  private static Table stamped(List<LocalDate> days, String[] zones, String header, boolean wide) {
    List<String> lines = new ArrayList<>();
    StringBuilder assets = new StringBuilder();
    for (int j = 0; j < zones.length; j++) {
      assets.append(",S").append(j);
      double[] prices = walk(j, days.size());
      for (int t = 0; t < prices.length; t++) {
        String cells =
            wide
                ? ",".repeat(j) + prices[t] + ",".repeat(zones.length - 1 - j)
                : "S" + j + "," + prices[t];
        lines.add(SPELLINGS.get(header).apply(at(days.get(t), zones[j])) + "," + cells);
      }
    }
    lines.add(header + (wide ? assets : ",company,Close"));
    Collections.reverse(lines);
    return csv(lines.toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "America/New_York@00:00 Europe/Berlin@00:00 Asia/Tokyo@00:00",
        "America/Los_Angeles@00:00 Asia/Tokyo@00:00",
        "Pacific/Auckland@00:00 America/Sao_Paulo@00:00",
        "Europe/London@00:00 UTC@00:00 Asia/Kolkata@00:00 Australia/Sydney@00:00",
        "America/New_York@16:00 Europe/Berlin@17:30 Asia/Tokyo@15:00",
        "America/Chicago@16:00 Australia/Sydney@16:00",
        "America/New_York@09:30 Europe/London@08:00 Australia/Sydney@10:00"
      })
  void dailyPricesFromSeveralZonesHaveOnePeriodADay(String exchanges) {
    String[] zones = exchanges.split(" ", -1);
    List<LocalDate> mondays = IntStream.range(0, 12).mapToObj(w -> DAYS.get(7 * w)).toList();
    for (List<LocalDate> days : List.of(WEEKDAYS, DAYS, mondays)) {
      Table expected = plain(days, zones.length);
      for (String header : SPELLINGS.keySet()) {
        for (boolean wide : new boolean[] {false, true}) {
          Table returns = Returns.fromPrices(stamped(days, zones, header, wide));
          for (int j = 0; j < zones.length; j++) {
            assertArrayEquals(
                expected.doubleColumn("S" + j).pctChange().removeMissing().asDoubleArray(),
                returns.doubleColumn("S" + j).asDoubleArray(),
                1e-15,
                days.size() + " days under " + header + (wide ? ", wide" : ", long"));
          }
        }
      }
    }
  }

  @Test
  void pricesWithinADayKeepTheirPeriods() {
    List<String> lines = new ArrayList<>(List.of("Date,Symbol,Close"));
    for (LocalDate day : WEEKDAYS.subList(0, 10)) {
      for (String hour : List.of("10:00", "16:00")) {
        for (String symbol : List.of("A", "B")) {
          lines.add(
              at(day, "America/New_York@" + hour).toOffsetDateTime()
                  + ","
                  + symbol
                  + ","
                  + lines.size());
        }
      }
    }
    assertEquals(19, Returns.fromPrices(csv(lines.toArray(String[]::new))).rowCount());
  }

  @Test
  void hoursThatLeaveTheDayOpenAreRefused() {
    List<String> lines = new ArrayList<>(List.of("Date,Symbol,Close"));
    DAYS.forEach(day -> lines.add(day + "T05:00Z,A," + lines.size()));
    DAYS.subList(3, 30).forEach(day -> lines.add(day + "T15:00Z,B," + lines.size()));
    Table prices = csv(lines.toArray(String[]::new));
    assertRefused("own dates without a time", () -> RiskModel.fromPrices(prices, 1));
  }

  @ParameterizedTest
  @CsvSource({"Date,MM/dd/yy", "date,dd-MMM-yy", "Month,MMM-yy"})
  void yearsOfTwoDigitsAcross1950AreRefusedByName(String header, String pattern) {
    Function<Integer, Table> from =
        first -> {
          List<String> lines = new ArrayList<>(List.of(header + ",A"));
          DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
          for (int y = 0; y < 13; y++) {
            lines.add(format.format(LocalDate.of(first + y, 12, 31)) + "," + (1 << y));
          }
          return csv(lines.toArray(String[]::new));
        };
    assertRefused(
        "from 1950 to 1956, and then from 2044 to 2049",
        () -> Returns.fromPrices(from.apply(1944)));
    assertEquals(1, Returns.fromPrices(from.apply(1994)).doubleColumn("A").min());
  }

  @Test
  void aColumnOfShortYearsAcross2000IsRefusedToo() {
    assertRefused("four digits", () -> Returns.fromPrices(csv("Year,A", "98,1", "99,2", "0,4")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,A,remark;2024-01-01,2,ok;2024-01-02,3,ok;2024-01-02,3,ok;2024-01-03,6,late",
        "year,symbol,price;2020,A,2;2021,A,3;2022,A,6;2021,B,1;2022,B,2;2021,A,3"
      })
  void aRepeatedRowCountsOnce(String lines) {
    Table returns = Returns.fromPrices(csv(lines.split(";", -1)));
    assertArrayEquals(new double[] {0.5, 1}, returns.doubleColumn("A").asDoubleArray());
  }

  @ParameterizedTest
  @CsvSource({
    "25,60,false,after 2024-03-08",
    "25,60,true,after 2024-03-08",
    "25,40,false,between 2024-03-08 and 2024-04-01",
    "25,40,true,between 2024-03-08 and 2024-04-01"
  })
  void everyAllocationNamesAHoldingWhosePricesLapse(int from, int to, boolean filled, String span) {
    Table prices = plain(WEEKDAYS, 3);
    DoubleColumn gone = prices.doubleColumn("S2");
    IntStream.range(from, to)
        .forEach(t -> gone.set(t, filled ? gone.getDouble(t - 1) : Double.NaN));
    String warning = "\"S2\" has no new price " + span + ", yet is held.";
    Portfolio portfolio = Portfolio.of(RiskModel.fromPrices(prices, 1).annualized(252));
    Frontier frontier = portfolio.frontier(5);
    assertEquals(List.of(warning), frontier.warnings());
    assertTrue(Views.of(frontier).toString().contains(warning));
    List<Allocation> all = new ArrayList<>(frontier.points());
    all.add(portfolio.cap("S2", 0).minimumRisk());
    for (Allocation each : all) {
      assertEquals(each.weight("S2") != 0, each.toString().contains(warning));
      assertEquals(each.weight("S2") != 0, Views.of(each).toString().contains(warning));
    }
    RiskModel ofReturns = RiskModel.fromReturns(Returns.fromPrices(prices), 1);
    assertTrue(Portfolio.of(ofReturns).minimumRisk().toString().contains("no new return " + span));
  }

  @Test
  void holidaysLateListingsAndCashAreNoLapses() {
    Table prices = plain(WEEKDAYS, 3);
    IntStream.range(20, 26).forEach(prices.column("S0")::setMissing);
    IntStream.range(0, 30).forEach(prices.column("S1")::setMissing);
    prices.column("S2").setMissing(59);
    prices.addColumns(
        prices.doubleColumn("S0").map(price -> 1.0).setMissingTo(1.0).setName("cash"));
    assertFalse(RiskModel.fromPrices(prices, 1).toString().contains("has no new"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"293.1K", "1.2M"})
  void aVolumeWithAScaleIsNoAsset(String volume) {
    Table download =
        csv(
            "Date,Price,Open,High,Low,Vol.,Change %",
            "01/16/2024,6,3,6,3," + volume + ",100%",
            "01/15/2024,3,2,3,2,-,50%",
            "01/12/2024,2,2,2,2,2.5B,0%");
    assertArrayEquals(new double[] {0.75}, RiskModel.fromPrices(download, 0).expectedReturns());
  }

  @Test
  void theReferenceFilesGiveTheirResults() {
    Function<String, RiskModel> model =
        name -> RiskModel.fromPrices(Tables.read(SharedData.path("meant/" + name + ".csv")), 1);
    assertEquals(0.0091017, Portfolio.of(model.apply("three-zones")).minimumRisk().risk(), 5e-8);
    assertEquals(List.of("ASH", "BIR"), model.apply("repeated-row").names());
    assertEquals(1, Portfolio.of(model.apply("delisted")).minimumRisk().warnings().size());
    assertRefused("2044 to 2049", () -> model.apply("across-1950"));
  }
}
