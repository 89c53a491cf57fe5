package io.github.projlcp.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.SharedData;
import io.github.projlcp.tables.reading.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class ReadTest extends Scratch {
  private static final String CLEAN = "item,a,b\nZoë,1234.5,-2\nBo,0.25,3000\n";
  private static final String EXPECTED = "item=['Zoë', 'Bo'] a=[1234.5, 0.25] b=[-2.0, 3000.0]";

  static Stream<String> waysToSave() {
    String german = "item;a;b\nZoë;1.234,5;-2\nBo;0,25;3.000\n";
    return Stream.of(
        CLEAN,
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ",\u00A0"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replaceFirst("\n", "\r\n"),
        CLEAN.strip(),
        "```csv\n" + CLEAN + "```\n",
        CLEAN.replace("\n", "\n\n  \n,,\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replaceFirst("\n", ",\n"),
        CLEAN.replaceAll("(?m)^", ",,"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("-", "−"),
        CLEAN.replace("1234.5", "\"1,234.5\"").replace("3000", "\"3,000\""),
        CLEAN.replace("1234.5", "\"1234,5\"").replace("0.25", "\"0,25\""),
        german,
        german.replace(".", "\u202F"),
        german.replace(';', ' '),
        german.replace(';', '\t'),
        "sep=;\n" + german,
        "\uFEFF\"sep=:\"\r\n" + german.replace(';', ':'),
        "  item   a\t b\n  Zoë  1234.5  -2 \n   Bo    0.25\t3e3\n",
        "# item a b\nZoë 1234.5 -2\nBo 0.25 3000\n",
        "Prices by item\n\nitem a b\nZoë 1234.5 -2\nBo 0.25 3000\n",
        "Prices\n" + CLEAN,
        "2024 prices\n" + CLEAN,
        "Prices, by item, in 2024, final\n\n" + CLEAN,
        "Prices,,\n,,\n" + CLEAN,
        "# made by, a, program\n" + CLEAN,
        "Exported,2024-01-31\nRows,2\n" + CLEAN,
        ",Group,\n" + CLEAN,
        ",item,a,b\n0,Zoë,1234.5,-2\n1,Bo,0.25,3000\n",
        "Unnamed: 0,item,a,b\n0,Zoë,1234.5,-2\n1,Bo,0.25,3000\n",
        "\"\",\"item\",\"a\",\"b\"\n\"1\",\"Zoë\",1234.5,-2\n\"2\",\"Bo\",0.25,3000\n");
  }

  @ParameterizedTest
  @MethodSource("waysToSave")
  void everyWayToSaveGivesTheCleanTable(String text) {
    assertEquals(EXPECTED, show(read(text)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void everyEncodingGivesTheCleanTable(String name) {
    assertEquals(EXPECTED, show(Tables.read(file(CLEAN.getBytes(Charset.forName(name))))));
  }

  @Test
  void randomTablesInRandomDialectsAreReadRight() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      String separator = List.of(",", ", ", ";", "; ", "\t", " ", "|").get(random.nextInt(7));
      char mark = separator.contains(",") || random.nextBoolean() ? '.' : ',';
      int width = random.nextInt(2, 5);
      double[] values =
          random
              .ints((long) width * random.nextInt(2, 6), -40, 40)
              .mapToDouble(i -> i / 4.0)
              .toArray();
      boolean header = random.nextBoolean();
      boolean labels = header && random.nextBoolean();
      StringBuilder text = new StringBuilder(random.nextBoolean() ? "" : "Results\n\n");
      if (header) {
        text.append(
                String.join(
                    separator,
                    List.of("a", "b", "c", "d", "e").subList(0, width + (labels ? 1 : 0))))
            .append('\n');
      }
      for (int i = 0; i < values.length; i++) {
        text.append(labels && i % width == 0 ? "row" + i + separator : "");
        text.append(Numbers.format(values[i]).replace('.', mark));
        text.append((i + 1) % width == 0 ? "\n" : separator);
      }
      String file = text.toString();
      assertArrayEquals(
          values, assertDoesNotThrow(() -> Tables.matrix(read(file)), file).data, file);
    }
  }

  @Test
  void windows1252IsFoundFarDownTheFile() {
    String text = "item,a\n" + "x,1\n".repeat(30_000) + "€uro,2\n";
    Table table = Tables.read(file(text.getBytes(Charset.forName("windows-1252"))));
    assertEquals("€uro", table.getString(30_000, 0));
  }

  @Test
  void anotherScriptsEncodingIsAskedFor() {
    Charset cyrillic = Charset.forName("windows-1251");
    Path path = file("цена\n1\n".getBytes(cyrillic));
    assertRefused(() -> Tables.read(path), "t.csv", "ReadOptions.charset");
    assertEquals("цена=[1.0]", show(Tables.read(path, DEFAULTS.charset(cyrillic))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          inf          | Infinity
          −Infinity    | -Infinity
          -∞           | -Infinity
          +.5          | 0.5
          1e-300       | 1e-300
          1,5E−3       | 0.0015
          2.5D+02      | 250
          1'234.5      | 1234.5
          1 234 567    | 1234567
          1.234.567    | 1234567
          1,234,567    | 1234567
          0,125        | 0.125
          1234,567     | 1234.567
          (12.5)       | -12.5
          12.5-        | -12.5
          $1,234.50    | 1234.5
          -$3          | -3
          3,50 €       | 3.5
          1.1%         | 0.011
          """)
  void numbersAreReadAsPeopleWriteThem(String cell, double value) {
    assertEquals(value, read("a;b\n" + cell + ";1\n").doubleColumn("a").getDouble(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1f", "2d", "0x10", "1,2,3", "12,34.5", "1 2", "(1", "-1-", "--1", "1e", "3 kg", "#REF!",
        "<5", "1²"
      })
  void nearNumbersAreNotNumbers(String cell) {
    Table table = read("a;b\n1;1\n" + cell + ";1\n");
    assertRefused(
        () -> Tables.matrix(table),
        "t.csv, line 3, column \"a\": \"" + cell + "\" is not a number");
  }

  @Test
  void aMarkThatCouldGroupThousandsIsAskedAbout() {
    for (String text : List.of("a;b\n1.234;5\n", "a\tb\n1.234\t5\n", "a,b\n\"1,234\",5\n")) {
      assertRefused(() -> read(text), "t.csv, line 2, column \"a\"", "ReadOptions.decimalMark");
    }
    assertEquals("a=[1234.0] b=[5.0]", show(read("a;b\n1.234;5\n", DEFAULTS.decimalMark(','))));
    assertEquals("a=[1.234] b=[5.0]", show(read("a;b\n1.234;5\n", DEFAULTS.decimalMark('.'))));
    assertEquals("a=[1.234] b=[5.0]", show(read("a,b\n1.234,5\n")));
  }

  @Test
  void twoDecimalMarksInOneColumnAreRefused() {
    assertRefused(() -> read("a;b\n1.5;1\n2,5;1\n"), "line 3", "line 2", "decimalMark");
  }

  @Test
  void aLateCellDecidesTheTypeAndTheMark() {
    Table late = read("a\n" + "7\n".repeat(70_000) + "0.5\n");
    assertEquals(0.5, Tables.vector(late, "a")[70_000]);
    Table german = read("a;b\n" + "1.234;1\n".repeat(70_000) + "0,5;1\n");
    assertEquals(1234, Tables.vector(german, "a")[0]);
  }

  @Test
  void aStrayWordDoesNotChangeHowItsNeighboursAreRead() {
    Table table = read("a;b\n1.234;1\n0,5;1\noops;1\n");
    assertArrayEquals(new double[] {1234, 0.5}, Tables.vector(table.first(2), "a"));
  }

  @Test
  void oneColumnWithDecimalCommasIsNotSplitUnderItsHeader() {
    assertRefused(() -> read("q\n1,5\n2,25\n"), "line 2", "ReadOptions.separator");
    assertEquals("q=[1.5, 2.25]", show(read("q\n1,5\n2,25\n", DEFAULTS.separator(';'))));
    assertEquals("column1=[1.5, 2.25]", show(read("1,5\n2,25\n", DEFAULTS.decimalMark(','))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2,1\n1,3\n",
        "2 1\n1 3",
        "2;1\n1;3",
        "My matrix\n\n2,1\n1,3\n",
        "# my own M\n2 1\n1 3\n"
      })
  void aFirstRowOfNumbersIsData(String text) {
    assertEquals("column1=[2.0, 1.0] column2=[1.0, 3.0]", show(read(text)));
  }

  @Test
  void aFirstRowWithALabelIsDataIfItLooksLikeTheRest() {
    assertEquals(2, read("5.1,3.5,setosa\n4.9,3,virginica\n").rowCount());
    assertEquals(3, read("1,2,yes\n3,4,no\n5,6,yes\n").rowCount());
    assertEquals(2, read("2024-01-02,1,2\n2024-01-03,3,4\n").rowCount());
    assertEquals(2, read(",1,2\n3,4,5\n").rowCount());
  }

  @Test
  void otherSeparatorsInsideCellsDoNotMislead() {
    assertEquals("t=['Fund 1', 'Fund 2'] q=[2.0, 3.0]", show(read("t,q\nFund 1,2\nFund 2,3\n")));
    assertEquals(
        "column1=['Fund 1', 'Fund 2'] column2=[-2.0, 3.0]", show(read("Fund 1,-2\nFund 2,3\n")));
    assertEquals("ids=['1|2|3', '4|5|6'] x=[5.0, 7.0]", show(read("ids,x\n1|2|3,5\n4|5|6,7\n")));
    assertEquals("a=[1.0, 3.0] b=[2.0, 4.0]", show(read("a, b\n1, 2\n3, 4\n")));
    assertEquals("column1=[1.5] column2=[2.5]", show(read("1,5 2,5\n")));
    assertRefused(() -> read("a,b\n1,2\n3\n4\n5\n6\n"), "line 3");
  }

  @Test
  void numbersAndDatesCanNameColumns() {
    assertEquals("t=['A'] 2024-01-02=[1.5]", show(read("t,2024-01-02\nA,1.5\n")));
    assertEquals("0=[1.5] 1=[2.5]", show(read(",0,1\n0,1.5,2.5\n")));
    assertEquals("day=[2024-01-02] 7203=[1.5]", show(read("day,7203\n2024-01-02,1.5\n")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"land,2019,2020\nPeru,1.5,2\n", "0,1,2\n1.5,2,3\n", "1,oops,3\n4,5,6\n"})
  void aFirstRowThatCouldBeEitherIsAskedAbout(String text) {
    assertRefused(() -> read(text), "line 1", "ReadOptions.header");
    assertEquals(1, read(text, DEFAULTS.header(true)).rowCount());
    assertEquals(2, read(text, DEFAULTS.header(false)).rowCount());
  }

  @Test
  void anIndexThatIsNoCounterNamesTheRows() {
    Table table = read(",a\n17,1.5\n3,2.5\n");
    assertEquals("name=['17', '3'] a=[1.5, 2.5]", show(table));
    assertEquals(List.of("a"), Tables.numericColumns(read(",name,a\n17,x,1.5\n3,y,2.5\n")));
    assertEquals("date=[2024-01-02] a=[1.5]", show(read(",a\n2024-01-02,1.5\n")));
  }

  @Test
  void namesThatDifferOnlyInCaseAreBothRenamed() {
    Table table = read("a,A\n1,2\n");
    assertEquals("a (1)=[1.0] A (2)=[2.0]", show(table));
    assertRefused(() -> Tables.vector(table, "A"), "\"a (1)\", \"A (2)\"");
  }

  @Test
  void labelsInApostrophesKeepBothButAStoredNameLosesItsGuard() {
    assertEquals("name=['-x'', 'y'] t=[''-1'', ''1'']", show(read("name,t\n'-x','-1'\ny,'1'\n")));
  }

  @Test
  void textIsKeptAsItIs() {
    assertEquals(
        "id=['007', '12345678901234567891'] t=['#1 a;b', 'NA'] u=[''tis', '5\" disk']",
        show(read("id,t,u\n007,#1 a;b,'tis\n12345678901234567891,NA,5\" disk\n")));
    assertEquals("t=['Acme Corp', 'Big Oil']", show(read("t\nAcme Corp\nBig Oil\n")));
    assertEquals("t=['#1', '#2'] a=[1.0, 2.0]", show(read("t,a\n#1,1\n#2,2\n")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1999-01-02          | 1999-01-13
          1999/1/2            | 1999/1/13
          02/01/1999          | 13/01/1999
          1/2/99              | 1/13/99
          02.01.1999          | 13.01.1999
          2-Jan-99            | 13-JAN-99
          2 January 1999      | 13 January 1999
          Jan 2, 1999         | Jan 13, 1999
          19990102T000000     | 19990113T0000
          1999-01-02 00:00:00 | 1999-01-13T00:00
          """)
  void datesAreReadInTheFormatThatFitsThemAll(String first, String second) {
    assertEquals(
        "d=[1999-01-02, 1999-01-13] p=[null, 2.0]",
        show(read("d;p\n" + first + ";\n" + second + ";2\n")));
  }

  @Test
  void numbersInAColumnCalledDateAreDates() {
    assertEquals("Date=[2024-01-02, 2024-01-03]", show(read("Date\n45293\n45294\n")));
    assertEquals("date=[2024-01-02]", show(read("date\n20240102\n")));
    assertEquals("date=[1.0, 2024.0]", show(read("date\n1\n2024\n")));
  }

  @Test
  void aSpreadsheetErrorIsNoHeader() {
    assertRefused(() -> Tables.matrix(read("#DIV/0!\n1\n2\n")), "line 1", "not a number");
  }

  @Test
  void damagedUtf8IsNotTakenForWindows1252() {
    byte[] bytes = CLEAN.getBytes(UTF_8);
    bytes[0] = (byte) 0xE9;
    assertRefused(() -> Tables.read(file(bytes)), "is not UTF-8");
  }

  @Test
  void timesAreKept() {
    assertEquals("d=[2024-01-02T09:00:00Z]", show(read("d\n2024-01-02T10:00:00+0100\n")));
    assertEquals("d=[2024-01-02T09:30]", show(read("d\n2024-01-02 09:30\n")));
    assertEquals("d=[2024-01-02T05:00:00Z]", show(read("d\n2024-01-02 00:00:00-05:00\n")));
  }

  @Test
  void aFractionOfASecondIsKept() {
    assertEquals("d=[2024-01-02T23:59:59.999]", show(read("d\n2024-01-02 23:59:59.999\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2023-02-29",
        "2024-13-01",
        "1 Janu 2024",
        "1 MayMay 2024",
        "20211312T000000",
        "1-Abc-2024",
        "2024-01-02 24:00",
        "2024-01-02 10:60",
        "2024-01-02 10:00+19:00",
        "2024-01-02 10:00 noon"
      })
  void aDayOrATimeThatDoesNotExistIsText(String cell) {
    assertEquals("d=['" + cell + "'] p=[1.0]", show(read("d;p\n" + cell + ";1\n")));
  }

  @Test
  void datesThatFitTwoFormatsAreAskedAbout() {
    String text = "d,p\n01/01/2024,1\n01/02/2024,2\n";
    assertRefused(() -> read(text), "line 3, column \"d\"", "ReadOptions.dayFirst");
    assertEquals("2024-02-01", read(text, DEFAULTS.dayFirst(true)).getString(1, 0));
    assertEquals("2024-01-02", read(text, DEFAULTS.dayFirst(false)).getString(1, 0));
  }

  @Test
  void aRowOfTotalsIsAskedAbout() {
    String text = CLEAN + "Total,1234.75,2998\n";
    assertRefused(() -> read(text), "line 4", "lastLine(3)");
    assertEquals(EXPECTED, show(read(text, DEFAULTS.lastLine(3))));
    assertEquals(3, read(text, DEFAULTS.lastLine(4)).rowCount());
    assertEquals(3, read(CLEAN + "Total,5,6\n").rowCount());
  }

  @Test
  void optionsShowWhatIsSetAndLeaveTheOriginalAlone() {
    assertEquals(
        "ReadOptions.defaults().separator(';').lastLine(3)",
        DEFAULTS.lastLine(3).separator(';').toString());
    assertEquals("ReadOptions.defaults()", DEFAULTS.toString());
  }

  @Test
  void statedLinesCutATableOutOfAFile() {
    String text = "\"x\" y,z\n1,2,3\n" + CLEAN + "Source: \"us\n";
    assertEquals(EXPECTED, show(read(text, DEFAULTS.firstLine(3).lastLine(5))));
  }

  @Test
  void brokenFilesAreRefusedAtTheirLine() {
    assertRefused(() -> read("a,b\n1,2\n3\n4,5\n"), "t.csv, line 3", "line 1 has 2");
    assertRefused(() -> read("a,b\n1,2\n3,4,5\n6,7\n"), "t.csv, line 3");
    assertRefused(() -> read("1,2\n3,4,5\n6,7,8\n"), "t.csv, line 2");
    assertRefused(() -> read("a,b\n1,x\n2,\"y\n3,z\n"), "line 3", "never closed");
    assertRefused(() -> read("a,b\n1,x\n2,\"y\n3,\"z\n"), "line 3", "quote");
    assertRefused(() -> read("a,b\n"), "no rows");
    assertRefused(() -> read(""), "t.csv has no rows");
    assertRefused(() -> Tables.read(file(new byte[] {31, 3, 8, 0, 0, 0, 0})), "neither text");
  }

  @Test
  void aFileThatIsNotThereIsNamed() {
    Path path = folder.resolve("absent.csv");
    String message = assertThrows(UncheckedIOException.class, () -> Tables.read(path)).getMessage();
    assertTrue(message.contains("there is no file " + path), message);
    assertThrows(UncheckedIOException.class, () -> Tables.read(folder));
  }

  @Test
  void aMistypedPathSuggestsTheNearestThatIsThere() throws IOException {
    Files.createDirectory(folder.resolve("prices"));
    read(CLEAN);
    Map.of("t.cvs", "t.csv", "prizes/a.csv", "prices")
        .forEach(
            (typo, nearest) -> {
              String message =
                  assertThrows(UncheckedIOException.class, () -> Tables.read(folder.resolve(typo)))
                      .getMessage();
              assertTrue(message.contains("The folder " + folder + " has no"), message);
              assertTrue(message.endsWith("Did you mean \"" + nearest + "\"?"), message);
            });
  }

  @Test
  void anInterruptStopsTheReadAndStaysSet() {
    Path path = file(CLEAN.getBytes(UTF_8));

    Thread.currentThread().interrupt();
    try {
      assertThrows(UncheckedIOException.class, () -> Tables.read(path));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void thirtyThousandColumnsAreRead() {
    int width = 30_000;
    String header =
        IntStream.range(0, width).mapToObj(j -> "c" + j).collect(Collectors.joining(","));
    Table table = read(header + "\n" + header.replace("c", "") + "\n");
    assertArrayEquals(
        IntStream.range(0, width).asDoubleStream().toArray(), Tables.matrix(table.first(1)).data);
  }

  @Test
  void inputPastTheLimitsIsRefused() {
    assertRefused(() -> read("1,".repeat(200_001)), "line 1", "more than 200000 columns");
    assertEquals(
        IllegalArgumentException.class,
        assertThrows(RuntimeException.class, () -> read("1,".repeat(200_001))).getClass());
    assertRefused(() -> read("a,b\n1," + "x".repeat(100_001)), "line 2", "100000 characters");
  }

  @ParameterizedTest
  @CsvSource({"tables/spambase.csv, 0", "tables/sp500_weekly_prices.csv, 1"})
  void realTablesGiveWhatSplittingAtCommasGives(String name, int labels) throws IOException {
    Path path = SharedData.path(name);
    double[] expected =
        Files.readAllLines(path).stream()
            .skip(1)
            .flatMap(line -> Stream.of(line.split(",")).skip(labels))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertArrayEquals(expected, Tables.matrix(Tables.read(path)).data);
  }
}
