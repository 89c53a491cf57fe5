package io.github.projlcp.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.support.StopButton;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

/** Files of many chunks: their seams, their numbers, progress, the stop button and the heap. */
class LargeFileTest extends Scratch {
  @ParameterizedTest
  @CsvSource({"LF, UTF-8, ','", "CRLF, UTF-8, ;", "CR, UTF-16, §"})
  void rowsAndLinesSurviveTheSeamsBetweenChunks(String ending, String charset, char separator) {
    String end = ending.replace("CR", "\r").replace("LF", "\n");
    List<String> pieces = List.of("\n", "\n1" + separator + "2\n", "\"", "é🌳", "¢", "word");
    Random random = new Random(6);
    StringBuilder text = new StringBuilder("t" + separator + "line" + end);
    List<String> cells = new ArrayList<>();
    for (int line = 2; text.length() < 900_000; ) {
      String cell =
          "<"
              + String.join("", random.ints(random.nextInt(6), 0, 6).mapToObj(pieces::get).toList())
              + ">";
      cells.add(cell);
      text.append(
          '"' + cell.replace("\"", "\"\"").replace("\n", end) + '"' + separator + line + end);
      line += (int) cell.lines().count();
    }
    Table table =
        Tables.read(
            file(text.toString().getBytes(Charset.forName(charset))),
            DEFAULTS.separator(separator));
    assertEquals(cells, table.stringColumn("t").asList());
    for (int row = 0; row < cells.size(); row += 97) {
      assertEquals(
          "t.csv, line " + table.getString(row, 1) + ", column \"t\"",
          Tables.place(table, row, "t"));
    }
  }

  @Test
  void everyPlainNumberIsRoundedAsTheJdkRoundsIt() {
    Random random = new Random(7);
    List<String> cells =
        new ArrayList<>(
            List.of(
                "0.5",
                "-0.0",
                "0e999",
                "4.9e-324",
                "1e400",
                "9007199254740993.0",
                "1e23",
                "5.",
                "-.5e1"));
    while (cells.size() < 24_000) {
      BigDecimal any =
          new BigDecimal(new BigInteger(random.nextInt(1, 80), random), random.nextInt(1, 26));
      cells.add((random.nextBoolean() ? "-" : "") + any.toPlainString());
      cells.add(any.toPlainString() + "e" + random.nextInt(-330, 310));
      double x = Math.scalb(random.nextDouble(), random.nextInt(-900, 900));
      BigDecimal tie = new BigDecimal(x).add(new BigDecimal(Math.ulp(x) / 2));
      cells.add(tie.round(new MathContext(random.nextInt(16, 20))).toString());
    }
    double[] expected = cells.stream().mapToDouble(Double::parseDouble).toArray();
    String text = "a;b\n" + String.join(";1\n", cells) + ";1\n";
    assertArrayEquals(expected, read(text).doubleColumn("a").asDoubleArray());
    assertArrayEquals(
        expected,
        read(text.replace(".;", ";").replace('.', ',')).doubleColumn("a").asDoubleArray());
  }

  @Test
  void aLateWordLeavesTheEarlierCellsAsTheyWereWritten() {
    Table table = read("a,b\n" + "1.50,1\n".repeat(100_000) + "halted,2\n");
    assertEquals(
        List.of("1.50", "halted"), List.of(table.getString(0, 0), table.getString(100_000, 0)));
    assertRefused(() -> Tables.matrix(table), "line 100002");
  }

  @Test
  void readingWritingAndConvertingShowProgressAndStop() throws IOException {
    Path path = file(("a,b\n" + "1.5,2\n".repeat(200_000)).getBytes(UTF_8));
    assertTrue(StopButton.lines(() -> Tables.read(path)).contains("Reading t.csv. 100% done"));
    assertInstanceOf(
        InterruptedIOException.class,
        StopButton.pressAt("% done", UncheckedIOException.class, () -> Tables.read(path))
            .getCause());
    Table table = Tables.read(path);
    StopButton.pressAt("50% done", CancellationException.class, () -> Tables.matrix(table));
    StopButton.pressAt("1% done", CancellationException.class, () -> Tables.dropIncomplete(table));
    long size = Files.size(path);
    StopButton.pressAt(
        "Writing t.csv. 1%",
        UncheckedIOException.class, () -> Tables.write(table.first(9000), path));
    assertEquals(size, Files.size(path));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(path), files.toList());
    }
  }

  @Test
  void aTableTooLargeForTheHeapIsRefusedWithASizeThatSuffices() throws Exception {
    Path words = folder.resolve("words.csv");
    try (Writer out = Files.newBufferedWriter(words)) {
      out.write("a,b,c\n");
      for (int row = 0; row < 200_000; row++) {
        out.write("first" + row + ",second" + row + ",third" + row + "\n");
      }
    }
    Path blank = folder.resolve("blank.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(blank))) {
      byte[] line = (" ".repeat(999) + "\n").getBytes(UTF_8);
      for (int i = 0; i < 160_000; i++) {
        out.write(line);
      }
    }
    String said = readWithHeap(48, words, blank);
    assertTrue(said.contains("blank.gz unpacks to more than"), said);
    Matcher size = Pattern.compile("words.csv needs about (\\d+) MB.*-Xmx").matcher(said);
    assertTrue(size.find(), said);
    assertEquals("200000 rows", readWithHeap(Integer.parseInt(size.group(1)), words).strip());
  }

  private static String readWithHeap(int megabytes, Path... files) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx" + megabytes + "m",
            "-cp",
            System.getProperty("java.class.path"),
            Reader.class.getName()));
    command.add(1, "-XX:TieredStopAtLevel=1");
    Stream.of(files).map(Path::toString).forEach(command::add);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), said);
    return said;
  }

  static final class Reader {
    public static void main(String[] files) {
      for (String file : files) {
        try {
          System.out.println(Tables.read(file).rowCount() + " rows");
        } catch (IllegalArgumentException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }
}
