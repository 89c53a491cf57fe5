package io.github.projlcp.tables;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.projlcp.SharedData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Packed files, and the formats that are named but not read. */
class PackedTest extends Scratch {
  private static final String TEXT = "tree;age\nÉrable;1,5\n";
  private static final String EXPECTED = "tree=['Érable'] age=[1.5]";

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private Path zip(String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write((name.endsWith(".csv") ? TEXT : "").getBytes(UTF_8));
      }
    }
    return file(bytes.toByteArray());
  }

  @Test
  void aPackedTableIsReadLikeAPlainOne() throws IOException {
    assertEquals(EXPECTED, show(Tables.read(file(gzip(TEXT.getBytes(UTF_8))))));
    assertEquals(EXPECTED, show(Tables.read(file(gzip(TEXT.getBytes(UTF_16))))));
    assertEquals(EXPECTED, show(Tables.read(zip("trees.csv"))));
    assertEquals(
        EXPECTED, show(Tables.read(zip("d/", "d/README.txt", "d/t.csv", "__MACOSX/d/._t.csv"))));
  }

  @Test
  void anArchiveOfSeveralTablesListsThem() throws IOException {
    Path path = zip("a.csv", "b.csv");
    assertRefused(() -> Tables.read(path), "\"a.csv\", \"b.csv\"", "Unpack");
  }

  @Test
  void aDownloadThatWasCutShortIsNotReadInPart() throws IOException {
    byte[] whole = gzip(("a,b\n" + "1,2\n".repeat(100_000)).getBytes(UTF_8));
    assertRefused(() -> Tables.read(file(Arrays.copyOf(whole, whole.length - 12))), "cut short");
  }

  @Test
  void otherFormatsAreNamed() {
    String arff = "% Trees\n@RELATION t\n@attribute a numeric\n@attribute b numeric\n@data\n1,2\n";
    assertRefused(() -> read(arff), "ARFF");
    assertEquals(
        "column1=[1.0] column2=[2.0]", show(read(arff, DEFAULTS.firstLine(6).header(false))));
    assertRefused(() -> read("PAR1\u0015\4"), "Parquet");
    assertEquals(2, read("1 10:30\n2 11:45\n", DEFAULTS.header(false)).rowCount());
  }

  @Test
  void aRealPackedTableGivesWhatSplittingAtCommasGives() throws IOException {
    Path path = SharedData.path("tables/diamonds.csv.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(path))) {
      double[] expected =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .flatMap(line -> Stream.of(line.split(",")))
              .filter(cell -> !cell.startsWith("\""))
              .mapToDouble(Double::parseDouble)
              .toArray();
      assertArrayEquals(expected, Tables.matrix(Tables.read(path)).data);
    }
  }
}
