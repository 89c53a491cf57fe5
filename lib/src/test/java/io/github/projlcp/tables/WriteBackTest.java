package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Tables that came from a file, written again. */
class WriteBackTest extends Scratch {
  private static final String ORDERS =
      """
      id,code,offer,version,rate,paid,day,label
      12000001,00001,None,1.10,10%,TRUE,31/01/2024,'-1'
      12000002,00002,gift,1.1,None,false,01/02/2024,'1'
      12000003,00003,10%,2.0e-03,,NA,,'-1'
      """;

  private String written(Table table) throws IOException {
    Tables.write(table, folder.resolve("out.csv"));
    return Files.readString(folder.resolve("out.csv"));
  }

  private String writtenPlain(Table table) throws IOException {
    Tables.writePlain(table, folder.resolve("out.csv").toString());
    return Files.readString(folder.resolve("out.csv"));
  }

  @Test
  void aCopyMatchesItsSource() throws IOException {
    assertEquals(ORDERS, written(read(ORDERS).copy()));
    assertEquals(ORDERS, writtenPlain(read(ORDERS).copy()));
  }

  @Test
  void aSpellingThatWouldBeMisreadInSomeRowsIsGivenUp() throws IOException {
    Table table = read("day,offer,n\n01/02/2024,None,\"1,234\"\n13/02/2024,gift,2.5\n");
    assertEquals("day,offer,n\n2024-02-01,'None,1234\n", written(table.first(1)));
    assertEquals("day,offer,n\n2024-02-01,None,1234\n", writtenPlain(table.first(1)));
  }

  @Test
  void aChangedCellIsWrittenInItsColumnsMark() throws IOException {
    Table table = read("a;b\n1,10;1\n2,50;2\n");
    table.doubleColumn("a").set(1, 1.234);
    table.doubleColumn("b").set(1, 1.234);
    assertEquals("a,b\n\"1,10\",1\n\"1,2340\",1.2340\n", written(table));
  }

  @Test
  void wholeNumbersAreWhole() throws IOException {
    Table table =
        Table.create(DoubleColumn.create("id", 12000001, -1e15, 0x1p53 + 2, 12345678.5, 1e300));
    assertEquals(
        "id\n12000001\n-1000000000000000\n9007199254740994\n12345678.5\n1.0E300\n", written(table));
    assertEquals(show(table), show(Tables.read(folder.resolve("out.csv"))));
  }

  @Test
  void aPlainFileGuardsOnlyWhatWouldRun() throws IOException {
    Table table =
        Table.create(
            StringColumn.create(
                "2024", "None", "00001", "-1.5", "-", "Total", "=A1", "-A1", "\t@a"));
    assertEquals("2024\nNone\n00001\n-1.5\n-\nTotal\n'=A1\n'-A1\n\"'\t@a\"\n", writtenPlain(table));
  }

  @Test
  void aFormulaFromAFileIsGuardedToo() throws IOException {
    Table table = read("a,b\nx,1\n=SUM(B2),2\n'=f('a'),3\n");
    assertEquals("a,b\nx,1\n'=SUM(B2),2\n'=f('a'),3\n", written(table));
  }

  @Test
  void aSpellingBeyondAsciiGetsTheByteOrderMark() throws IOException {
    assertEquals("\uFEFFa\n€3\n", written(read("a\n€3\n")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.csv", "out.tsv"})
  void anyRowsComeBackWithTheirValues(String name) {
    List<String> kinds =
        List.of(
            "0.5|1.10|1.234|1,234|10%|None||+5|1e3|007|:|(3)",
            "0,5|1,10|1,234|1.234|12|-|3 €",
            "293.1K|12K|950|1.2M|-",
            "13/02/2024|01/02/2024|01/01/2024|NA",
            "2024-01-02 09:30|2024-01-03 00:00|",
            "TRUE|false|NA|",
            "gift|None|10%|1.10|'007|=x|-5'|'-1'|1.2M|true|2024-01-02|Total|",
            "1.5|2.50|halted|NA|-3");
    Random random = new Random(4);
    for (int trial = 0; trial < 200; trial++) {
      List<String[]> pools =
          random.ints(3, 0, kinds.size()).mapToObj(k -> kinds.get(k).split("\\|", -1)).toList();
      StringBuilder text = new StringBuilder("k;a;b;c\n");
      for (int row = 0; row < 12; row++) {
        text.append(row + 0.5);
        for (String[] pool : pools) {
          text.append(';').append(pool[row == 0 ? 0 : random.nextInt(pool.length)]);
        }
        text.append('\n');
      }
      Table part = read(text.toString()).rows(random.ints(random.nextInt(1, 5), 0, 12).toArray());
      Tables.write(part, folder.resolve(name));
      Table back = Tables.read(folder.resolve(name));
      assertEquals(values(part), values(back), text.toString());
    }
  }

  /** A column without values has no type, and whole numbers as text come back as numbers. */
  private static String values(Table table) {
    return show(table).replace("''", "null").replaceAll("'(-?\\d)'", "$1.0").replace("T00:00", "");
  }
}
