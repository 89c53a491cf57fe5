package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class WriteTest extends Scratch {
  private Table writtenAndRead(Table table, String name) {
    Tables.write(table, folder.resolve(name));
    return Tables.read(folder.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.csv", "out.tsv"})
  void everyDoubleComesBackBitForBit(String name) {
    double[] random = new Random(1).longs(5000).mapToDouble(Double::longBitsToDouble).toArray();
    double[] special = {
      -0.0, Double.MIN_VALUE, Double.MAX_VALUE, Double.NEGATIVE_INFINITY, Double.NaN
    };
    for (double[] values : List.of(random, special, new double[] {1.234})) {
      Table back =
          writtenAndRead(
              Table.create(DoubleColumn.create("a", values), DoubleColumn.create("b", values)),
              name);
      assertArrayEquals(values, back.doubleColumn("b").asDoubleArray());
    }
  }

  @Test
  void formulasAreWrittenAsText() throws IOException {
    Table table =
        Table.create(
            StringColumn.create("=A1", "=SUM(A1)", "+x", "-2+3", "@a", "\t=1", "-1", "plain"),
            DoubleColumn.create("v", -1.5, 2, 3, 4, 5, 6, 7));
    assertEquals(show(table), show(writtenAndRead(table, "out.csv")));
    assertEquals(
        "'=A1,v\n'=SUM(A1),-1.5\n'+x,2\n'-2+3,3\n'@a,4\n\"'\t=1\",5\n-1,6\nplain,7\n",
        Files.readString(folder.resolve("out.csv")));
  }

  @Test
  void anyNamesComeBackAsTheyWere() {
    List<String> pieces =
        List.of(
            "'",
            "\"",
            ",",
            ";",
            " ",
            "\t",
            "\n",
            "|",
            "=",
            "-",
            "#",
            "0",
            "1",
            ".",
            "a",
            "é",
            "\u00A0",
            "NA",
            "Total",
            "true",
            "2024-01-02",
            "sep=",
            "\\");
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      String[] texts = new String[2 + random.nextInt(3)];
      for (int i = 0; i < texts.length; i++) {
        texts[i] =
            String.join(
                "",
                random
                    .ints(1 + random.nextInt(3), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .toList());
      }
      Table table = Table.create(StringColumn.create("name", texts));
      if (trial % 4 > 0) {
        String header = texts[0].isBlank() ? "v" : texts[0];
        table.addColumns(
            DoubleColumn.create(header, IntStream.range(0, texts.length).map(i -> 1).toArray()));
      }
      assertEquals(show(table), show(writtenAndRead(table, "out.csv")));
    }
  }

  @Test
  void datesTruthValuesAndCodesComeBack() {
    Table table = read("d,t,ok,id\n2024-01-02,2024-01-02 09:30,true,007\n,,,\"\"\n,,false,010\n");
    assertEquals(show(table), show(writtenAndRead(table, "out.csv")));
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path path = Files.writeString(folder.resolve("out.csv"), "old");
    Table broken =
        Table.create(DoubleColumn.create("a", 1.0, 2.0), DoubleColumn.create("b", 1.0, 2.0));
    broken.column("b").clear();
    assertThrows(IndexOutOfBoundsException.class, () -> Tables.write(broken, path));
    assertEquals("old", Files.readString(path));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(path), files.toList());
    }
  }

  @Test
  void aReplacedFileKeepsItsPermissionsAndLinks() throws IOException {
    assumeTrue(
        folder.getFileSystem().supportedFileAttributeViews().contains("posix"),
        "the file system has no POSIX permissions");
    Path path = Files.writeString(folder.resolve("out.csv"), "old");
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), path);
    Tables.write(read("a\n1\n"), link);
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("a\n1\n", Files.readString(path));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(path)));
  }

  @Test
  void aWrongTargetIsRefused() {
    Table table = read("a\n1\n");
    assertRefused(() -> Tables.write(table, folder.resolve("out.xlsx")), ".csv");
    assertThrows(UncheckedIOException.class, () -> Tables.write(table, folder));
    Path lost = folder.resolve("absent/out.csv");
    assertTrue(
        assertThrows(UncheckedIOException.class, () -> Tables.write(table, lost))
            .getMessage()
            .contains("no folder"));
  }
}
