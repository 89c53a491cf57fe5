package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.projlcp.support.Wording;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, unpacked on the way if it is a .gz, or a .zip of one table. */
final class Content implements Closeable {
  /** No table that fits in the heap takes more room than this as text. */
  private static final double MAX_UNPACKED = 3.0 * Runtime.getRuntime().maxMemory();

  private static final int HEAD_BYTES = 1 << 16;

  /** What comes with a table in an archive: folders, hidden files and descriptions. */
  private static final Pattern NO_TABLE =
      Pattern.compile(
          "(?is)(.*/)?(|\\..*|index|(readme|licen[cs]e|metadata_).*|.*\\.(names|md|pdf|html?))");

  final String name;
  private final Path path;
  private final boolean gzipped;
  private final @Nullable ZipFile zip;

  Content(Path path) throws IOException {
    this.name = String.valueOf(path.getFileName());
    this.path = path;
    String magic;
    try (InputStream in = Files.newInputStream(path)) {
      magic = new String(in.readNBytes(4), ISO_8859_1);
    }
    gzipped = magic.startsWith("\u001F\u008B");
    // Latin-1 takes any bytes for a name; one that is marked as UTF-8 is still read as that.
    zip = magic.equals("PK\3\4") ? new ZipFile(path.toFile(), ISO_8859_1) : null;
  }

  boolean isWorkbook() {
    return zip != null && zip.getEntry("[Content_Types].xml") != null;
  }

  /** The unpacked size of an archive, by its own account. */
  long unpackedSize() {
    return zip == null ? 0 : zip.stream().mapToLong(ZipEntry::getSize).sum();
  }

  /** Returns the first bytes. */
  byte[] head() throws IOException {
    try (Input in = open()) {
      return in.readNBytes(HEAD_BYTES);
    }
  }

  Input open() throws IOException {
    if (zip != null) {
      ZipEntry entry = onlyTable(zip);
      return new Input(zip.getInputStream(entry), entry.getSize(), null);
    }
    long size = Files.size(path);
    Input saved = new Input(Files.newInputStream(path), size, null);
    try {
      return gzipped ? new Input(new GZIPInputStream(saved, 1 << 13), 0, saved) : saved;
    } catch (IOException e) {
      saved.close();
      throw e;
    }
  }

  private ZipEntry onlyTable(ZipFile archive) {
    if (archive.getEntry("mimetype") != null) {
      throw new IllegalArgumentException(
          name + " is an OpenDocument file, which is not read. Save it as .xlsx or CSV");
    }
    List<? extends ZipEntry> files = archive.stream().filter(e -> !e.isDirectory()).toList();
    List<? extends ZipEntry> tables =
        files.stream()
            .filter(e -> files.size() == 1 || !NO_TABLE.matcher(e.getName()).matches())
            .toList();
    if (tables.size() != 1) {
      throw new IllegalArgumentException(
          name
              + " is not an archive of one table. It holds "
              + Wording.list(files.stream().map(e -> Wording.quote(e.getName())).toList(), 12)
              + ". Unpack it, and read the file that you need");
    }
    return tables.get(0);
  }

  @Override
  public void close() throws IOException {
    if (zip != null) {
      zip.close();
    }
  }

  /** A stream that knows how far it has got. */
  final class Input extends FilterInputStream {
    private final long size;
    private final @Nullable Input packed;
    private long count;

    private Input(InputStream in, long size, @Nullable Input packed) {
      super(in);
      this.size = size;
      this.packed = packed;
    }

    /** The share that has been read, from 0 to 1. */
    double progress() {
      return packed != null ? packed.progress() : count >= size ? 1 : (double) count / size;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = in.read(bytes, offset, length);
      count += Math.max(0, read);
      if (count > MAX_UNPACKED && (gzipped || zip != null)) {
        throw new IllegalArgumentException(
            "%s unpacks to more than %s MB"
                    .formatted(name, Wording.count(Math.round(MAX_UNPACKED / 1e6)))
                + ". The limit is 3 times the heap; start Java with a larger -Xmx");
      }
      return read;
    }
  }
}
