package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.tables.reading.Dates;
import io.github.projlcp.tables.reading.FileTable;
import io.github.projlcp.tables.reading.Notation;
import io.github.projlcp.tables.reading.Spellings;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** What a table remembers of its file's cells. */
class SpellingsTest extends Scratch {
  private Table column(String name, List<String> cells) {
    StringBuilder text = new StringBuilder("k;" + name + "\n");
    for (int i = 0; i < cells.size(); i++) {
      text.append(i).append(';').append(cells.get(i)).append('\n');
    }
    return read(text.toString());
  }

  private Table column(String cells) {
    return column("v", List.of(cells.split("\\|", -1)));
  }

  private static Spellings of(Table table) {
    return Spellings.of(table, table.column("v"));
  }

  private static List<String> texts(Table table) {
    return IntStream.range(0, table.rowCount()).mapToObj(of(table)::text).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.10|1.1|1|1.0|10%|None||+5|-0|-0.00|.5|-.50|5.|01.10|$3|(4)",
        "1e3|1E3|1e+3|1.50E-03|2e-7|12E3|0.0e+00|1e0|-1e-10|1e100|4.9e-324",
        "1,10|1,1|1.234|-,5|1,5e3|NA",
        "TRUE|false||NA",
        "01/02/2024|13/2/2024|-",
        "20210812T000000|20210813T093000",
        "None|None",
        "1.10|halted|1.1",
        "293.1K|950|1.2M|-",
        "007|010"
      })
  void everyCellKeepsItsText(String cells) {
    assertEquals(List.of(cells.split("\\|", -1)), texts(column(cells)));
  }

  @Test
  void numbersThatBecomeDatesKeepTheirText() {
    Table table = column("date", List.of("20240131"));
    assertEquals("20240131", Spellings.of(table, table.dateColumn("date")).text(0));
  }

  @Test
  void aNumberAsProgramsPrintItKeepsItsTextAndNoneGetsAnother() {
    Random random = new Random(3);
    List<String> printed = new ArrayList<>();
    List<String> any = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      double x = random.nextGaussian() * Math.pow(10, random.nextInt(-6, 6));
      printed.add(String.format(Locale.ROOT, "%." + random.nextInt(9) + "f", x));
      printed.add(String.format(Locale.ROOT, "%+." + random.nextInt(15) + "e", x));
      any.add("0." + random.nextLong(Long.MAX_VALUE >> random.nextInt(16)));
      any.add(
          random.nextInt(3)
              + "."
              + random.nextInt(99)
              + "e"
              + List.of("0", "-0", "+0", "").get(i % 4)
              + random.nextInt(12));
    }
    assertEquals(printed, texts(column("v", printed)));
    List<String> known = texts(column("v", any));
    for (int i = 0; i < any.size(); i++) {
      assertTrue(known.get(i) == null || known.get(i).equals(any.get(i)), any.get(i));
    }
  }

  @Test
  void textsFollowTheirRows() {
    List<String> cells = List.of("1.10", "None", "1.1", "10%", "", "+5", "1.100");
    Table table = column("v", cells);
    for (Table part :
        List.of(
            table.copy(),
            table.where(table.doubleColumn("k").isGreaterThan(1)),
            table.dropWhere(table.doubleColumn("k").isEqualTo(2)),
            table.sortDescendingOn("k").first(5),
            table.sampleSplit(0.5)[1],
            table.dropRange(1, 3),
            table.rows(0, 3),
            table.selectColumns("v", "k").last(3),
            table.selectColumns(table.column("v"), table.column("k")),
            table.reorderColumns("v", "k"),
            table.copy().addColumns(DoubleColumn.create("more")).rejectColumns("more"),
            Tables.dropIncomplete(table).table())) {
      for (int row = 0; row < part.rowCount(); row++) {
        int was = part.doubleColumn("k").get(row).intValue();
        assertEquals(cells.get(was), of(part).text(row));
        assertEquals(was + 2, FileTable.line(part, row));
      }
    }
  }

  @Test
  void aCellThatWasChangedOrIsFromElsewhereHasNoText() {
    Table table = column("1.10|None|10%||2.50|3");
    table.doubleColumn("v").set(0, 2.5).set(1, 1).set(2, 0.2).set(3, 0).setMissing(4);
    assertEquals(Arrays.asList(null, null, null, null, null, "3"), texts(table.copy()));
    Table words = column("Aa|'007");
    words.stringColumn("v").set(0, "BB");
    assertEquals(Arrays.asList(null, "007"), texts(words));
    assertEquals(Arrays.asList(null, null), texts(column("1.10").append(column("1.1")).copy()));
    Table made = Table.create(DoubleColumn.create("v", 1.1));
    assertNull(of(made).text(0));
    assertTrue(of(made).isPlain());
    assertEquals(0, FileTable.line(made, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1|NA|2e3;true;",
        "1.5|1.234;true;false",
        "1,5|1.234;false;true",
        "10%|3;false;",
        "a|b;false;"
      })
  void aColumnSaysHowItsNumbersWereRead(String cells, boolean plain, Boolean comma) {
    Table table = column(cells).first(1);
    assertEquals(plain, of(table).isPlain());
    assertEquals(comma, of(table).decimalComma());
    assertEquals(Boolean.TRUE.equals(comma), Notation.of(table, table.column("v")).decimalComma());
  }

  @Test
  void datesSayTheirOrderAndCanBeReadOneByOne() {
    assertEquals(true, of(column("01/02/2024|13/02/2024")).dayFirst());
    assertEquals(false, of(column("01/02/2024|02/13/2024")).dayFirst());
    assertNull(of(column("2024-01-02")).dayFirst());
    assertNull(Dates.value("01/02/2024", null));
    assertNull(Dates.value("soon", true));
    assertEquals(LocalDate.of(2024, 2, 1), Dates.value("01/02/2024", true));
    assertEquals(LocalDateTime.of(2021, 8, 12, 9, 30, 5), Dates.value("20210812T093005", null));
    assertEquals(Instant.parse("2021-08-12T09:30:00Z"), Dates.value("20210812T0930Z", null));
  }

  @Test
  void onlyAnUnnamedFirstColumnOfWholeNumbersIsAnIndex() {
    Table restarts = read(",x\n0,5\n1,6\n0,7\n").first(2);
    assertTrue(Spellings.of(restarts, restarts.column("name")).isIndex());
    Table points = read(",x\n0.0,5\n1.0,6\n0.0,7\n");
    assertTrue(Spellings.of(points, points.column(0)).isIndex());
    for (String text :
        List.of("name,x\n0,5\n0,6\n", ",x\na,5\nb,6\n", "0,5\n0,6\n", ",x\n0.5,1\n2,6\n")) {
      Table table = read(text);
      assertFalse(Spellings.of(table, table.column(0)).isIndex(), text);
    }
  }

  @Test
  void statedMarksReplaceTheUsualOnesInEveryColumn() {
    String text = "v,x,y\nNA,void,void\nEU,-999.0,NA\nvoid,1.5,2\nEU,2,3\n";
    Table table = read(text, DEFAULTS.missing("void", "-999"));
    assertEquals(
        "v=['NA', 'EU', '', 'EU'] x=[null, null, 1.5, 2.0] y=['', 'NA', '2', '3']", show(table));
    assertEquals(List.of("NA", "EU", "void", "EU"), texts(table));
    assertTrue(of(table).hasStatedMarks());
    assertFalse(of(table).isMissing(0));
    assertTrue(of(table).isMissing(2));
    assertRefused(
        () -> Tables.matrixWithGaps(table, List.of("y")), "line 3", "\"NA\" is not a number");
    assertEquals("v=['NA', 'NA']", show(read("v\nNA\nNA\n", DEFAULTS.missing())));
    Spellings usual = of(column("NA|EU"));
    assertTrue(usual.isMissing(0));
    assertFalse(usual.hasStatedMarks());
    assertEquals(
        "ReadOptions.defaults().missing(\"?\", \"-1\")", DEFAULTS.missing("?", "-1").toString());
  }
}
