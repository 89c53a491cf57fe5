package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import tech.tablesaw.api.Table;

/** Tells what kind of file a path holds by its first bytes, and refuses one that is too large. */
public final class TableFiles {

  private static final int HEAD_BYTES = 1 << 16;
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** POI holds a workbook as a tree of objects, about this many times the size of its XML. */
  private static final int WORKBOOK_GROWTH = 20;

  /** A number takes at most this many times more room as text than in memory. */
  private static final int TEXT_SHRINKAGE = 4;

  private TableFiles() {}

  public static Table read(Path path, Settings settings) throws IOException {
    String name = String.valueOf(path.getFileName());
    if (!Files.isRegularFile(path)) {
      throw new IOException(
          Files.exists(path)
              ? "it is not a regular file"
              : "there is no file " + path.toAbsolutePath());
    }
    if (settings.lastLine() == null) {
      requireMemory(name, Files.size(path) / TEXT_SHRINKAGE);
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(HEAD_BYTES);
    }
    String head = new String(bytes, ISO_8859_1);
    if (head.startsWith("PK\3\4")) {
      return TableReader.read(workbook(name, path, settings));
    }
    List<Charset> charsets =
        settings.charset() == null ? Dialect.charsets(name, head) : List.of(settings.charset());
    CharacterCodingException failure = null;
    for (Charset charset : charsets) {
      try {
        return TableReader.read(Dialect.open(path, charset, new String(bytes, charset), settings));
      } catch (CharacterCodingException e) {
        failure = e;
      }
    }
    throw new IllegalArgumentException(
        name + " is not " + charsets.get(0) + " text. Name its encoding with ReadOptions.charset",
        failure);
  }

  private static Source workbook(String name, Path path, Settings settings) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      requireMemory(name, WORKBOOK_GROWTH * zip.stream().mapToLong(ZipEntry::getSize).sum());
    }
    try {
      return SheetSource.open(path, settings);
    } catch (NoClassDefFoundError e) {
      throw new IllegalArgumentException(
          name
              + " is a workbook. Put tech.tablesaw:tablesaw-excel on the class path, or save it as CSV",
          e);
    }
  }

  /** Leaves a quarter of the heap, without which the collector could not work. */
  public static void requireMemory(String name, long bytes) {
    if (bytes > HEAP / 4 * 3) {
      throw new IllegalArgumentException(
          name
              + " is too large for this JVM's heap of "
              + (HEAP >> 20)
              + " MiB. Raise it with -Xmx");
    }
  }
}
