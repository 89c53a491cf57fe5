package io.github.projlcp.tables;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class LibsvmTest extends Scratch {
  private static final String TEXT = "1 3:0.5 17:1\n-1\n2.5 0:-2\n";
  private static final List<String> ROWS = List.of("1.0|3:0.5 17:1", "-1.0|", "2.5|0:-2");

  private static List<String> rows(Table table) {
    assertEquals(List.of("label", "features"), table.columnNames());
    SparseColumn features = (SparseColumn) table.column(1);
    return IntStream.range(0, table.rowCount())
        .mapToObj(i -> table.get(i, 0) + "|" + features.get(i))
        .toList();
  }

  private Table libsvm(String text) throws IOException {
    return Tables.readLibsvm(file(text.getBytes(UTF_8)));
  }

  @Test
  void everySpellingGivesTheSameRows() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(TEXT.getBytes(UTF_8));
    }
    for (byte[] bytes :
        List.of(
            TEXT.getBytes(UTF_8),
            TEXT.getBytes(UTF_16),
            packed.toByteArray(),
            TEXT.strip().getBytes(UTF_8),
            TEXT.replace('\n', '\r').getBytes(UTF_8),
            ("\uFEFF" + TEXT.replace("\n", " \r\n").replace(' ', '\t')).getBytes(UTF_8),
            "# é\n\n +1 qid:4 17:01 5:0 3:.5#x\n-1.0 qid:4 # 2:1\n25e-1 00:-20E-1\n"
                .getBytes(UTF_8))) {
      Path path = file(bytes);
      assertEquals(ROWS, rows(Tables.readLibsvm(path)));
      assertEquals(ROWS, rows(Tables.read(path)));
    }
    assertEquals(ROWS.subList(0, 2), rows(read(TEXT, DEFAULTS.lastLine(2))));
  }

  @Test
  void longFileKeepsEveryBitAndLine() throws IOException {
    Random random = new Random(3);
    double[][] values = new double[400][];
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      // The first row is longer than the head that is looked at, and than a chunk.
      values[i] = random.doubles(i == 0 ? 20_000 : 60).map(u -> Math.exp(60 * u - 30)).toArray();
      text.append(i);
      for (int k = 0; k < values[i].length; k++) {
        text.append(' ').append(7 * k + i).append(':').append(values[i][k]);
      }
      text.append("\r\n\r\n");
    }
    Table table = read(text.toString()).sortOn("-label");
    for (int i = 0; i < values.length; i++) {
      SparseRow row = ((SparseColumn) table.column(1)).row(399 - i);
      assertArrayEquals(
          values[i], IntStream.range(0, row.size()).mapToDouble(row::value).toArray());
      assertEquals(7 * (values[i].length - 1) + i + 1, row.width());
      assertTrue(Tables.place(table, 399 - i, "label").contains("line " + (2 * i + 1) + ","));
    }
  }

  @Test
  void faultsNameTheirLine() {
    String[][] cases = {
      {"1 2:1 5:1 2:0", "the index 2 occurs twice"},
      {"1 2:1 x", "\"x\" is not a pair"},
      {"1 -2:1", "\"-2:1\" is not a pair"},
      {"1 99999999999999999999:1", "is not a pair"},
      {"1 2: 1", "\"2:\" is missing"},
      {"1 2:0,5", "\"2:0,5\" is not a number"},
      {"1 2:1e", "\"2:1e\" is not a number"},
      {"1 2:nan", "\"2:nan\" is not finite"},
      {"1 2:1e999", "\"2:1e999\" is not finite"},
      {"1,4 2:1", "several labels, \"1,4\""},
      {"2:1 3:1", "must start with its label"},
      {"spam 2:1", "the label \"spam\" is not a number"},
    };
    for (String[] fault : cases) {
      String text = "1 1:1 2:1 3:1 4:1 5:1 6:1\n# c\n" + fault[0] + "\n";
      assertRefused(() -> libsvm(text), "line 3", fault[1]);
      assertRefused(() -> read(text), "line 3", fault[1]);
    }
    assertRefused(() -> libsvm("# nothing\n"), "has no rows");
    assertRefused(() -> libsvm("a,b\n1,2\n"), "line 1", "LIBSVM");
    assertRefused(() -> Tables.vector(libsvm(TEXT), "features"), "line 1", "a sparse row");
  }

  @Test
  void timesAndScoresStayText() throws IOException {
    for (String text :
        List.of("round score\n1 3:1\n2 0:0\n", "1,3:1\n2,0:0\n", "1 9:30\n2 9:45\n")) {
      Table table = read(text, DEFAULTS.header(text.startsWith("round")));
      assertTrue(table.column(1) instanceof StringColumn, text);
    }
    assertEquals(List.of("1.0|9:30"), rows(libsvm("1 9:30\n")));
  }

  @Test
  void whatIsWrittenReadsBack() throws IOException {
    Table table = libsvm(TEXT);
    Path path = file(new byte[0]).resolveSibling("copy");
    Tables.write(table, path);
    assertEquals(TEXT, Files.readString(path));
    table.column(1).setMissing(2);
    assertRefused(() -> Tables.write(table, path), "line 3", "missing");
    assertRefused(() -> Tables.write(table.selectColumns(1), path), ".csv");
    for (String name : List.of("copy.csv", "copy.tsv")) {
      Path text = path.resolveSibling(name);
      Tables.write(table, text);
      assertEquals(List.of("1.0|3:0.5 17:1", "-1.0|", "2.5|null"), rows(Tables.read(text)));
      Tables.write(table.selectColumns(1), text);
      assertEquals(table.column(1).asList(), Tables.read(text).column("features").asList());
    }
    assertRefused(() -> read("y,x (index:value)\n1,2:1\n2,2:a\n"), "line 3, column \"x\"");
  }

  @Test
  void cellThatCouldNotBeReadBackIsNotWritten() throws IOException {
    StringBuilder line = new StringBuilder("1");
    IntStream.range(0, 20_000).forEach(j -> line.append(' ').append(j).append(":1"));
    Table table = libsvm(line.toString());
    Path path = file(new byte[0]).resolveSibling("wide.csv");
    assertRefused(() -> Tables.write(table, path), "line 1", "LIBSVM");
    assertFalse(Files.exists(path));
  }
}
