package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Cells that could be values or text. */
class ShorthandTest extends Scratch {
  private Table column(String cells) {
    return read("k;v\nx;" + cells.replace("/", "\nx;") + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          4.35M/12K/950/-             | [4350000.0, 12000.0, 950.0, null]
          293.1K/1,293.1K/1200.5K     | [293100.0, 1293100.0, 1200500.0]
          -/950/293.1K/1.2M           | [null, 950.0, 293100.0, 1200000.0]
          1,5M/0,07B                  | [1500000.0, 7.0E7]
          $3bn/$1.1T                  | [3.0E9, 1.1E12]
          12k/3M                      | [12000.0, 3000000.0]
          7/:/: c                     | [7.0, null, null]
          Mar 5 2021/:/March 6 2021   | [2021-03-05, null, 2021-03-06]
          12B/3K/14                   | ['12B', '3K', '14']
          1M/3M/6M                    | ['1M', '3M', '6M']
          2.0T/1.5T                   | ['2.0T', '1.5T']
          1.2M/Elm/:/Jan 1 2024/Yew   | ['1.2M', 'Elm', ':', 'Jan 1 2024', 'Yew']
          :/:                         | [':', ':']
          """)
  void shorthandIsAValueOnlyAmongItsLike(String cells, String expected) {
    assertEquals("v=" + expected, show(column(cells).selectColumns("v")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#1", "1.2M", ":", "Jan 1 2024", "'1.2M", "':"})
  void namesThatWereStoredUnescapedComeBack(String name) {
    String cell = name.contains(" ") ? '"' + name + '"' : name;
    assertEquals(
        "name=['" + name + "', '7'] " + name + "=[null, 2.0]",
        show(read("name," + cell + "\n" + cell + ",\n7,2\n")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.2M/3K", "5/:", "Jan 1 2024/", "'1.2M/1.2M", "'1.2M/Elm", "12B/3K"})
  void textThatLooksLikeShorthandIsWrittenSoThatItComesBack(String cells) {
    Table table =
        Table.create(
            StringColumn.create("k", "x", "y"), StringColumn.create("v", cells.split("/", -1)));
    Tables.write(table, folder.resolve("out.csv"));
    assertEquals(show(table), show(Tables.read(folder.resolve("out.csv"))));
  }

  @Test
  void numbersBesideAWordKeepTheirTextAndTheirValue() {
    Table table = column("1.234/(2,5)/7,5K/halted/+1e2");
    assertEquals(
        List.of("1.234", "(2,5)", "7,5K", "halted", "+1e2"), table.stringColumn("v").asList());
    for (Table rest :
        List.of(
            table.dropRows(3),
            table.selectColumns("v").dropRows(3),
            table.rejectColumns("k").copy().dropRows(3),
            Tables.dropIncomplete(Table.create(table.column("v").copy())).table())) {
      assertArrayEquals(new double[] {1234, -2.5, 7500, 100}, Tables.vector(rest, "v"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "101/PC 7/303/404/SC 9/606, false",
    "2/3/4/5more/2/3/4/5more, false",
    "12/14B/16/18C, false",
    "101/1O2/303/4o4/505/606, true",
    "101/12x/303/3b4/505/606, true",
    "101/unknown/303/unknown/None, true",
    "101/A7/303/404, true",
    "1.5/A7/3.5/B8/4, true",
    "#DIV!/#REF!, true"
  })
  void codesAreToldFromNumbersWithTypos(String cells, boolean numeric) {
    Table table = column(cells);
    assertEquals(numeric ? List.of("v") : List.of(), Tables.numericColumns(table));
    assertEquals(List.of(cells.split("/")), table.stringColumn("v").asList());
  }

  @Test
  void twoCodesAmongManyNumbersAreTypos() {
    Table table = column("5/".repeat(400) + "A7/B8");
    assertRefused(() -> Tables.matrix(table), "line 402", "\"A7\" is not a number");
  }
}
